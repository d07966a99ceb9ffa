import { offOutline, type Point2 } from "@toolroom/model";
import { rectOf, spansAt } from "../plane.ts";
import type { Occluder } from "./occluder.ts";
import { areaOf, type Turned } from "./turned.ts";

/** Where a leader can end on a solid, and how far that is from its outline. */
export interface Spot {
  at: Point2;
  room: number;
}

const roomAt = (loops: Point2[][], [x, y]: Point2): number =>
  loops.reduce((least, loop) => Math.min(least, Math.abs(offOutline(loop, x, y))), Infinity);

/** In a cut face. */
export function spotIn(loops: Point2[][]): Spot | undefined {
  const { min, max } = rectOf(loops.flat());
  const points = [0.5, 0.3, 0.7, 0.1, 0.9].flatMap((share) => {
    const y = min[1] + share * (max[1] - min[1]);
    return spansAt(loops, y).flatMap(([from, to]) => [0.5, 0.15, 0.85].map((k): Point2 => [from + k * (to - from), y]));
  });
  return points.map((at) => ({ at, room: roomAt(loops, at) })).sort((a, b) => b.room - a.room)[0];
}

/** On the largest triangle whose middle shows. */
export function spotOn({ mesh: { indices }, points: p, faces }: Turned, occluder: Occluder): Spot | undefined {
  const facing: { corners: number[]; area: number }[] = [];
  for (let i = 0; i < indices.length; i += 3) {
    if (!faces[i / 3]) continue;
    const corners = [indices[i] * 3, indices[i + 1] * 3, indices[i + 2] * 3];
    facing.push({ corners, area: areaOf(p, corners[0], corners[1], corners[2]) });
  }
  for (const { corners, area } of facing.sort((a, b) => b.area - a.area).slice(0, 40)) {
    const [x, y, z] = [0, 1, 2].map((k) => corners.reduce((sum, at) => sum + p[at + k], 0) / 3);
    if (area > 0 && occluder.hidden(x, y, z, x, y, z).length === 0) return { at: [x, y], room: Math.sqrt(area) / 8 };
  }
  return undefined;
}
