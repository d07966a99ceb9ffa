import { convexHull, type Point2 } from "@toolroom/geometry";
import type { Root } from "./land-edge.ts";

/** mm behind a rise at which its own loop closes. */
const BACKING = 0.1;

/** How far inside the convex hull of `points` a place is; negative outside it. */
export function depthInHull(points: Point2[]): (place: Point2) => number {
  const hull = convexHull(points).map((index) => points[index]);
  return ([x, y]) =>
    hull.reduce((least, [ax, ay], i) => {
      const [bx, by] = hull[(i + 1) % hull.length];
      return Math.min(least, ((bx - ax) * (y - ay) - (by - ay) * (x - ax)) / Math.hypot(bx - ax, by - ay));
    }, Infinity);
}

/** The stretches of a loop that are off Z = 0, each with the level point at either end. */
export function risesOf(roots: Root[]): Root[][] {
  const start = roots.findIndex(({ height }) => height === 0);
  if (start < 0) return [];
  const rises: Root[][] = [];
  let rise = [roots[start]];
  for (let i = 1; i <= roots.length; i++) {
    const root = roots[(start + i) % roots.length];
    rise.push(root);
    if (root.height !== 0) continue;
    if (rise.length > 2) rises.push(rise);
    rise = [root];
  }
  return rises;
}

/**
 * The rises that have room to run out inside a wide bay, and so need no ridge all the way to its mouth.
 * Each is closed behind into a small loop of its own.
 */
export function risesInBays(
  roots: Root[],
  depthOf: (place: Point2) => number,
  reachFor: (height: number) => number,
  clear: (place: Point2, by: number) => boolean,
): Root[][] {
  return risesOf(roots).flatMap((rise) => {
    const [[ax, ay], [bx, by]] = [rise[0].place, rise[rise.length - 1].place];
    const chord = Math.hypot(bx - ax, by - ay);
    const [outX, outY] = [(by - ay) / chord, (ax - bx) / chord];
    const ahead = ([x, y]: Point2, by: number): Point2 => [x + outX * by, y + outY * by];
    const reach = reachFor(rise.reduce((most, { height }) => Math.max(most, Math.abs(height)), 0));
    const fits = ({ place }: Root) => {
      const along = (place[1] - ay) * outX - (place[0] - ax) * outY;
      const toe = ahead(place, reach);
      return Math.abs(along - chord / 2) < chord / 2 + BACKING && depthOf(toe) > 0 && clear(toe, reach / 2);
    };
    if (!rise.every(fits)) return [];
    const behind = rise.reduce((least, { place: [x, y] }) => Math.min(least, (x - ax) * outX + (y - ay) * outY), 0);
    const backing = [[bx, by] as Point2, [ax, ay] as Point2].map((end) => ({
      place: ahead(end, behind - BACKING),
      height: 0,
    }));
    return [[...rise, ...backing]];
  });
}
