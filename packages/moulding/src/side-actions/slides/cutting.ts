import { meshBox, verticalRays } from "@toolroom/geometry";
import { boxSize, type Mesh, norm, type Vec3 } from "@toolroom/model";
import { checkKnifeEdges, featherLength } from "../../split/knife-edges.ts";
import { mounted } from "../drives/cylinder.ts";
import { DRIVES } from "../drives/index.ts";
import { checkMotion, formActions } from "../form-actions.ts";
import { freeingTravel, holdOf, SPARE } from "../motion.ts";
import type { PlannedAction, Planning } from "../ways/way.ts";
import { ENOUGH } from "./covers.ts";
import { loadsOn } from "./loads.ts";
import type { Position } from "./positions.ts";
import { thinned } from "./recesses.ts";
import type { Task } from "./task.ts";
import { thinSteelOn } from "./thin-steel.ts";

const PROBES = 300;
/** A knife edge on a half is worse than one on a side core, which is easily made again. */
const FEATHER = 3;
/** The blemish of two that close over the whole product, where no vent can reach it. */
const AIRLESS = 30;
/** mm round a side core within which a knife edge on a half is its doing. */
const BESIDE = 0.1;

export interface Slide extends PlannedAction {
  position: Position;
  task: Task;
}

export interface Cut {
  slides: Slide[];
  /** What is left of each of the undercuts. */
  trapped: Mesh[];
  /** 0 if a toolmaker would find nothing to mend: mm² of thin steel, mm of knife edge, and a price for what is not reached. */
  blemish: number;
}

/** Cuts side cores beside their `neighbours`, finds their travels and loads, and keeps them only if they do their tasks and the mould opens. */
export function cutSlides(
  { site, halves, fit }: Planning,
  drafts: Pick<Slide, "position" | "task">[],
  neighbours: PlannedAction[],
  trapped: Mesh[],
): Cut | undefined {
  const { impression, box } = site;
  const all = [...neighbours, ...drafts].flatMap(({ position }, i) => {
    const action = fit(position);
    return action ? { ...action, id: String(i - neighbours.length) } : [];
  });
  if (all.length < neighbours.length + drafts.length) return undefined;
  const formed = formActions(
    impression,
    { ...halves, trapped },
    all.toSorted((a, b) => (a.order ?? 0) - (b.order ?? 0)),
  );
  if (formed.findings.length > 0) return undefined;

  const steel = formed.sideCores.map(({ mesh }) => verticalRays(mesh));
  const missed = Math.max(
    ...drafts.map(({ task }) => {
      const points = thinned(task.points, PROBES);
      return (
        points.filter(([x, y, z]) => !steel.some((rays) => rays(x, y).some(([from, to]) => from <= z && z <= to)))
          .length / points.length
      );
    }),
  );
  if (missed > 1 - ENOUGH) return undefined;

  const slides: Slide[] = [];
  const own = formed.sideCores.filter(({ action }) => Number(action.id) >= 0);
  for (const { action, mesh } of own) {
    const draft = drafts[Number(action.id)];
    const travel = freeingTravel(holdOf(mesh, impression, action), SPARE, 2 * norm(boxSize(box)));
    if (!travel) return undefined;
    const measured = { ...draft.position, ...loadsOn(mesh, impression, action.direction), travel };
    const position = measured.drive === "cylinder" ? mounted(site, measured) : measured;
    if (!position) return undefined;
    action.travel = travel;
    slides.push({ task: draft.task, position, sideCore: mesh, ground: DRIVES[position.drive].ground(site, position) });
  }
  const stuck = checkMotion(impression, formed);
  if (stuck.length > 0) return undefined;
  const flaws = own.flatMap((sideCore) => [
    ...thinSteelOn(sideCore, impression),
    ...checkKnifeEdges(sideCore.mesh, impression, sideCore.action).filter(({ about }) => about !== "product"),
  ]);
  const rooms = own.map(({ action }) => meshBox(action.room));
  const isInRoom = (at: Vec3) =>
    rooms.some(({ min, max }) => at.every((mm, k) => mm > min[k] - BESIDE && mm < max[k] + BESIDE));
  const feathers = [formed.cavity, formed.core].reduce(
    (sum, half) => sum + featherLength(half, impression, isInRoom),
    0,
  );
  const isShutIn = slides.some(
    ({ task, position }) =>
      task.meets && position.drive === "slide" && position.head?.notch && position.top >= box.max[2],
  );
  return {
    slides,
    trapped: formed.trapped,
    blemish: flaws.reduce(
      (sum, { excess = 0 }) => sum + excess,
      2000 * missed + FEATHER * feathers + (isShutIn ? AIRLESS : 0),
    ),
  };
}
