import { meshBox, verticalRays } from "@toolroom/geometry";
import { boxesOverlap, boxSize, type Mesh, norm } from "@toolroom/model";
import { mounted } from "../drives/cylinder.ts";
import { DRIVES } from "../drives/index.ts";
import { type Flaw, flawsIn, sizeOf } from "../flaws.ts";
import { checkMotion } from "../form-actions.ts";
import { freeingTravel, holdOf, SPARE } from "../motion.ts";
import type { PlannedAction, Planning } from "../ways/way.ts";
import { ENOUGH } from "./covers.ts";
import { loadsOn } from "./loads.ts";
import type { Position } from "./positions.ts";
import { thinned } from "./recesses.ts";
import type { Task } from "./task.ts";

const PROBES = 300;
/** The blemish of two that close over the whole product, where no vent can reach it. */
const AIRLESS = 30;

export interface Slide extends PlannedAction {
  position: Position;
  task: Task;
  /** What the halves give up for it. */
  cutter: Mesh;
}

export interface Cut {
  slides: Slide[];
  cutters: Mesh[];
  /** Draft by draft. */
  flaws: Flaw[][];
  /** 0 if a toolmaker would find nothing to mend: mm² of thin steel, mm of knife edge, and a price for what is not reached. */
  blemish: number;
}

const isCollapsing = ({ position: { drive } }: PlannedAction) => drive === "wedge" || drive === "segment";

/** Cuts side cores beside those that are `near`, finds their travels and loads, and keeps them only if they do their tasks and the mould opens. */
export function cutSlides(
  { site, fit, cut }: Planning,
  drafts: Pick<Slide, "position" | "task">[],
  near: PlannedAction[],
): Cut | undefined {
  const { impression, box } = site;
  const fitted = drafts.map(({ position }) => fit(position));
  // A collapsing core stays within its bore, and takes long to cut.
  const isEntered = (core: PlannedAction) =>
    fitted.some((action) => action && boxesOverlap(meshBox(action.room), meshBox(core.sideCore)));
  const isApart = !near.filter(isCollapsing).some(isEntered);
  const neighbours = near.filter((other) => !(isApart && isCollapsing(other)));
  const all = [...neighbours.map(({ position }) => fit(position)), ...fitted].flatMap((action, i) =>
    action ? { ...action, id: String(i - neighbours.length) } : [],
  );
  if (all.length < neighbours.length + drafts.length) return undefined;
  const formed = cut(all.toSorted((a, b) => (a.order ?? 0) - (b.order ?? 0)));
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
    const cutter = formed.cutters[formed.sideCores.findIndex((sideCore) => sideCore.action === action)];
    const ground = DRIVES[position.drive].ground(site, position);
    slides.push({ task: draft.task, position, sideCore: mesh, cutter, ground });
  }
  const stuck = checkMotion(impression, formed);
  if (stuck.length > 0) return undefined;
  const flaws = own.toSorted((a, b) => Number(a.action.id) - Number(b.action.id)).map(flawsIn(formed, impression));
  const isShutIn = slides.some(
    ({ task, position }) =>
      task.meets && position.drive === "slide" && position.head?.notch && position.top >= box.max[2],
  );
  return {
    slides,
    cutters: formed.cutters,
    flaws,
    blemish: sizeOf(flaws.flat()) + 2000 * missed + (isShutIn ? AIRLESS : 0),
  };
}
