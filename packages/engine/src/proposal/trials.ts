import { Assembly, type Impression } from "@toolroom/assembly";
import { type Build, type Catalog, type Design, type Finding, type Proposal, unlessRefused } from "@toolroom/model";
import { designAfter, type Lessons, learnFrom, NO_LESSONS } from "@toolroom/moulding";

/** For one pull. A count, never a time, so that two people who propose at once get one mould. */
const MOST_TRIES = 4;
/** Weights from which warnings get only one more try; and from which they get none, and errors one. */
const WEIGHT = { middling: 25_000, heavy: 120_000 };

/** A proposal, and the findings of its build that call for a change. */
export interface Tried {
  proposal: Proposal;
  faults: Finding[];
  /** It takes too long to build for another pull to be tried. */
  isHeavy?: boolean;
}

/** What tries at a mould round one impression need. */
export interface Trials {
  design: Design;
  catalog: Catalog;
  impression: Impression;
  propose(lessons: Lessons): Proposal;
  build(design: Design): Promise<Build>;
  onStage(name: string): void;
}

export const errorsOf = ({ faults }: Tried): Finding[] => faults.filter(({ severity }) => severity === "error");

/** Fewer errors; or else fewer warnings; or else the same ones, less grave. */
function isBetter(now: Tried, before: Tried): boolean {
  const fewer = errorsOf(before).length - errorsOf(now).length || before.faults.length - now.faults.length;
  if (fewer !== 0) return fewer > 0;
  const gains = now.faults.map(({ rule, excess = 0 }) => {
    const was = before.faults.find((each) => each.rule === rule)?.excess;
    return was ? excess / was : 1;
  });
  return gains.some((share) => share < 0.5) && gains.every((share) => share <= 1);
}

/** What a build costs, in triangles: each side core is cut from the product's own. */
function weightOf({ mesh }: Impression, { objects }: Proposal, { items }: Catalog): number {
  const heads = new Set(items.flatMap(({ id, action }) => (action ? id : [])));
  const sideCores = objects.filter((object) => object.type === "part" && heads.has(object.item)).length;
  return ((mesh?.indices.length ?? 0) / 3) * (1 + sideCores / 2);
}

/** Proposes, builds, and tries again with what the findings teach. Of equal tries the earliest, and so the plainest, wins. */
export async function bestTry({ design, catalog, impression, propose, build, onStage }: Trials): Promise<Tried> {
  async function tryOut(proposal: Proposal) {
    const applied = designAfter(design, proposal);
    const { findings } = await build(applied);
    const faults = findings.filter(({ severity, about }) => severity === "error" || (severity === "warning" && !about));
    return { proposal, faults, applied };
  }

  let lessons = NO_LESSONS;
  let latest = await tryOut(propose(lessons));
  let best = latest;
  const weight = weightOf(impression, latest.proposal, catalog);
  const isHeavy = weight >= WEIGHT.heavy;
  const [forErrors, forWarnings] = isHeavy ? [2, 1] : [MOST_TRIES, weight < WEIGHT.middling ? 3 : 2];
  for (let tries = 1; tries < forErrors; tries++) {
    // Warnings are not worth a try of their own while there is an error, nor once a remedy has not helped.
    const isFussy = best === latest && tries < forWarnings && errorsOf(latest).length === 0;
    const own = latest.faults.filter(({ about }) => !about);
    const reasons = own.filter(({ severity }) => isFussy || severity === "error");
    if (reasons.length === 0) break;
    const trial = { assembly: new Assembly(latest.applied, catalog, impression), lessons };
    const next = learnFrom(reasons, trial) && learnFrom(own, trial);
    if (!next) break;
    lessons = next;
    onStage("Mending the proposal");
    const proposal = unlessRefused(() => propose(next));
    if (!proposal || JSON.stringify(proposal.objects) === JSON.stringify(latest.proposal.objects)) break;
    latest = await tryOut(proposal);
    if (isBetter(latest, best)) best = latest;
  }
  return { ...best, isHeavy };
}
