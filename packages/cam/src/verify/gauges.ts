// Seats, grooves and fits are finer than the stock's cells. So each is gauged at exact points, which some tool must sweep.
import {
  type Box,
  type Cutter,
  cutterOf,
  defineRules,
  type Facts,
  formatNumber,
  type Groove,
  insetOutline,
  isOver,
  type LibraryTool,
  lerp,
  type Point2,
  pointOn,
  type Rectangle,
  rise,
  type Slot,
  sidesOfOutline,
  type Vec3,
} from "@toolroom/model";
import type { Bore } from "../holes/bores.ts";
import type { Remark } from "../operations/operation.ts";
import type { Move } from "../path/moves.ts";

/** mm above a floor and inside a wall. */
const FLOOR = 0.02;
const WALL = 0.05;
/** mm inside a fit's lower limit: the chords that stand for an arc miss it by nearly as much. */
const FIT = 0.006;
/** The same in a milled rectangle, whose passes stray by their tolerance. */
const PROFILED = 0.02;
/** mm along each wall from a corner: for as far as a cutter's radius may stay, and where a wire's has ended. */
const FROM_CORNER = [WALL, 0.5, 1, 2, 3, 4, 6, 8];
const WIRE_CORNER = 0.25;
/** The height of a reamer's bevel, which cuts undersize: a share of its diameter, and mm at the most. */
const BEVEL = { share: 0.15, most: 1.5 };

export interface Gauge {
  kind: "seat" | "groove" | "fit" | "corner" | "slot";
  /** As in "Ø26". */
  size: string;
  at: Vec3;
  /** How far it reaches from `at` in plan. */
  radius: number;
  covers(x: number, y: number): boolean;
  /** The points that are still in steel. */
  left: Vec3[];
}

function ring({ x, y }: Pick<Groove, "x" | "y">, radius: number, z: number): Vec3[] {
  const angles = Array.from({ length: 12 }, (_, i) => 0.2 + (i * Math.PI) / 6);
  return angles.map((angle) => [x + radius * Math.cos(angle), y + radius * Math.sin(angle), z]);
}

function ofHole(hole: Bore): Gauge[] {
  const { x, y, top, bottom, diameter, narrowest, isFit, isSeat, inner } = hole;
  const [radius, z] = [(narrowest ?? diameter) / 2, bottom + FLOOR];
  const wall = radius + (hole.fit?.lower ?? 0) / 2 - FIT;
  const edge = radius - WALL;
  const left = [
    ...(isFit && !narrowest ? [z, (top + bottom) / 2].flatMap((level) => ring(hole, wall, level)) : []),
    ...(isSeat
      ? [edge, Math.min(edge, (edge + (inner?.diameter ?? 0) / 2) / 2)].flatMap((each) => ring(hole, each, z))
      : []),
  ];
  const covers = (u: number, v: number) => Math.hypot(u - x, v - y) < radius;
  const kind = isFit ? "fit" : "seat";
  return left.length > 0
    ? [{ kind, size: `Ø${formatNumber(diameter)}`, at: [x, y, bottom], radius: radius + 1, covers, left }]
    : [];
}

function ofGroove(groove: Groove): Gauge {
  const { x, y, bottom, inner, outer } = groove;
  const radii = [inner / 2 + WALL, (inner + outer) / 4, outer / 2 - WALL];
  return {
    kind: "groove",
    size: `Ø${formatNumber(inner)} to Ø${formatNumber(outer)}`,
    at: [x, y, bottom],
    radius: outer / 2,
    covers: (u, v) => Math.abs(2 * Math.hypot(u - x, v - y) - (inner + outer) / 2) < (outer - inner) / 2,
    left: radii.flatMap((radius) => ring(groove, radius, bottom + FLOOR)),
  };
}

/** Points `inset` from a rectangle's walls, at these distances from each corner, up to the wall's middle. */
function ofWalls(kind: Gauge["kind"], pocket: Rectangle, inset: number, distances: number[]): Gauge {
  const { x, y, bottom, width, length } = pocket;
  const [u, v] = [width / 2, length / 2];
  const places = distances.flatMap((along): Point2[] => [
    [Math.max(0, u - along), v - inset],
    [u - inset, Math.max(0, v - along)],
  ]);
  return {
    kind,
    size: `${formatNumber(width)} × ${formatNumber(length)} mm`,
    at: [x, y, bottom],
    radius: Math.hypot(u, v),
    covers: (a, b) => isOver(pocket, a, b),
    left: places.flatMap(([a, b]) =>
      [-1, 1].flatMap((s) => [-1, 1].map((t) => pointOn(pocket, s * a, t * b, bottom + FLOOR))),
    ),
  };
}

