import { convexGap } from "@toolroom/geometry";
import { add, type Box, type Mesh, scale, type Vec3 } from "@toolroom/model";
import { type Hole, piecesOf } from "./holes.ts";
import { grown, JOINED, type Web } from "./webs.ts";

export type Gap = Pick<Web, "thickness" | "at">;

/** mm under an ejector's seat at which the steel beside it starts to count. */
const BELOW_SEAT = 0.5;

/** For each vertex, a bit for each face of a box that it lies beyond. */
function sidesOf(p: Mesh["positions"], { min, max }: Box): Uint8Array {
  const sides = new Uint8Array(p.length / 3);
  for (let k = 0; k < 3; k++) {
    const [low, high] = [min[k], max[k]];
    for (let v = 0; v < sides.length; v++)
      sides[v] |= (p[v * 3 + k] < low ? 1 : p[v * 3 + k] > high ? 2 : 0) << (2 * k);
  }
  return sides;
}

/** Each triangle within `reach` of a hole, as far as that lies in `box`. Both are in the insert's coordinates. */
function nearby(hole: Hole, box: Box, { positions: p, indices }: Mesh, reach: number) {
  return piecesOf(hole, box).pieces.flatMap((piece) => {
    const sides = sidesOf(p, grown(piece.box, reach));
    const triangles: Vec3[][] = [];
    for (let i = 0; i < indices.length; i += 3)
      if ((sides[indices[i]] & sides[indices[i + 1]] & sides[indices[i + 2]]) === 0)
        triangles.push([...indices.subarray(i, i + 3)].map((v) => [p[v * 3], p[v * 3 + 1], p[v * 3 + 2]]));
    return triangles
      .map((points) => ({ points, ...convexGap(piece, { points }) }))
      .filter(({ gap }) => gap < reach - 1e-3);
  });
}

function least(gaps: ReturnType<typeof nearby>): Gap | undefined {
  const [nearest] = gaps.sort((a, b) => a.gap - b.gap);
  return nearest && nearest.gap >= JOINED ? { thickness: nearest.gap, at: scale(add(...nearest.on), 0.5) } : undefined;
}

/** The nearest that a hole comes to the impression, if that is under `limit`. One that breaks in is a breach. */
export const gapToImpression = (hole: Hole, box: Box, impression: Mesh, limit: number): Gap | undefined =>
  least(nearby(hole, box, impression, limit));

/** An ejector's bore opens into the impression. Under that, it may pass close by a wall or a rib. */
export function gapBesideEjector(hole: Hole, box: Box, impression: Mesh, limit: number): Gap | undefined {
  const seat = nearby(hole, box, impression, JOINED).flatMap(({ points }) => points.map(([, , z]) => z));
  const top = seat.reduce((lowest, z) => Math.min(lowest, z), box.max[2]) - BELOW_SEAT;
  const beside = nearby(hole, { min: box.min, max: [box.max[0], box.max[1], top] }, impression, limit);
  return least(beside.filter(({ gap, on: [a, b] }) => Math.abs(a[2] - b[2]) <= gap / 2));
}
