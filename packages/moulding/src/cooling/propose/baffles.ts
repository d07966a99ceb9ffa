import type { Impression } from "@toolroom/assembly";
import type { Vec3 } from "@toolroom/model";
import type { Bore } from "../bore.ts";
import { isClear } from "../obstacles.ts";
import { steelToPlastic } from "../plastic.ts";
import { reachOf } from "../reach.ts";
import type { Site } from "./site.ts";
import { leftHot, SPOTS } from "./spots.ts";
import type { LineSize } from "./zigzag.ts";

/** A core this tall, in millimetres, is too far from cooling lines under it. */
export const DEEP_CORE = 20;
/** mm of blade that the catalogue has. */
const BLADE = { least: 21, most: 300 };
/** mm past its cooling line that a baffle must reach to be worth its hole, and by which one that meets a pocket is shortened. */
const [WORTHWHILE, SHORTER] = [10, 5];
/** A baffle that cools less of the surface than this is left out. */
const LEAST_GAIN = 0.002 * SPOTS;

/** Where the parting surface is looked at, in a circle of radius 1. */
const AROUND = [
  [0, 0],
  ...Array.from({ length: 12 }, (_, k) => [Math.cos((k * Math.PI) / 6), Math.sin((k * Math.PI) / 6)]),
];

/** How high a baffle's bore may reach at a place, if the core is deep and thick enough there to take one. */
export function baffleRoom(
  impression: Impression,
  [x, y]: Vec3,
  line: LineSize,
  toPlastic: number,
): number | undefined {
  const floor = Math.min(0, impression.box.min[2]);
  const centre = impression.probe("core", x, y, 0);
  if (!centre.onProduct || centre.low - floor < DEEP_CORE) return undefined;
  const { onProduct, low } = impression.probe("core", x, y, line.baffle.d + 2 * toPlastic + 2);
  return onProduct && low - floor >= DEEP_CORE ? low - toPlastic - line.baffle.d / 2 - 0.5 : undefined;
}

function fits({ obstacles, toHole }: Site, bore: Bore): boolean {
  const length = Math.abs(bore.to[2] - bore.from[2]);
  const isStocked = length >= BLADE.least + 2 * bore.radius && length <= BLADE.most;
  return isStocked && isClear({ ...bore, radius: bore.radius + 1 }, obstacles, toHole);
}

/** Up the middle of a core that stands proud. `mouth` is on the insert's back. */
export function baffleInCore(site: Site, line: LineSize, mouth: Vec3): Bore | undefined {
  const { impression, toPlastic } = site;
  const top = site.side === "core" ? baffleRoom(impression, mouth, line, toPlastic) : undefined;
  if (top === undefined) return undefined;
  const bore: Bore = { from: mouth, to: [mouth[0], mouth[1], top], radius: line.baffle.d / 2 };
  // The probes that found the room can miss a rib or a boss.
  const isInSteel = () => !impression.mesh || steelToPlastic(impression.mesh)(bore, toPlastic).steel >= toPlastic;
  return fits(site, bore) && isInSteel() ? bore : undefined;
}

/** In either half: from the cooling line at `level`, as far towards the parting as the steel allows. */
export function deepestBaffle(site: Site, line: LineSize, mouth: Vec3, level: number): Bore | undefined {
  const { side, impression, toPlastic, parting, shoulder } = site;
  const [[x, y], radius, way] = [mouth, line.baffle.d / 2, side === "core" ? 1 : -1];
  const kept = toPlastic + radius + 0.5;
  // Beside the product, and at a shut-off, the steel ends at the other half. Round a core it may end at a stripper ring.
  const ends = AROUND.flatMap(([u, v]) => parting(x + u * kept, y + v * kept) ?? []);
  const most = Math.min(BLADE.most, ...(shoulder ? [-shoulder] : ends).map((end) => way * (end - level) - kept));
  const deepest = impression.mesh ? reachOf(impression.mesh, [x, y, level], way, kept, most) : 0;
  for (let reach = deepest; reach >= WORTHWHILE; reach -= SHORTER) {
    const bore: Bore = { from: mouth, to: [x, y, level + way * reach], radius };
    if (fits(site, bore)) return bore;
  }
  return undefined;
}

/** From those on offer, each time the one that cools most of what is still hot. */
export function bafflesFor<T extends { bore: Bore }>(spots: Vec3[], offered: T[], standing: T[]): T[] {
  const areApart = ({ bore: a }: T, { bore: b }: T) =>
    Math.hypot(a.from[0] - b.from[0], a.from[1] - b.from[1]) >= 4.5 * a.radius;
  const chosen = [...standing];
  for (let hot = spots; ; ) {
    const [best] = offered
      .filter((each) => chosen.every((other) => areApart(each, other)))
      .map((each) => ({ each, left: leftHot(hot, [each.bore]) }))
      .sort((a, b) => a.left.length - b.left.length);
    if (!best || hot.length - best.left.length < LEAST_GAIN) return chosen;
    chosen.push(best.each);
    hot = best.left;
  }
}
