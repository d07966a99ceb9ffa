import { dot, type Vec3 } from "@toolroom/model";
import {
  backwards,
  endOf,
  type Face,
  forwards,
  planarFace,
  startOf,
  straightEdge,
  turned,
  vertexAt,
  type Way,
} from "../boundary/topology.ts";

/** Counter-clockwise from −Y. */
const OUTWARDS: Vec3[] = [
  [0, -1, 0],
  [1, 0, 0],
  [0, 1, 0],
  [-1, 0, 0],
];

/** The block's four sides from the parting surface's rim to the height `back`, and its back. */
export function wallsTo(back: number, rim: Way[][], corners: Vec3[]): Face[] {
  const sides = rim.map((ways, k) => {
    const place = (way: Way) => dot(startOf(way).at, OUTWARDS[(k + 1) % 4]) + dot(endOf(way).at, OUTWARDS[(k + 1) % 4]);
    return ways.toSorted((a, b) => place(a) - place(b));
  });
  const feet = corners.map(([x, y]) => vertexAt([x, y, back]));
  const posts = feet.map((foot, k) => forwards(straightEdge(foot, startOf(sides[k][0]))));
  const sills = feet.map((foot, k) => forwards(straightEdge(foot, feet[(k + 1) % 4])));
  const isCore = back < startOf(sides[0][0]).at[2];
  const walls = sides.map((ways, k) => {
    const loop = [sills[k], posts[(k + 1) % 4], ...backwards(ways), turned(posts[k])];
    return planarFace(feet[k].at, OUTWARDS[k], [isCore ? loop : backwards(loop)]);
  });
  return [...walls, planarFace(feet[0].at, [0, 0, isCore ? -1 : 1], [isCore ? backwards(sills) : sills])];
}
