import { add, cross, dot, norm, scale, solveLinear, subtract, type Vec3 } from "@toolroom/model";
import { spreadOver } from "../analysis/scatter.ts";
import type { Facet } from "./facets.ts";
import { type Helix, spokeTo, TURN } from "./helix.ts";

/** Facets in the first patch, and in the last. */
const FIRST = 24;
const MOST = 200_000;
/** Facets to which a motion is fitted, at the most. */
const FITTED = 1500;
/** Sine of the angle at which a motion may cross a facet and still be taken to slide along it. */
const SLIDING = 0.2;
/** How far from the seed's radius a patch reaches: a share of that radius, and at least so many mm. */
const BAND = { share: 0.35, least: 2 };
/** Cosine to the radius beyond which a facet looks the other way from the seed, and so is on the wall's other side. */
const AVERTED = 0.35;

/** Connected facets that one screw motion slides along, more or less. */
export interface Patch {
  helix: Helix;
  facets: Facet[];
  /** Whether they look towards the axis. */
  isInside: boolean;
}

/**
 * A motion with velocity ω × p + v slides along a facet if (p × n) · ω + n · v = 0. The best for many facets is the least
 * eigenvector of that form's square, here found by inverse iteration.
 */
function slidingMotion(all: Facet[]): Helix | undefined {
  const facets = all.length > FITTED ? spreadOver(all, FITTED, "area") : all;
  const area = facets.reduce((sum, facet) => sum + facet.area, 0);
  const middle = facets.reduce((sum: Vec3, facet) => add(sum, scale(facet.centre, facet.area / area)), [0, 0, 0]);
  const size = Math.sqrt(facets.reduce((sum, f) => sum + (f.area / area) * norm(subtract(f.centre, middle)) ** 2, 0));
  const form = Array.from({ length: 6 }, (_, i) => Array.from({ length: 6 }, (_, j): number => (i === j ? 1e-7 : 0)));
  for (const { centre, normal, area: own } of facets) {
    const [a, b, c] = cross(subtract(centre, middle), normal);
    const line = [a / size, b / size, c / size, normal[0], normal[1], normal[2]];
    for (let i = 0; i < 6; i++) for (let j = 0; j < 6; j++) form[i][j] += (line[i] * line[j] * own) / area;
  }
  let motion = [0.3, 0.5, 0.7, 0.1, 0.2, 0.4];
  for (let round = 0; round < 12; round++) {
    const next = solveLinear(form.map((row, i) => [...row, motion[i]]));
    if (!next) return undefined;
    motion = next.map((value) => value / Math.hypot(...next));
  }
  const spin = scale([motion[0], motion[1], motion[2]], 1 / size);
  // A straight drawing has no axis: a very far one stands for it.
  const rate = Math.max(norm(spin), 1e-9);
  const [axis, velocity] = [scale(spin, 1 / rate), scale([motion[3], motion[4], motion[5]], 1 / rate)];
  return { centre: add(middle, cross(axis, velocity)), axis, lead: TURN * dot(axis, velocity) };
}

/** Whether a facet could belong to a patch, and lies within `band` mm of `radius`. */
export function slidesAlong(
  { helix, isInside }: Omit<Patch, "facets">,
  { centre, normal }: Facet,
  radius: number,
  band: number,
): boolean {
  const spoke = spokeTo(helix, centre);
  if (Math.abs(norm(spoke) - radius) > band) return false;
  const velocity = add(cross(helix.axis, spoke), scale(helix.axis, helix.lead / TURN));
  return (
    (isInside ? -1 : 1) * dot(normal, spoke) > -AVERTED * norm(spoke) &&
    Math.abs(dot(normal, velocity)) < SLIDING * norm(velocity)
  );
}

function flood(seed: Facet, most: number, admits: (facet: Facet) => boolean): Facet[] {
  const found = [seed];
  seed.metBy = found;
  for (const { neighbours } of found)
    for (const next of neighbours) {
      if (next.metBy === found) continue;
      next.metBy = found;
      if ((next.area === 0 || admits(next)) && found.push(next) === most) return found;
    }
  return found;
}

/** Fits a motion near a seed, takes in twice as many of the facets that it slides along, and so on until there are no more. */
export function growPatch(seed: Facet): Patch | undefined {
  const near = flood(seed, FIRST, () => true);
  let [facets, patch]: [Facet[], Patch | undefined] = [near, undefined];
  for (let most = 2 * FIRST, stalls = 0; most <= MOST && stalls < 3; most *= 2) {
    const helix = slidingMotion(facets);
    if (!helix) return undefined;
    const facing = near.reduce((sum, facet) => sum + facet.area * dot(facet.normal, spokeTo(helix, facet.centre)), 0);
    const radius = norm(spokeTo(helix, seed.centre));
    const band = Math.max(BAND.least, BAND.share * radius);
    const before = facets.length;
    const side = { helix, isInside: facing < 0 };
    facets = flood(seed, most, (facet) => slidesAlong(side, facet, radius, band));
    if (facets.length < FIRST / 2) return undefined;
    if (facets.length < 1.1 * before) stalls++;
    patch = { ...side, facets };
  }
  return patch;
}
