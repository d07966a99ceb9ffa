import { meshBox, meshVolume, outlinesOverlap, type Point2, placeMesh, verticalRays } from "@toolroom/geometry";
import { type Box, boxSize, compose, type Frame, invert, type Mesh, norm, unionBox } from "@toolroom/model";
import { raysOf } from "../rays.ts";
import { type Parting, plainHalves } from "../split/split-product.ts";
import { LEAST_UNDERCUT } from "../split/undercuts.ts";
import { bearingFrame, type SideAction } from "./action.ts";
import { DRIVES } from "./drives/index.ts";
import { checkMotion, formActions, SPARE, type Steel } from "./form-actions.ts";
import { type Group, groupUndercuts } from "./groups.ts";
import { freeingTravel, holdOf } from "./motion.ts";
import type { SideCorePosition, Site, Task } from "./position.ts";
import { ENOUGH, type Way, waysOut } from "./ways-out.ts";

/** From an action's axes to those of rays along its X. */
const SIDEWAYS: Frame = { origin: [0, 0, 0], x: [0, 0, 1], y: [1, 0, 0], z: [0, 1, 0] };

/** The action that a position would give, if its figures make one. */
export type Fitting = (position: SideCorePosition) => SideAction | undefined;

export interface PlannedAction {
  position: SideCorePosition;
  sideCore: Mesh;
}

interface Placed extends PlannedAction {
  task: Task;
  groups: Group[];
  ground: Point2[][];
}

function siteOf(impression: Mesh, cavity: Mesh, block: Box): Site {
  return {
    impression,
    block,
    box: meshBox(impression),
    plastic: raysOf(impression),
    cavity: verticalRays(cavity),
    along: (bearing, { min, max }) =>
      verticalRays(placeMesh(impression, compose(SIDEWAYS, invert(bearingFrame(bearing)))), {
        min: [min[1], min[2], 0],
        max: [max[1], max[2], 0],
      }),
  };
}

/** Cuts the side cores, finds the slides' travels, and keeps them only if they free the undercuts and the mould opens. */
function tryPositions(
  { impression, box }: Site,
  steel: Steel,
  positions: SideCorePosition[],
  fit: Fitting,
): PlannedAction[] | undefined {
  const actions = positions.flatMap((position) => fit(position) ?? []);
  if (actions.length < positions.length) return undefined;
  const formed = formActions(impression, steel, actions);
  const volumeOf = ({ trapped }: Steel) => trapped.reduce((sum, mesh) => sum + meshVolume(mesh), 0);
  if (formed.findings.length > 0 || volumeOf(formed) > (1 - ENOUGH) * volumeOf(steel)) return undefined;
  const planned: PlannedAction[] = [];
  for (const [i, { action, mesh }] of formed.sideCores.entries()) {
    const travel =
      positions[i].travel || freeingTravel(holdOf(mesh, impression, action.direction), SPARE, 2 * norm(boxSize(box)));
    if (!travel) return undefined;
    planned.push({ position: { ...positions[i], travel }, sideCore: mesh });
  }
  const sideCores = planned.map(({ position, sideCore }, i) => ({
    action: fit(position) ?? actions[i],
    mesh: sideCore,
  }));
  return checkMotion(impression, { ...formed, sideCores }).length === 0 ? planned : undefined;
}

const crowd = (a: Point2[][], b: Point2[][]) => a.some((outline) => b.some((other) => outlinesOverlap(outline, other)));

/** Two neighbouring undercuts that leave the same way, as one side core's task. */
const join = (a: Task, b: Task): Task => ({
  bearing: a.bearing,
  box: unionBox([a.box, b.box]),
  points: [...a.points, ...b.points],
  meets: a.meets ?? b.meets,
});

/**
 * Slides and lifters for as many undercuts as they can free, largest first. Each has been cut and
 * followed through the opening of the mould, so what is returned works.
 */
export function planActions(parting: Parting, block: Box, fit: Fitting): PlannedAction[] {
  const { impression, undercuts } = parting;
  if (undercuts.reduce((sum, mesh) => sum + meshVolume(mesh), 0) < LEAST_UNDERCUT) return [];
  const halves = plainHalves(parting, block);
  const site = siteOf(impression, halves.cavity, block);
  let placed: Placed[] = [];

  const attempt = (group: Group, { drive: name, tasks: own }: Way): Placed[] | undefined => {
    const drive = DRIVES[name];
    const joined = own.map((task) => {
      const [first] = drive.positions(site, task);
      return placed.filter(
        ({ position, ground }) =>
          first &&
          position.drive === name &&
          position.bearing === task.bearing &&
          crowd(ground, drive.ground(site, first)),
      );
    });
    const replaced = joined.flat();
    const others = placed.filter((action) => !replaced.includes(action));
    const tasks = own.map((task, i) => joined[i].map((action) => action.task).reduce(join, task));
    const groups = [...new Set([group, ...replaced.flatMap((action) => action.groups)])];
    // An undercut that a remaining action shares is not for these side cores to free alone.
    const trapped = groups
      .filter((each) => !others.some((action) => action.groups.includes(each)))
      .map(({ mesh }) => mesh);
    const choices = tasks.map((task) => drive.positions(site, task));
    const clear = (position: SideCorePosition) =>
      !others.some(({ ground }) => crowd(ground, drive.ground(site, position)));
    if (choices.some(({ length }) => length === 0)) return undefined;
    for (let n = 0; choices.some(({ length }) => n < length); n++) {
      const positions = choices.map((choice) => choice[Math.min(n, choice.length - 1)]);
      const planned = positions.every(clear) ? tryPositions(site, { ...halves, trapped }, positions, fit) : undefined;
      if (planned?.every(({ position }) => clear(position)))
        return [
          ...others,
          ...planned.map((action, i) => ({
            ...action,
            task: tasks[i],
            groups,
            ground: drive.ground(site, action.position),
          })),
        ];
    }
    return undefined;
  };

  for (const group of groupUndercuts(undercuts))
    for (const way of waysOut(site, group)) {
      const next = attempt(group, way);
      if (!next) continue;
      placed = next;
      break;
    }
  return placed.map(({ position, sideCore }) => ({ position, sideCore }));
}
