import { meshVolume, outlinesOverlap, type Point2 } from "@toolroom/geometry";
import { boxSize, type Mesh, norm } from "@toolroom/model";
import type { Steel } from "./action.ts";
import { DRIVES } from "./drives/index.ts";
import { checkMotion, formActions } from "./form-actions.ts";
import { freeingTravel, holdOf, SPARE } from "./motion.ts";
import type { SideCorePosition } from "./position.ts";
import type { PlannedAction, Planning } from "./ways/way.ts";

/** The share of an undercut that a way must free. An action for less would only hide how much is wrong. */
export const ENOUGH = 0.85;

/** Whether two actions want the same ground. */
export const crowd = (a: Point2[][], b: Point2[][]): boolean =>
  a.some((outline) => b.some((other) => outlinesOverlap(outline, other)));

/** Cuts the side cores, finds the travels that are 0, and keeps them only if they free `trapped` and the mould opens. */
export function tryPositions(
  { site, halves, fit }: Planning,
  positions: SideCorePosition[],
  trapped: Mesh[],
): PlannedAction[] | undefined {
  const [{ impression, box }, steel] = [site, { ...halves, trapped }];
  const actions = positions.flatMap((position) => fit(position) ?? []);
  if (actions.length < positions.length) return undefined;
  const formed = formActions(impression, steel, actions);
  const volumeOf = ({ trapped }: Steel) => trapped.reduce((sum, mesh) => sum + meshVolume(mesh), 0);
  if (formed.findings.length > 0 || volumeOf(formed) > (1 - ENOUGH) * volumeOf(steel)) return undefined;
  const planned: PlannedAction[] = [];
  for (const [i, { action, mesh }] of formed.sideCores.entries()) {
    const travel =
      positions[i].travel || freeingTravel(holdOf(mesh, impression, action), SPARE, 2 * norm(boxSize(box)));
    if (!travel) return undefined;
    const position = { ...positions[i], travel };
    planned.push({ position, sideCore: mesh, ground: DRIVES[position.drive].ground(site, position) });
  }
  const sideCores = planned.map(({ position, sideCore }, i) => ({
    action: fit(position) ?? actions[i],
    mesh: sideCore,
  }));
  return checkMotion(impression, { ...formed, sideCores }).length === 0 ? planned : undefined;
}
