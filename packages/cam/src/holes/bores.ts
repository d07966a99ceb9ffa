import {
  cutterOf,
  type Hole,
  LARGEST_DRILL,
  type LibraryTool,
  memoized,
  POINT_ANGLE,
  tapLead,
  tapRoom,
  toolsOfShape,
} from "@toolroom/model";
import { type Drop, dropCutter } from "../drop/drop-cutter.ts";
import type { Job } from "../operations/operation.ts";
import { CLEARANCE } from "../path/toolpath.ts";
import { HOLDER_GAP } from "../sections.ts";
import type { Stock } from "../stock.ts";

/** mm by which a hole's facets lie inside its true circle, and a little more. */
const FACETS = 0.025;
const LARGEST_REAMER = 20;
/** The flat end mills that bore holes and grooves, and the largest share of a hole that one may fill. */
export const BORING_MILLS = [16, 10, 6, 4, 3, 2, 1.5, 1];
const MILL_SHARE = 0.75;
/** mm that a drill goes on once its full diameter is through. */
const BREAKTHROUGH = 0.5;
/** mm that a reamer goes past a hole's exit, so that its bevel is clear. */
export const REAMER_OVERRUN = 2;

/** A hole, and the way that it is made: with one of `mills`, or else with one of `drills`. */
export interface Bore extends Hole {
  /** The lowest that a tool of its diameter can go without touching the finished part. */
  floor: number;
  /** Where a drill's full diameter should end, if the floor lets it. */
  through: number;
  /** Its floor must be flat. */
  isSeat: boolean;
  isFit: boolean;
  mills?: LibraryTool[];
  drills?: LibraryTool[];
  isReamed: boolean;
  /** The next narrower step on its axis, and whether there is a wider one above. */
  inner?: Bore;
  isInner: boolean;
}

/** Drills are sold in steps of 0.1 mm, and of 0.25 mm above 14. */
function drillSize(most: number): number | undefined {
  const perMm = most <= 14 ? 10 : 4;
  return most >= 0.5 && most <= LARGEST_DRILL ? Math.floor(most * perMm + 1e-6) / perMm : undefined;
}

const isCoaxial = (a: Hole, b: Hole) => Math.hypot(a.x - b.x, a.y - b.y) < 0.005;

function chooseTools(bore: Bore, { stock, cutters }: Job): void {
  const { diameter, narrowest, purpose, bottom, isFit, isSeat } = bore;
  // A reamer of the nominal size makes an H hole.
  const hasReamer = diameter <= LARGEST_REAMER && (bore.fit?.lower ?? 0) === 0;
  const drill = drillSize((narrowest ?? diameter) - (!isFit ? 0 : diameter <= 3 ? 0.1 : 0.2));
  const mill = BORING_MILLS.find((size) => size <= MILL_SHARE * (narrowest ?? diameter));
  const mills = mill === undefined ? undefined : toolsOfShape({ kind: "flat", diameter: mill }, cutters);
  const reaches = mills?.some(({ reach }) => reach >= stock.box.max[2] - bottom + HOLDER_GAP + BREAKTHROUGH);
  const wantsMill = narrowest !== undefined || bore.isBroken || (isFit && !hasReamer);
  if (drill === undefined || (isSeat && mills) || (wantsMill && reaches && purpose !== "thread")) bore.mills = mills;
  else {
    bore.drills = toolsOfShape({ kind: "drill", diameter: drill, pointAngle: POINT_ANGLE }, cutters);
    bore.isReamed = isFit && hasReamer;
  }
}

function isSeat({ purpose, bottom, floor, inner, thread }: Bore, hole: Hole): boolean {
  if (floor < bottom - 0.01) return false;
  if (hole.isSeat || hole.fit || thread?.isBottoming) return true;
  return purpose ? ["counterbore", "fit", "pocket"].includes(purpose) : inner !== undefined;
}

