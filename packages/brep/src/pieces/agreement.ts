import { meshBox, type Stretch, verticalRays } from "@toolroom/geometry";
import { boxSize, formatNumber, type Mesh, TOLERANCE, unionBox } from "@toolroom/model";
import type { Hollow } from "./hollows.ts";

/** mm along a ray, and across it, by which two meshes of one solid may differ at the usual tolerance. */
const [ALONG, ACROSS] = [0.08, 0.03];
/** mm² in plan that may differ by more, and the share of a small part's plan that may. */
const [MOST_AREA, MOST_SHARE] = [0.5, 0.01];
/** mm² of plan for each ray, within these numbers of rays. */
const [CELL, FEWEST, MOST] = [0.04, 4000, 200_000];
/** Of a hollow, at each end, where there may be steel: a ray meets the facets of a steep bore a long way off. */
const END_SHARE = 0.05;
/** The plastic ratio, whose inverse powers spread points evenly over a square without lining them up with any wall. */
const RATIO = 1.324717957244746;

const lengthOf = (stretches: Stretch[]): number => stretches.reduce((sum, [from, to]) => sum + to - from, 0);

const shared = (some: Stretch[], others: Stretch[]): Stretch[] =>
  some.flatMap(([a, b]) =>
    others.flatMap(([c, d]): Stretch[] => (a < d && c < b ? [[Math.max(a, c), Math.min(b, d)]] : [])),
  );

/** What lies in one list and not in the other. */
function unshared(some: Stretch[], others: Stretch[]): Stretch[] {
  const stretches: Stretch[] = [];
  const ends = some
    .concat(others)
    .flat()
    .sort((a, b) => a - b);
  for (let i = 0; i < ends.length; i += 2) stretches.push([ends[i], ends[i + 1]]);
  return stretches;
}

const isAlike = (some: Stretch[], others: Stretch[], gap: number): boolean =>
  some.length === others.length &&
  some.reduce((sum, [from, to], i) => sum + Math.abs(from - others[i][0]) + Math.abs(to - others[i][1]), 0) <= gap;

/** The mesh that was checked and approved, which a solid must agree with. */
export interface Truth {
  mesh: Mesh;
  /** mm to which its product was meshed. */
  tolerance?: number;
  hollows?: Hollow[];
}

/** How a solid's mesh differs from the truth by more than facets explain, if it does. */
export function disagreement(own: Mesh, { mesh, tolerance = 0, hollows = [] }: Truth): string | undefined {
  const [found, wanted] = [verticalRays(own), verticalRays(mesh)];
  const box = unionBox([meshBox(own), meshBox(mesh)]);
  for (const { foot, height, why } of hollows) {
    const [from, to] = [Math.max(foot[2], box.min[2]), Math.min(foot[2] + height, box.max[2])];
    const margin = Math.min(0.45 * (to - from), ALONG + END_SHARE * (to - from));
    if (from < to && shared(found(foot[0], foot[1]), [[from + margin, to - margin]]).length > 0) return why;
  }

  const coarseness = Math.max(1, tolerance / TOLERANCE.usual);
  const [along, across] = [ALONG * coarseness, ACROSS * coarseness];
  /** On a wall with little draft a facet's sag is a long way along a ray, but at other heights for the rays beside it. */
  function wrongAt(x: number, y: number): Stretch | undefined {
    if (isAlike(found(x, y), wanted(x, y), along)) return undefined;
    const wrong = [-across, across]
      .flatMap((by) => [unshared(found(x + by, y), wanted(x + by, y)), unshared(found(x, y + by), wanted(x, y + by))])
      .reduce(shared, unshared(found(x, y), wanted(x, y)));
    return lengthOf(wrong) > along ? wrong.sort((a, b) => b[1] - b[0] - (a[1] - a[0]))[0] : undefined;
  }

  const [width, length] = boxSize(box);
  const count = Math.min(MOST, Math.max(FEWEST, Math.ceil((width * length) / CELL)));
  const places: number[][] = [];
  for (let i = 1; i <= count; i++) {
    const [x, y] = [box.min[0] + ((i / RATIO) % 1) * width, box.min[1] + ((i / RATIO ** 2) % 1) * length];
    const wrong = wrongAt(x, y);
    if (wrong) places.push([x, y, wrong[0]]);
  }
  const area = (places.length / count) * width * length;
  if (area <= Math.min(MOST_AREA, MOST_SHARE * width * length)) return undefined;
  const [x, y, z] = places[0].map((mm) => formatNumber(mm, 1));
  return `its exact solid differs from its mesh over ${formatNumber(area, 1)} mm², as at X ${x}, Y ${y}, Z ${z}`;
}
