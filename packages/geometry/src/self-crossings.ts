import {
  add,
  areaVector,
  cornerPoint,
  cross,
  dot,
  type Mesh,
  norm,
  normalize,
  scale,
  subtract,
  type Vec3,
} from "@toolroom/model";
import { boxTree } from "./box-tree.ts";
import { type VerticalRays, verticalRays } from "./rays.ts";

/** The line along which two triangles pass through each other. */
export type Crossing = [from: Vec3, to: Vec3];

/** mm by which single precision may put a corner through a face that it only touches. */
const ROUNDING = 0.001;

/** Four a triangle: its unit normal, and how far along that it lies. Not numbers, if it has no area. */
function planesOf(mesh: Mesh): Float64Array {
  const { positions, indices } = mesh;
  const planes = new Float64Array((indices.length / 3) * 4);
  for (let i = 0, at = 0; i < indices.length; i += 3, at += 4) {
    const area = areaVector(mesh, i / 3);
    const size = norm(area);
    for (let k = 0; k < 3; k++) {
      planes[at + k] = area[k] / size;
      planes[at + 3] += planes[at + k] * positions[indices[i] * 3 + k];
    }
  }
  return planes;
}

/** Whether two boxes of six numbers each overlap or touch. */
const meet = (boxes: Float32Array, a: number, b: number): boolean =>
  boxes[a] <= boxes[b + 3] &&
  boxes[b] <= boxes[a + 3] &&
  boxes[a + 1] <= boxes[b + 4] &&
  boxes[b + 1] <= boxes[a + 4] &&
  boxes[a + 2] <= boxes[b + 5] &&
  boxes[b + 2] <= boxes[a + 5];

/** Each pair of triangles whose boxes meet, once, until `visit` returns true. */
function forNearPairs(mesh: Mesh, visit: (a: number, b: number) => boolean): void {
  const { boxes, links, order, bounds } = boxTree(mesh);
  const girth = (at: number) =>
    boxes[at + 3] - boxes[at] + boxes[at + 4] - boxes[at + 1] + boxes[at + 5] - boxes[at + 2];
  const within = (a: number, b: number): boolean => {
    if (!meet(boxes, a * 6, b * 6)) return false;
    const firstA = links[a * 2];
    const firstB = links[b * 2];
    const countA = links[a * 2 + 1];
    const countB = links[b * 2 + 1];
    if (countA === 0 && a === b)
      return within(firstA, firstA) || within(firstA + 1, firstA + 1) || within(firstA, firstA + 1);
    if (countA === 0 && (countB > 0 || girth(a * 6) > girth(b * 6))) return within(firstA, b) || within(firstA + 1, b);
    if (countB === 0) return within(a, firstB) || within(a, firstB + 1);
    for (let i = firstA; i < firstA + countA; i++)
      for (let j = a === b ? i + 1 : firstB; j < firstB + countB; j++)
        if (meet(bounds, order[i] * 6, order[j] * 6) && visit(order[i], order[j])) return true;
    return false;
  };
  if (order.length > 0) within(0, 0);
}

/** Tells whether a point is enclosed twice, or by a surface that is inside out. No point of a sound solid is. */
function misenclosure(mesh: Mesh): (point: Vec3) => boolean {
  let rays: VerticalRays[] | undefined;
  return ([x, y, z]) => {
    rays ??= [verticalRays(mesh, undefined, 2), verticalRays({ ...mesh, indices: mesh.indices.toReversed() })];
    return rays.some((ray) => ray(x, y).some(([from, to]) => from < z && z < to));
  };
}

/**
 * Where a closed surface passes through itself by more than `slack` mm, up to `most` places. Faces that only touch do not
 * cross. By Möller's test (1997): each triangle cuts the other's plane, and the two cuts overlap.
 */
export function selfCrossings(mesh: Mesh, slack: number, most = Infinity): Crossing[] {
  const { positions: p, indices } = mesh;
  const planes = planesOf(mesh);
  const height = (corner: number, over: number) => {
    const at = indices[corner] * 3;
    return (
      planes[over * 4] * p[at] +
      planes[over * 4 + 1] * p[at + 1] +
      planes[over * 4 + 2] * p[at + 2] -
      planes[over * 4 + 3]
    );
  };
  const reach = (triangle: number, through: number) => {
    const a = height(triangle * 3, through);
    const b = height(triangle * 3 + 1, through);
    const c = height(triangle * 3 + 2, through);
    return Math.min(Math.max(a, b, c), -Math.min(a, b, c));
  };
  const pointOf = (corner: number) => cornerPoint(mesh, corner);
  const normalOf = (t: number): Vec3 => [planes[t * 4], planes[t * 4 + 1], planes[t * 4 + 2]];
  /** The two ends of a triangle's cut through another's plane, in order along a line. */
  const cut = (triangle: number, through: number, along: Vec3): Vec3[] =>
    [0, 1, 2]
      .flatMap((k): Vec3[] => {
        const [from, to] = [triangle * 3 + k, triangle * 3 + ((k + 1) % 3)];
        const [start, end] = [height(from, through), height(to, through)];
        if (start > 0 === end > 0) return [];
        return [add(pointOf(from), scale(subtract(pointOf(to), pointOf(from)), start / (start - end)))];
      })
      .sort((first, second) => dot(subtract(first, second), along));

  const isMisenclosed = misenclosure(mesh);
  /** Triangles smaller than the slack cannot show how deep a crossing goes, so look for that much beyond both. */
  const goesDeep = (a: Vec3, b: Vec3, at: Vec3) =>
    [slack, -slack].some((depth) => {
      const beyond = add(at, scale(add(a, b), depth / (1 + dot(a, b))));
      return [a, b].every((normal) =>
        [0.5, -0.5].every((way) => isMisenclosed(add(beyond, scale(normal, way * slack)))),
      );
    });

  const found: Crossing[] = [];
  forNearPairs(mesh, (a, b) => {
    if (!(reach(a, b) > ROUNDING && reach(b, a) > ROUNDING)) return false;
    const along = normalize(cross(normalOf(a), normalOf(b)));
    const [[fromA, toA], [fromB, toB]] = [cut(a, b, along), cut(b, a, along)];
    const from = dot(subtract(fromA, fromB), along) > 0 ? fromA : fromB;
    const to = dot(subtract(toA, toB), along) < 0 ? toA : toB;
    const least = Math.min(reach(a, b), reach(b, a), dot(subtract(to, from), along));
    if (least > slack || (least > ROUNDING && goesDeep(normalOf(a), normalOf(b), scale(add(from, to), 0.5))))
      found.push([from, to]);
    return found.length >= most;
  });
  return found;
}
