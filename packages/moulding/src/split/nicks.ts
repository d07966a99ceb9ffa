import type { Point2 } from "@toolroom/geometry";
import { lerp, type Vec3 } from "@toolroom/model";
import { hasWall } from "./blades.ts";
import { inPlan, type Layout, LEVEL, type Post, planDistance } from "./layout.ts";
import { spanPocket } from "./span.ts";

/** mm, and mm for each mm of height. Carried across the land, a narrower ridge or groove would be a blade on one half. */
const [NARROWEST, SLENDEREST] = [2.2, 0.55];
/** mm. A lower one is no blade. */
const LEAST_NICK = 0.005;
/** A slit's line is at least this many times longer than its mouth is wide. */
const SLIT = 3;
/** mm along the line, in plan, beyond which a nick's other foot is not looked for. */
const LONGEST = 60;
/** mm that steel stands off from the line where it leaves the surface: at the least, and for each mm that it leaves by. */
const [LEAST_STAND, LEAN] = [0.5, 0.3];
/** The lean where the product's wall closes the wedge of steel from behind: 33°, so that it is no knife edge. */
const BLUNT = 0.65;

/** How far along `out` from its chord a stretch of the line must be met, so that the way there has draft. */
export function standOff(stretch: Post[], [outX, outY]: Point2): number {
  const [start, end] = [stretch[0].at, stretch[stretch.length - 1].at];
  const across = ([x, y]: Vec3) => (y - start[1]) * outX - (x - start[0]) * outY;
  const width = across(end);
  const [squareness, flatness] = [width / planDistance(start, end), width / Math.hypot(width, end[2] - start[2])];
  const most = stretch.slice(1, -1).reduce((most, { at, on }) => {
    const foot = lerp(start, end, Math.min(1, Math.max(0, across(at) / width)));
    const ahead = (at[0] - foot[0]) * outX + (at[1] - foot[1]) * outY;
    const off = Math.abs(at[2] - foot[2]) * flatness;
    const lean = on && hasWall(on, foot[2] > at[2]) ? BLUNT : LEAN;
    return Math.max(
      most,
      ahead + (off > LEVEL ? Math.max(LEAST_STAND / 2, lean * off) / Math.max(0.5, squareness) : 0),
    );
  }, 0);
  return most > LEVEL ? Math.max(LEAST_STAND, most + LEAST_STAND / 2) : 0;
}

/** The far foot of a narrow ridge or groove that starts at `first`, or else `first`. */
function nickFrom(posts: Post[], first: number): number {
  const start = posts[first].at;
  let [walked, low, high] = [0, start[2], start[2]];
  let best = { last: first, size: 0 };
  for (let i = first + 1; i < posts.length && walked < LONGEST; i++) {
    const { at, corner } = posts[i];
    walked += planDistance(posts[i - 1].at, at);
    [low, high] = [Math.min(low, at[2]), Math.max(high, at[2])];
    const depth = high - low - Math.abs(at[2] - start[2]);
    const width = planDistance(start, at);
    // A slit counts by its length too, so that it is cut off at its mouth.
    const slit = walked > SLIT * width ? walked - width : 0;
    const size = depth + slit;
    if (!(corner || at[2] === 0) || size <= best.size + LEAST_NICK) continue;
    if (width > Math.max(NARROWEST, SLENDEREST * depth)) continue;
    // The neck of a lug is no nick.
    const juts = ({ at: [x, y] }: Post) =>
      (x - start[0]) * (at[1] - start[1]) - (y - start[1]) * (at[0] - start[0]) > NARROWEST * width;
    if (!posts.slice(first, i).some(juts)) best = { last: i, size };
  }
  return best.last;
}

/** The posts in front of a nick, once the ground up to them is spanned. */
function apronOf(layout: Layout, stretch: Post[]): Post[] {
  const [start, end] = [stretch[0].at, stretch[stretch.length - 1].at];
  const width = planDistance(start, end);
  const out: Point2 = [(end[1] - start[1]) / width, (start[0] - end[0]) / width];
  const stand = standOff(stretch, out);
  const ahead = (share: number, by: number): Post => {
    const [x, y, z] = lerp(start, end, share);
    return {
      at: [x + by * out[0], y + by * out[1], Math.abs(end[2] - start[2]) <= LEVEL ? start[2] : z],
      corner: true,
    };
  };
  // In a slit or an inside corner there is room only for a smaller one.
  const aprons = [1, 0.5].flatMap((size) =>
    [[0, 1], [0.2, 0.8], [0.5]].map((shares) => shares.map((share) => ahead(share, size * stand))),
  );
  const flared = [ahead(-0.5, stand), ahead(1.5, stand)];
  const front = (stand > 0 ? [aprons[0], flared, ...aprons.slice(1), []] : [[]]).find((posts) =>
    layout.claim([[start, ...posts.map(({ at }) => at), end].map(inPlan)]),
  );
  if (front) spanPocket(layout, stretch, front);
  return front ?? [];
}

/** A closed line with each narrow ridge or groove cut off by a chord, so that it ends close by and not across the land. */
export function withoutNicks(layout: Layout, loop: Post[]): Post[] {
  // Going on from the longest calm stretch, it is the gaps of a comb that are met first, and not its teeth.
  const calm = loop.map((post, i) => planDistance(post.at, loop[(i + 1) % loop.length].at));
  const seam = calm.reduce((best, length, i) => (length > calm[best] ? i : best), 0) + 1;
  const posts = [...loop.slice(seam), ...loop.slice(0, seam)];
  const kept: Post[] = [];
  for (let i = 0; i < posts.length; ) {
    const leaves = i + 1 < posts.length && Math.abs(posts[i + 1].at[2] - posts[i].at[2]) > LEVEL;
    const last = leaves && (posts[i].corner || posts[i].at[2] === 0) ? nickFrom(posts, i) : i;
    if (last === i) {
      kept.push(posts[i++]);
      continue;
    }
    const stretch = posts.slice(i, last + 1);
    const foot = { ...posts[i], corner: true, on: undefined };
    const step = Math.abs(posts[last].at[2] - foot.at[2]);
    // A chord as short as this would be passed by a longer one, whose pocket cannot be given draft.
    const isCrack =
      planDistance(foot.at, posts[last].at) < NARROWEST / 2 &&
      stretch.some(({ at }) => Math.abs(at[2] - foot.at[2]) > Math.max(NARROWEST, 3 * step));
    if (step <= LEVEL || isCrack) kept.push(foot, ...apronOf(layout, stretch));
    else kept.push({ ...foot, behind: stretch.slice(1, -1) });
    i = last;
  }
  return kept;
}