/** A rectangle is gauged into its corners. Another outline may have sharper ones, so it is gauged in the middle half of each side. */
function ofSlot(slot: Slot): Gauge {
  const gauge = ofWalls("slot", slot, FIT / 3, [WIRE_CORNER, Infinity]);
  if (!slot.outline) return gauge;
  const [z, sides] = [slot.bottom + FLOOR, sidesOfOutline(insetOutline(slot.outline, FIT / 3))];
  return {
    ...gauge,
    left: sides.flatMap(([a, b]) => [0.25, 0.5, 0.75].map((share) => lerp([...a, z], [...b, z], share))),
  };
}

export const gaugesOf = (
  bores: Bore[],
  grooves: Groove[],
  fits: Rectangle[],
  slots: Slot[],
  { min, max }: Box,
): Gauge[] =>
  [
    ...bores.flatMap(ofHole),
    ...grooves.map(ofGroove),
    ...fits.flatMap((fit) => (fit.isFit ? ofWalls("fit", fit, PROFILED, [8, Infinity]) : [])),
    ...fits.map((fit) => ofWalls("corner", fit, WALL, FROM_CORNER)),
    ...slots.map((slot) => ofSlot({ ...slot, bottom: min[2] })),
  ].map((gauge) => ({
    ...gauge,
    left: gauge.left.filter((at) => [0, 1].every((k) => at[k] > min[k] && at[k] < max[k])),
  }));

/** At the ends of a move, and where it passes nearest. */
function isSwept([x, y, z]: Vec3, cutter: Cutter, from: Vec3, to: Vec3): boolean {
  const [dx, dy] = [to[0] - from[0], to[1] - from[1]];
  const share = ((x - from[0]) * dx + (y - from[1]) * dy) / (dx * dx + dy * dy || 1);
  return [from, to, lerp(from, to, Math.max(0, Math.min(1, share)))].some((tip) => {
    const off = Math.hypot(x - tip[0], y - tip[1]);
    return off <= cutter.radius && tip[2] + rise(cutter, off) <= z;
  });
}

/** Strikes off the points that a tool's straight moves cut away. */
export function sweep(gauges: Gauge[], tool: LibraryTool, moves: Move[]): void {
  const cutter = cutterOf(tool);
  const bevel = tool.kind === "reamer" ? Math.min(BEVEL.most, BEVEL.share * tool.diameter) : 0;
  for (const gauge of gauges) {
    const { at, radius } = gauge;
    const near = radius + cutter.radius;
    const highest = Math.max(...gauge.left.map(([, , z]) => z)) - bevel;
    for (let i = 1; i < moves.length && gauge.left.length > 0; i++) {
      const [from, { to, motion }] = [moves[i - 1].to, moves[i]];
      if (motion === "rapid" || Math.min(from[2], to[2]) > highest) continue;
      if ([0, 1].some((k) => Math.min(from[k], to[k]) > at[k] + near || Math.max(from[k], to[k]) < at[k] - near))
        continue;
      gauge.left = gauge.left.filter(([x, y, z]) => !isSwept([x, y, z - bevel], cutter, from, to));
    }
  }
}

const saying =
  (kind: string, remedy: string) =>
  ({ size, count, x, y }: Facts<"count" | "x" | "y" | "z", Pick<Gauge, "size">>) =>
    `the ${kind} ${size} at X${formatNumber(x, 1)} Y${formatNumber(y, 1)} is unfinished${count > 1 ? `, like ${count - 1} more` : ""}: ${remedy}`;

const uncut = defineRules("error", "unfinished", {
  seat: saying("seat", "its floor is not flat. Give Boring an end mill that reaches it."),
  groove: saying(
    "groove",
    "it is not cut all round. Give Boring an end mill that reaches it, or move it away from the wall.",
  ),
  fit: saying("fit", "it is not cut to size. Give Reaming, Boring or Profile a tool that reaches it."),
  corner: saying(
    "pocket",
    "its corners keep a cutter's radius. Upgrade the item that it is for, or add a hole at each corner. If it goes right through, add Wire EDM.",
  ),
  slot: saying("slot", "the wire cannot pass. Clear its way, or use a thinner wire."),
});

/** One error for each kind and size. */
export function unfinished(open: Gauge[]): Remark[] {
  const firsts = open.filter(
    (each) => each === open.find(({ kind, size }) => kind === each.kind && size === each.size),
  );
  return firsts.map(({ kind, size, at: [x, y, z] }) => {
    const count = open.filter((each) => each.kind === kind && each.size === size).length;
    return uncut(kind, [], { count, x, y, z }, { size });
  });
}
