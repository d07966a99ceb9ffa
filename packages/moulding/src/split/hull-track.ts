import { convexHull, type Point2 } from "@toolroom/geometry";

/** Radians between the rulings that fan round a corner. */
const FAN_STEP = Math.PI / 8;
/** Radians. A sharper corner carries its height all the way round; on a gentler curve that would make a staircase. */
const SHARP = 1;
/** Rulings from the side of a bay spread by at least this share of the distance between their roots. */
const SPREAD = 0.6;

/** A place on the hull and the outward direction there, `at` mm along the track. */
interface Post {
  at: number;
  base: Point2;
  bearing: number;
}

/** A line at a fixed distance round a loop's convex hull. Rulings that leave it square never meet. */
export interface HullTrack {
  length: number;
  /** Where it bends. */
  bends: number[];
  /** Where the rulings from each of the loop's points reach it, in order; a sharp corner has two. */
  arrivals: { index: number; at: number }[];
  /** The point `distance` out from the hull, opposite a place on the track. */
  place(at: number, distance: number): Point2;
}

const gap = (a: Point2, b: Point2) => Math.hypot(b[0] - a[0], b[1] - a[1]);

/**
 * How far along the mouth of a bay each of its points comes out. Straight out where it can; but a
 * ruling that grazed the bay's side would leave a blade of steel between itself and the product.
 */
function acrossMouth(bay: Point2[]): number[] {
  const [start, end] = [bay[0], bay[bay.length - 1]];
  const mouth = gap(start, end);
  const walked = [0];
  for (let i = 1; i < bay.length; i++) walked.push(walked[i - 1] + gap(bay[i - 1], bay[i]));
  const spread = Math.min(SPREAD, mouth / walked[bay.length - 1]);
  const slack = mouth - spread * walked[bay.length - 1];
  // What is left after the least spread must never decrease: take the mean of its two monotone bounds.
  const rest = bay.map(([x, y], i) => {
    const straight = ((x - start[0]) * (end[0] - start[0]) + (y - start[1]) * (end[1] - start[1])) / mouth;
    return Math.min(slack, Math.max(0, straight - spread * walked[i]));
  });
  const [upper, lower] = [[...rest], [...rest]];
  for (let i = 1; i < bay.length; i++) upper[i] = Math.max(upper[i], upper[i - 1]);
  for (let i = bay.length - 2; i >= 0; i--) lower[i] = Math.min(lower[i], lower[i + 1]);
  return walked.map((distance, i) => spread * distance + (upper[i] + lower[i]) / 2);
}

/** `loop` runs counter-clockwise; `offset` is the distance from the hull at which the track is measured. */
export function hullTrack(loop: Point2[], offset: number): HullTrack {
  const hull = convexHull(loop);
  const bearings = hull.map((index, k) => {
    const [from, to] = [loop[index], loop[hull[(k + 1) % hull.length]]];
    return Math.atan2(from[0] - to[0], to[1] - from[1]);
  });
  const posts: Post[] = [];
  const arrivals: HullTrack["arrivals"] = [];
  let at = 0;
  let bearing = bearings[hull.length - 1];
  hull.forEach((index, k) => {
    const turn = Math.abs(Math.atan2(Math.sin(bearings[k] - bearing), Math.cos(bearings[k] - bearing)));
    const steps = Math.ceil(turn / FAN_STEP - 1e-3) || 1;
    for (let step = 0; step <= steps; step++)
      posts.push({
        at: at + (offset * turn * step) / steps,
        base: loop[index],
        bearing: bearing + (turn * step) / steps,
      });
    for (const share of turn > SHARP ? [0, 1] : [0.5]) arrivals.push({ index, at: at + offset * turn * share });
    at += offset * turn;
    bearing += turn;

    const count = (hull[(k + 1) % hull.length] - index + loop.length) % loop.length;
    const across = acrossMouth(Array.from({ length: count + 1 }, (_, i) => loop[(index + i) % loop.length]));
    for (let i = 1; i < count; i++) arrivals.push({ index: (index + i) % loop.length, at: at + across[i] });
    at += across[count];
  });
  const length = at;
  const bends = posts.map((post) => post.at);
  posts.push({ at, base: loop[hull[0]], bearing });

  const place = (anywhere: number, distance: number): Point2 => {
    const along = ((anywhere % length) + length) % length;
    let [low, high] = [0, posts.length - 1];
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if (posts[middle].at <= along) low = middle;
      else high = middle;
    }
    const share = (along - posts[low].at) / (posts[high].at - posts[low].at) || 0;
    const out = ({ base, bearing }: Post, k: number) =>
      base[k] + distance * (k ? Math.sin(bearing) : Math.cos(bearing));
    return [0, 1].map((k) => out(posts[low], k) + share * (out(posts[high], k) - out(posts[low], k))) as Point2;
  };
  return { length, bends, arrivals, place };
}
