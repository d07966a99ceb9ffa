import { type Box, boxCentre, boxSize, type Vec3 } from "@toolroom/model";
import type { Follower } from "./follower.ts";

/** Points that the cutter runs through without lifting, in either direction. */
export type Pass = Vec3[];

/** The passes on each of a set of parallel lines. */
export interface Raster {
  rows: Pass[][];
  stepover: number;
}

/** mm. The cutter has nothing to cut this near the stock's top. */
const AT_TOP = 0.002;

/** Parallel lines across a box in plan, `degrees` from X. */
export function rasterLines(box: Box, stepover: number, degrees: number): [Vec3, Vec3][] {
  const along = [Math.cos((degrees * Math.PI) / 180), Math.sin((degrees * Math.PI) / 180)];
  const across = [-along[1], along[0]];
  const [centre, size] = [boxCentre(box), boxSize(box)];
  const aside = Math.floor((Math.abs(across[0]) * size[0] + Math.abs(across[1]) * size[1]) / 2 / stepover);
  return Array.from({ length: 2 * aside + 1 }, (_, row) => {
    const start = across.map((share) => share * (row - aside) * stepover);
    const leave = (sense: number): Vec3 => {
      const room = [0, 1].map((k) => (size[k] / 2 - sense * Math.sign(along[k]) * start[k]) / Math.abs(along[k]));
      const run = sense * Math.min(...room);
      return [centre[0] + start[0] + run * along[0], centre[1] + start[1] + run * along[1], 0];
    };
    return [leave(-1), leave(1)];
  });
}

/** Each run of points that are wanted, with one point more at each end. */
export function runsOf(points: Vec3[], isWanted: (index: number) => boolean): Pass[] {
  const runs: Pass[] = [];
  for (let first = 0; first < points.length; first++) {
    if (!isWanted(first)) continue;
    let end = first + 1;
    while (end < points.length && isWanted(end)) end++;
    runs.push(points.slice(Math.max(0, first - 1), end + 1));
    first = end;
  }
  return runs;
}

/** The stretches of a line on which the ball is below the stock's top. */
export function passesAlong(follower: Follower, [from, to]: [Vec3, Vec3], { min, max }: Box): Pass[] {
  const points = follower.trace(from, to, min[2]);
  return runsOf(points, (i) => points[i][2] < max[2] - AT_TOP).map((pass) => follower.merge(pass));
}
