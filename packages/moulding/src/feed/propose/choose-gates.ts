import { unlessRefused } from "@toolroom/model";
import type { GateTrial } from "@toolroom/simulation";
import type { Lessons } from "../../proposal/remedy.ts";
import type { GatePlan } from "../gates/gate.ts";
import { type Candidate, type Candidates, type Ground, oneGate } from "./one-gate.ts";
import { severalGates } from "./several-gates.ts";

export interface Choice {
  plan: GatePlan;
  trial?: GateTrial;
}

/** A rival must cost under this share of the best before it. A coarse mesh cannot tell a smaller gain from none. */
const GAIN = 0.9;
/** Triangles, over all the fills from rivals: two on a usual coarse mesh, and none on an intricate one. */
const BUDGET = 9000;
/** With no fill to confirm it, the survey must put a rival at under this share of the plainest way. */
const SURE_GAIN = 0.7;
/** The most that a proposal gives unasked. */
const MOST_UNASKED = 4;

function tried({ judge }: Ground, { plan, estimate, penalty }: Candidate) {
  const trial = judge?.trialOf(plan.gates.map(({ at }) => at));
  return { plan, trial, estimate, cost: trial ? trial.cost * penalty : Infinity };
}

/** The best way, by filling from the plainest and from its likely rivals. */
function bestOf(ground: Ground, { plainest, rivals }: Candidates): Choice {
  const most = Math.min(2, Math.floor(BUDGET / (ground.judge?.survey.skins.facets.length ?? 1)));
  if (most === 0)
    return tried(ground, rivals().find(({ estimate }) => estimate < SURE_GAIN * plainest.estimate) ?? plainest);
  const first = tried(ground, plainest);
  // A rival is filled only if it could win, were it free of weld lines.
  const isLikely = ({ estimate }: Candidate) =>
    first.trial?.isSound === false || estimate < GAIN * (first.trial?.welding ?? 1) * plainest.estimate;
  const others = rivals()
    .filter(isLikely)
    .slice(0, most)
    .map((rival) => tried(ground, rival));
  const by = others.some(({ trial }) => trial) || first.trial ? "cost" : "estimate";
  return others.reduce((best, rival) => (rival[by] < GAIN * best[by] ? rival : best), first);
}

const emptyIn = ({ trial }: Choice): number => 1 - (trial?.filled ?? 0);

/** Gates are added while they help, and kept if they mend the fill or halve what it leaves empty. */
function asManyAsNeeded(one: Choice, more: (count: number) => Choice | undefined): Choice {
  let last = one;
  for (let count = 2; count <= MOST_UNASKED && last.trial?.isSound === false; count++) {
    const next = more(count);
    if (!next?.trial || (emptyIn(next) > 0 && emptyIn(next) > GAIN * emptyIn(last))) break;
    last = next;
  }
  return last.trial?.isSound || emptyIn(last) < emptyIn(one) / 2 ? last : one;
}

/** How many gates an impression gets, and where. */
export function chooseGates(ground: Ground, { opening, regates }: Lessons): Choice {
  const { judge, options } = ground;
  const candidatesFor = (count: number) =>
    count > 1 && judge ? severalGates(ground, judge, count, opening) : oneGate(ground);
  const more = (count: number) =>
    options.gates === undefined ? unlessRefused(() => bestOf(ground, candidatesFor(count))) : undefined;
  const asked = bestOf(ground, candidatesFor(options.gates ?? 1));
  const chosen = asManyAsNeeded(asked, more);
  if (regates === 0 || !chosen.trial) return chosen;

  // The whole mould's fill has failed where the product's own did not: another place, and then another gate.
  const { pressure, filled } = chosen.trial;
  const count = chosen.plan.gates.length;
  const { plainest, rivals } = candidatesFor(count);
  const isEasier = ({ trial }: Choice) =>
    trial !== undefined && (trial.filled > filled || (trial.filled === filled && trial.pressure < 0.98 * pressure));
  const moved = [plainest, ...rivals()].map((each) => tried(ground, each)).find(isEasier);
  const steps = [moved, more(count + 1)].filter((step) => step && isEasier(step));
  return steps[Math.min(regates, steps.length) - 1] ?? chosen;
}
