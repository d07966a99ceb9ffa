import type { Vec3 } from "@toolroom/model";
import { type Bore, boreLength, pointIn } from "../bore.ts";
import { isClear } from "../obstacles.ts";
import { steelToPlastic } from "../plastic.ts";
import { wayOf } from "../sides.ts";
import { type Forecast, type Nearness, sumOf } from "./forecast.ts";
import type { Site } from "./site.ts";
import type { LineSize } from "./zigzag.ts";

/** mm of blade that the catalogue has. */
const BLADE = { least: 21, most: 300 };
/** mm past its cooling line that a baffle must reach to be worth its hole, and by which one that is in the way is shortened. */
const [WORTHWHILE, SHORTER] = [12, 2];
/** In one circuit. Each costs about five velocity heads. */
const MOST = 16;
/** In its own diameters, between two. */
const APART = 1.6;
/** K of harm that a baffle must take away. */
const WORTH = 0.15;

/** A place for a baffle. Its bore is reckoned from its cooling line, and not from its mouth. */
export interface BafflePlace {
  bore: Bore;
  /** On the insert's back. */
  mouth: Vec3;
}

/** The longest that `fits`, of a bore and shorter ones. */
function longest(bore: Bore, fits: (bore: Bore) => boolean): Bore | undefined {
  for (let reach = boreLength(bore); reach >= WORTHWHILE; reach -= SHORTER) {
    const shorter = { ...bore, to: pointIn(bore, reach) };
    if (fits(shorter)) return shorter;
  }
  return undefined;
}

/** From the cooling line at `level`, as far towards the other half as the steel allows. */
export function baffleAt(site: Site, line: LineSize, mouth: Vec3, level: number): BafflePlace | undefined {
  const { side, impression, obstacles, toHole, toPlastic, headroom, shoulder } = site;
  const [[x, y], radius, way] = [mouth, line.baffle.d / 2, wayOf(side)];
  if (!headroom) return undefined;
  const kept = toPlastic + radius + 0.5;
  // Round a core, the steel over its shoulder is the stripper ring's.
  const isUnderRing = shoulder && !impression.probe(side, x, y, 2 * kept + 1).onProduct;
  const end = isUnderRing ? -shoulder - kept : headroom(x, y, radius, toPlastic + 0.5);
  const behind = Math.abs(level - mouth[2]);
  const reach = Math.min(way * (end - level), BLADE.most - behind);
  if (reach < WORTHWHILE) return undefined;
  const bore = longest(
    { from: [x, y, level], to: [x, y, level + way * reach], radius },
    (each) =>
      behind + boreLength(each) >= BLADE.least + 2 * radius &&
      isClear({ from: mouth, to: each.to, radius: radius + 1 }, obstacles, toHole),
  );
  return bore && !site.spoils?.(bore) ? { bore, mouth } : undefined;
}

/** The headroom is only sampled, and can miss a rib. */
function inSteel<T extends BafflePlace>({ impression: { mesh }, toPlastic }: Site, place: T): T | undefined {
  const bore = longest(place.bore, (each) => !mesh || steelToPlastic(mesh)(each, toPlastic, true).steel >= toPlastic);
  const isStocked = bore && Math.abs(bore.to[2] - place.mouth[2]) >= BLADE.least + 2 * bore.radius;
  return isStocked ? { ...place, bore } : undefined;
}

export const areApart = ({ bore: a }: BafflePlace, { bore: b }: BafflePlace): boolean =>
  Math.hypot(a.from[0] - b.from[0], a.from[1] - b.from[1]) >= 2 * APART * a.radius;

/** From those on offer, each time the one that does away with most harm. `lines` is the nearness of the rest of the water. */
export function bafflesFor<T extends BafflePlace & { nearness: Nearness }>(
  site: Site,
  forecast: Forecast,
  lines: Nearness,
  offered: T[],
): { baffles: T[]; harm: number } {
  const baffles: T[] = [];
  let [water, harm] = [lines, forecast.harm(lines)];
  const weighed = (place: T, isSure: boolean) => ({
    ...{ place, isSure },
    gain: harm - forecast.harm(water, place.nearness),
    after: baffles.length,
  });
  // A gain seldom grows as others are taken, so only the best is weighed again.
  const left = harm > WORTH ? offered.map((place) => weighed(place, false)) : [];
  while (baffles.length < MOST) {
    const best = left.sort((a, b) => a.gain - b.gain).pop();
    if (!best || best.gain < WORTH) break;
    if (!baffles.every((other) => areApart(best.place, other))) continue;
    if (best.after < baffles.length) left.push(weighed(best.place, best.isSure));
    else if (!best.isSure) {
      const sure = inSteel(site, best.place);
      if (sure) left.push(weighed({ ...sure, nearness: forecast.nearness([sure.bore]) }, true));
    } else {
      baffles.push(best.place);
      [water, harm] = [sumOf([water, best.place.nearness]), harm - best.gain];
    }
  }
  return { baffles, harm };
}
