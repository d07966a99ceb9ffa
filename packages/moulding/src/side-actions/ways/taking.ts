import { gatherMeshes } from "@toolroom/geometry";
import { deepUndercuts, sortUndercuts } from "../../split/undercuts.ts";
import { DRIVES } from "../drives/index.ts";
import { checkMotion, formActions } from "../form-actions.ts";
import { groupUndercuts } from "../groups.ts";
import type { SideCorePosition } from "../position.ts";
import type { Freeing, Planning } from "./way.ts";

/**
 * Cuts side cores and follows them out. If they work, they are planned, and whatever they leave of the undercuts is
 * offered to the next way: a thread is often only the mouth of a longer bore.
 */
export function takeWith(
  { site, halves, fit }: Planning,
  before: Freeing,
  positions: SideCorePosition[],
): Freeing | undefined {
  const actions = positions.flatMap((position) => fit(position) ?? []);
  if (actions.length < positions.length) return undefined;
  const formed = formActions(site.impression, { ...halves, trapped: before.left.map(({ mesh }) => mesh) }, actions);
  const findings = formed.findings.length > 0 ? formed.findings : checkMotion(site.impression, formed);
  if (findings.length > 0) return undefined;
  const planned = formed.sideCores.map(({ mesh }, i) => ({
    position: positions[i],
    sideCore: mesh,
    ground: DRIVES[positions[i].drive].ground(site, positions[i]),
  }));
  const left = groupUndercuts(deepUndercuts(sortUndercuts(gatherMeshes(formed.trapped)), site.impression));
  return { ...before, left, planned: [...before.planned, ...planned] };
}
