import { gatherMeshes } from "@toolroom/geometry";
import { deepUndercuts, sortUndercuts } from "../../split/undercuts.ts";
import { DRIVES } from "../drives/index.ts";
import { checkMotion, leftBy } from "../form-actions.ts";
import { type Group, groupUndercuts } from "../groups.ts";
import type { SideCorePosition } from "../position.ts";
import { crowd } from "../trial.ts";
import type { Freeing, Planning } from "./way.ts";

/**
 * Cuts side cores and follows them out. If they work, they are planned, and whatever they leave of the undercuts is
 * offered to the next way: a thread is often only the mouth of a longer bore.
 */
export function takeWith(
  { site, fit, cut }: Planning,
  before: Freeing,
  positions: SideCorePosition[],
): Freeing | undefined {
  const actions = positions.flatMap((position) => fit(position) ?? []);
  if (actions.length < positions.length) return undefined;
  const formed = cut(actions);
  const findings = formed.findings.length > 0 ? formed.findings : checkMotion(site.impression, formed);
  if (findings.length > 0) return undefined;
  const planned = formed.sideCores.map(({ mesh }, i) => ({
    position: positions[i],
    sideCore: mesh,
    ground: DRIVES[positions[i].drive].ground(site, positions[i]),
  }));
  const rests = leftBy(
    formed,
    before.left.map(({ mesh }) => mesh),
  );
  const left = groupUndercuts(deepUndercuts(sortUndercuts(gatherMeshes(rests)), site.impression));
  return { ...before, left, planned: [...before.planned, ...planned] };
}

/** How many side cores are cut in steel for one undercut. */
const MOST_TRIALS = 4;

/** Plans the first of some positions that has its ground to itself, works, and frees the whole of an undercut. */
export function freeWithFirst(
  planning: Planning,
  before: Freeing,
  group: Group,
  positions: Iterable<SideCorePosition>,
): Freeing {
  let trials = 0;
  for (const position of positions) {
    const own = DRIVES[position.drive].ground(planning.site, position);
    if (before.planned.some(({ ground }) => crowd(ground, own))) continue;
    const after = takeWith(planning, { ...before, left: [group] }, [position]);
    if (after?.left.length === 0) return { ...after, left: before.left.filter((other) => other !== group) };
    if (++trials === MOST_TRIALS) break;
  }
  return before;
}
