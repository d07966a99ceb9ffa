import type { Finding } from "@toolroom/model";
import { moreWater } from "../cooling/remedy.ts";
import { moveEjector, thickenPlate } from "../ejection/remedy.ts";
import { easeFilling, moveGate, moveVent } from "../feed/remedy.ts";
import { largerPress } from "../press/remedy.ts";
import { largerBase, longerRunnerInserts, widerInserts } from "./base-remedy.ts";
import type { Lessons, Remedy, Trial } from "./remedy.ts";

/** The cheapest change first: a finding gets the first that answers it. */
const REMEDIES: Remedy[] = [
  moveVent,
  moveEjector,
  moveGate,
  easeFilling,
  thickenPlate,
  moreWater,
  longerRunnerInserts,
  widerInserts,
  largerBase,
  largerPress,
];

/** Of places, each finding adds its own. Of figures, the one that asks most counts. */
function joined(all: Lessons, more: Partial<Lessons>): Lessons {
  const { gates = [], vents = [], ejectors = [], wider = 0, underCore = 0 } = more;
  return {
    ...all,
    ...more,
    gates: [...all.gates, ...gates],
    vents: [...all.vents, ...vents],
    ejectors: [...all.ejectors, ...ejectors],
    wider: Math.max(all.wider, wider),
    underCore: Math.max(all.underCore, underCore),
  };
}

function remedyFor(finding: Finding, trial: Trial): Partial<Lessons> | undefined {
  for (const remedy of REMEDIES) {
    const lesson = remedy(finding, trial);
    if (lesson) return lesson;
  }
  return undefined;
}

/** The lessons for the next try, or nothing if no remedy answers any of these findings. */
export function learnFrom(findings: Finding[], trial: Trial): Lessons | undefined {
  const learnt = findings.flatMap((finding) => remedyFor(finding, trial) ?? []);
  return learnt.length > 0 ? learnt.reduce(joined, trial.lessons) : undefined;
}
