import { edgeKey, type Facet, type Plan } from "@toolroom/geometry";
import { add, cross, dot, memoized, normalize, scale, subtract, type Vec3 } from "@toolroom/model";
import type { Envelopes } from "./envelopes.ts";
import { inPlan, type Layout, LEVEL, type Post } from "./layout.ts";
import type { PartingLine } from "./parting-line.ts";
import { isIn, type Plane } from "./patchwork.ts";
import { span } from "./span.ts";

/** The least Z of the normal of a face that is worth extending. A steeper one is the hole's own wall, or its chamfer. */
const FLATTISH = 0.35;
/** The least volume between three unit normals whose planes meet at a clear point. */
const ASKEW = 0.02;

const facetsBySide = memoized((facets: Facet[]) => {
  const bySide = new Map<number, Facet>();
  for (const facet of facets)
    for (let k = 0; k < 3; k++) bySide.set(edgeKey(facet.points[k], facet.points[(k + 1) % 3]), facet);
  return bySide;
});

function planeOf({ x, y }: Plan, { points, heights }: Facet): Plane {
  const [a, b, c] = points.map((point, k): Vec3 => [x[point], y[point], heights[k]]);
  const normal = normalize(cross(subtract(b, a), subtract(c, a)));
  return { normal, offset: dot(normal, a) };
}

/** For each side of a ring that runs against its line: the flattest face of the product that ends there, if one does. */
function facesBeside(plan: Plan, { top, bottom }: Envelopes, ring: Post[]): (Plane | undefined)[] {
  return ring.map((post, i) => {
    const { at, on } = ring[(i + 1) % ring.length];
    return [top, bottom]
      .flatMap((facets) => (on && facetsBySide(facets).get(edgeKey(on.edge.from, on.edge.to))) ?? [])
      .map((facet) => planeOf(plan, facet))
      .filter((plane) => plane.normal[2] > FLATTISH && isIn(plane, at) && isIn(plane, post.at))
      .sort((a, b) => b.normal[2] - a.normal[2])[0];
  });
}

/** A window in the corner of three flat faces is closed by all three, out to the point at which they meet. */
function closeCorner(layout: Layout, ring: Post[], beside: (Plane | undefined)[]): boolean {
  const folds: { post: Post; plane: Plane }[] = [];
  const holds = (plane: Plane, i: number) => isIn(plane, ring[(i + 1) % ring.length].at);
  for (const [i, plane] of beside.entries()) {
    if (folds.length > 0 && holds(folds[folds.length - 1].plane, i)) continue;
    if (!plane || folds.push({ post: ring[i], plane }) > 4) return false;
  }
  // The ring may start part of the way along a face.
  if (folds.length === 4 && ring.slice(0, ring.indexOf(folds[1].post)).every((_, i) => holds(folds[3].plane, i)))
    folds.shift();
  if (folds.length !== 3) return false;
  const across = folds.map((_, k) => cross(folds[(k + 1) % 3].plane.normal, folds[(k + 2) % 3].plane.normal));
  const volume = dot(folds[0].plane.normal, across[0]);
  if (Math.abs(volume) < ASKEW) return false;
  const apex = across.map((way, k) => scale(way, folds[k].plane.offset / volume)).reduce(add);
  const sees = ({ at }: Post, i: number) =>
    cross(subtract(at, apex), subtract(ring[(i + 1) % ring.length].at, apex))[2] > 0;
  if (!ring.every(sees)) return false;
  const point = layout.add(inPlan(apex), apex[2]);
  for (const { post } of folds) layout.crease(point, layout.pointOf(post));
  return true;
}

/** Closes a through hole with the faces round it, carried on as far as they can be. Tells whether it could. */
export function shutOff(layout: Layout, line: PartingLine, envelopes: Envelopes): boolean {
  if (line.points.every(({ height }) => Math.abs(height - line.points[0].height) <= LEVEL)) return true;
  const ring = layout.postsOf(line).reverse();
  const beside = facesBeside(layout.plan, envelopes, ring);
  if (beside.some((plane, i) => i % 16 === 0 && plane && ring.every(({ at }) => isIn(plane, at)))) return true;
  const normals = beside.map((plane) => plane?.normal);
  return closeCorner(layout, ring, beside) || span(layout, ring, normals);
}
