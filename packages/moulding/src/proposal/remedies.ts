import { FIRST_MEMBER, type Finding, localId, memberOf } from "@toolroom/model";
import { moreWater } from "../cooling/remedy.ts";
import { moveEjector, returnEarly, thickenPlate } from "../ejection/remedy.ts";
import { easeFilling, moveGate, moveVent, ventTrap } from "../feed/remedy.ts";
import { largerPress } from "../press/remedy.ts";
import { largerBase, longerRunnerInserts, widerInserts } from "./base-remedy.ts";
import { type Lessons, NO_LESSONS, type Remedy, type Trial } from "./remedy.ts";

/** The cheapest change first: a finding gets the first that answers it. */
const REMEDIES: Remedy[] = [
  moveVent,
  ventTrap,
  returnEarly,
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
  const { gates = [], vents = [], ejectors = [], traps = [], wider = 0, underCore = 0 } = more;
  return {
    ...all,
    ...more,
    gates: [...all.gates, ...gates],
    vents: [...all.vents, ...vents],
    ejectors: [...all.ejectors, ...ejectors],
    traps: [...all.traps, ...traps],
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

function learn(findings: Finding[], trial: Trial): Lessons | undefined {
  const learnt = findings.flatMap((finding) => remedyFor(finding, trial) ?? []);
  return learnt.length > 0 ? learnt.reduce(joined, trial.lessons) : undefined;
}

/** What holds for the whole mould, whichever product has taught it. */
const ofTheMould = ({ longerLand, underCore, outgrown, clamp }: Lessons) => ({
  longerLand,
  underCore,
  outgrown,
  clamp,
});

/** The lessons for the next try, or nothing if no remedy answers any of these findings. Each product of a family learns from its own. */
export function learnFrom(findings: Finding[], { assembly: whole, lessons: before }: Trial): Lessons | undefined {
  const ownersIn = ({ parts }: Finding) => parts.flatMap((id) => whole.ownerOf(id) ?? []);
  let next: Lessons | undefined;
  for (const assembly of whole.members()) {
    const { member } = assembly;
    const all: Lessons = next ?? before;
    const own = findings
      .filter((finding) => (ownersIn(finding)[0] ?? FIRST_MEMBER) === member)
      .map((each) => ({ ...each, parts: each.parts.map((id) => (memberOf(id) === member ? localId(id) : id)) }));
    const lessons = member ? { ...(all.others?.[member] ?? NO_LESSONS), ...ofTheMould(all) } : all;
    const learnt = learn(own, { assembly, lessons });
    if (learnt) next = member ? { ...all, ...ofTheMould(learnt), others: { ...all.others, [member]: learnt } } : learnt;
  }
  return next;
}
