import type { Assembly } from "@toolroom/assembly";
import {
  areaVector,
  boxCentre,
  boxOfPoints,
  boxSize,
  cornerPoint,
  DisjointSets,
  type Feature,
  groupBy,
  type Mesh,
  norm,
  type Point2,
  threadSize,
} from "@toolroom/model";
import { picksIn } from "../picks/picked.ts";
import type { Face } from "../sub-inserts/face.ts";
import { roundJoint } from "../sub-inserts/joint.ts";
import type { Side } from "../sub-inserts/parts.ts";

/** A hole that a metal insert fills, in the inserts' coordinates. */
export interface Seat {
  feature: Feature;
  at: Point2;
  diameter: number;
  heights: [low: number, high: number];
  /** It is round, and lies along the pull. */
  isUpright: boolean;
  thread: string;
  /** Of the pin that goes in the thread. */
  bore: number;
}

/** The minor diameter of a metric nut is its size less this many pitches. */
const MINOR = 1.0825;
/** mm by which the pin is thinner, so that an insert slips on. */
const PLAY = 0.03;
/** The sine of the most draft in a hole's wall. */
const UPRIGHT = 0.1;

/** The triangles of each separate wall. */
function wallsOf({ positions, indices }: Mesh): number[][] {
  const sets = new DisjointSets(positions.length / 3);
  for (let corner = 0; corner < indices.length; corner++) sets.join(indices[corner], indices[corner - (corner % 3)]);
  const triangles = Array.from({ length: indices.length / 3 }, (_, triangle) => triangle);
  return [...groupBy(triangles, (triangle) => sets.root(indices[3 * triangle])).values()];
}

export const seatsIn = (assembly: Assembly): Seat[] =>
  picksIn(assembly, "moulded_insert").flatMap(({ feature, faces }) =>
    wallsOf(faces).map((wall): Seat => {
      const corners = wall.flatMap((triangle) => [0, 1, 2].map((k) => cornerPoint(faces, 3 * triangle + k)));
      const box = boxOfPoints(corners);
      const [[x, y], [width, length]] = [boxCentre(box), boxSize(box)];
      const diameter = Math.max(width, length);
      const isRound = corners.every(([u, v]) => Math.abs(2 * Math.hypot(u - x, v - y) - diameter) < 0.15 * diameter);
      const isSteep = wall.map((t) => areaVector(faces, t)).every((area) => Math.abs(area[2]) <= UPRIGHT * norm(area));
      const thread = feature.choices.thread ?? "M3";
      const size = threadSize(thread);
      return {
        feature,
        at: [Math.round(100 * x) / 100, Math.round(100 * y) / 100],
        diameter,
        heights: [box.min[2], box.max[2]],
        isUpright: isRound && isSteep,
        thread,
        bore: size ? Math.round(100 * (size.diameter - MINOR * size.pitch - PLAY)) / 100 : Infinity,
      };
    }),
  );

/** An insert has a wall of its own outside its thread. */
export const takesThread = ({ thread, diameter }: Seat): boolean =>
  diameter > (threadSize(thread)?.diameter ?? Infinity) + 0.5;

/** mm within which steel is level with the hole's end. */
const LEVEL = 0.02;

/** The pins that could hold an insert from one half: a shoulder at the hole's mouth, and a spigot in the thread. */
export function holdingPinsFor(seat: Seat, { height }: Face, side: Side) {
  const { at, bore, heights } = seat;
  const [mouth, end] = side === "core" ? heights : [-heights[1], -heights[0]];
  const highest = (diameter: number) => Math.max(...roundJoint(at, diameter).map((each) => height(each.at)));
  // The half forms the hole, and nothing beyond the insert that the spigot would be too thin for.
  const formsIt = height(at) > end - LEVEL && highest(bore + 0.1) < end + 0.3 * seat.diameter;
  if (!formsIt || !seat.isUpright || !takesThread(seat)) return [];
  const least = Math.ceil(2 * (seat.diameter + 0.3)) / 2;
  return [least, least + 0.5, least + 1]
    .filter((diameter) => highest(diameter) < mouth + LEVEL)
    .map((diameter) => ({
      kind: "pin" as const,
      side,
      at,
      diameter,
      isKeyed: false,
      ground: roundJoint(at, diameter + (diameter < 5 ? 3 : 5)).map((each) => each.at),
      holds: { bore, mouth: side === "core" ? mouth : -mouth },
    }));
}