/** What a hole opens into may be cut in a later set-up, so the drill makes room there for the tap or the reamer. */
function throughOf({ bottom, thread }: Hole, isFit: boolean, stock: Stock): number {
  const needed = thread
    ? thread.end - tapLead(thread) - tapRoom(thread)
    : bottom - (isFit ? REAMER_OVERRUN + BREAKTHROUGH : 0);
  return Math.min(bottom - BREAKTHROUGH, Math.max(needed, stock.box.min[2] - BREAKTHROUGH));
}

/** The job's holes, widest first, with the room below each found by dropping a tool into the finished part. */
export const boresOf = memoized((job: Job): Bore[] => {
  const drops = new Map<number, Drop>();
  const holes = job.holes.toSorted((a, b) => b.diameter - a.diameter);
  const bores = holes.map((hole): Bore => {
    const radius = ((hole.narrowest ?? hole.diameter) / 2) * Math.cos(Math.PI / 128) - FACETS;
    const drop = drops.get(radius) ?? dropCutter(job.finished, { radius: Math.max(0, radius), corner: 0 });
    drops.set(radius, drop);
    const isFit = hole.purpose === "fit" || hole.fit !== undefined;
    const [floor, through] = [drop(hole.x, hole.y, -Infinity), throughOf(hole, isFit, job.stock)];
    return { ...hole, floor, through, isFit, isSeat: false, isReamed: false, isInner: false };
  });
  for (const [i, bore] of bores.entries()) {
    bore.inner = bores.find(
      (other) => other.diameter <= bore.diameter && other.bottom < bore.bottom && isCoaxial(bore, other),
    );
    if (bore.inner && bore.inner.diameter < bore.diameter) bore.inner.isInner = true;
    bore.isSeat = isSeat(bore, holes[i]);
    if (bore.floor < bore.bottom + 0.01) chooseTools(bore, job);
  }
  return bores;
});

/** Where a drill's tip ends, and its shoulder. A blind hole's tip stops on the modelled floor, never in it. */
export function drillEnd(
  { bottom, floor, through, inner, point }: Bore,
  drill: LibraryTool,
): { tip: number; shoulder: number } {
  const { radius, cone = 0 } = cutterOf(drill);
  const lowest = inner
    ? Math.min(floor, Math.max(inner.floor, floor - (cone * (inner.narrowest ?? inner.diameter)) / 2))
    : floor;
  const intoPoint = point ? bottom - Math.min(point, cone * radius) : Infinity;
  const tip = Math.max(Math.min(lowest, intoPoint), through - cone * radius);
  return { tip, shoulder: tip + cone * radius };
}

/** The height to which a tool may come down at rapid. Inside a wider step, no doubt about the stock's cells applies. */
export function startOf(bore: Bore, radius: number, stock: Stock): number {
  const { x, y, top } = bore;
  const steel =
    bore.isInner && radius > stock.pitch
      ? stock.drop({ radius: radius + 0.05, corner: 0 }, x, y, top)
      : stock.highest(radius, x, y, top);
  return steel + CLEARANCE;
}

/** By the tools that make them, each group in the order of a short tour. */
export function byTool<T extends Pick<Hole, "x" | "y">>(
  holes: T[],
  toolsOf: (hole: T) => LibraryTool[],
): [LibraryTool[], T[]][] {
  const groups = new Map<string, [LibraryTool[], T[]]>();
  for (const hole of holes) {
    const tools = toolsOf(hole);
    const key = JSON.stringify(tools[0]);
    groups.get(key)?.[1].push(hole) ?? groups.set(key, [tools, [hole]]);
  }
  return Array.from(groups.values(), ([tools, left]) => {
    const tour = left.splice(0, 1);
    while (left.length > 0) {
      const at = tour[tour.length - 1];
      // Of steps on one axis the first in the list is the widest, which must come first.
      const gaps = left.map(({ x, y }) => Math.round(100 * Math.hypot(x - at.x, y - at.y)));
      tour.push(...left.splice(gaps.indexOf(Math.min(...gaps)), 1));
    }
    return [tools, tour];
  });
}
