import { type TriangleTree, thicknessAt } from "@toolroom/geometry";
import { add, cross, dot, normalize, scale, type Vec3 } from "@toolroom/model";

/** The section behind a point of the surface, taken as a rectangle. */
export interface Wall {
  /** mm */
  thickness: number;
  /** Its thickness over its width: 0 for a broad wall, and 1 for a rod. */
  aspect: number;
  /** How much of a skin its face counts for. A wall's two faces carry it, and its rims next to nothing. */
  breadth: number;
  /** Whether it has a face opposite. A rim has not, nor has the back of a rib. */
  isPaired: boolean;
}

/** A ray that is longer than this many thicknesses has run along a wall. */
const ALONG = 1.3;
/** The most that a rim leans, as a cosine. A ray that leaves by a flatter face has met the bend of its own wall. */
const LEAN = 0.35;
/** In thicknesses: a rim further off than this holds nothing back. */
const FAR = 20;

/** So that a rim's nodes are not left without volume. */
const LEAST_BREADTH = 0.03;

/** A wall has room for a ball of this share of its thickness, or else it is thinner than it was read. */
const ROOM = 0.6;

/** A ray that runs beside a corner, or along a face, reads a wall's length. So this steps off the near faces, and reads across them. */
function checkedThickness(tree: TriangleTree, normals: Vec3[], point: Vec3, inward: Vec3): number {
  let thickness = thicknessAt(tree, point, inward);
  let middle = add(point, scale(inward, thickness / 2));
  for (let turn = 0; turn < 3 && thickness > 0; turn++) {
    const near = tree.nearest(middle, (ROOM * thickness) / 2);
    if (!near) break;
    const way = scale(normals[tree.met], -1);
    const across = tree.exit(add(near, scale(way, 1e-4)), way);
    if (across < ROOM * thickness && across > 1e-3) thickness = across;
    middle = add(near, scale(way, Math.min(across, thickness) / 2));
  }
  return thickness;
}

/** `normals` are those of the tree's triangles, and `point` is just inside the one whose normal is `out`. */
export function wallAt(tree: TriangleTree, normals: Vec3[], point: Vec3, out: Vec3): Wall | undefined {
  const inward = scale(out, -1);
  const [thickness, through] = [checkedThickness(tree, normals, point, inward), tree.exit(point, inward)];
  if (!(thickness > 0)) return undefined;
  const first = normalize(cross(out, Math.abs(out[0]) < 0.9 ? [1, 0, 0] : [0, 1, 0]));
  const narrowest = (reach: (way: Vec3) => number) =>
    Math.min(
      ...[first, cross(out, first)].map((way) => {
        const one = reach(way);
        return one < Infinity ? one + reach(scale(way, -1)) : one;
      }),
    );

  // The breadths of a rectangle's four faces add up to its perimeter.
  if (through > ALONG * thickness) {
    const under = add(point, scale(inward, thickness / 10));
    const isRim = narrowest((way) => tree.exit(under, way)) < 2 * thickness;
    const aspect = isRim ? thickness / through : 0;
    return { thickness, aspect, breadth: isRim ? LEAST_BREADTH + ((1 + aspect) * aspect) / 2 : 1, isPaired: false };
  }

  const middle = add(point, scale(inward, thickness / 2));
  const width = narrowest((way) => {
    const reach = tree.exit(middle, way);
    if (reach > FAR * thickness) return Infinity;
    const rim = normals[tree.met];
    if (Math.abs(dot(rim, out)) > LEAN || dot(rim, way) < 0.5) return Infinity;
    // At a corner the wall goes on, round it.
    const short = add(middle, scale(way, Math.max(0, reach - thickness / 4)));
    return [out, inward].some((up) => tree.exit(short, up) > thickness) ? Infinity : reach * dot(rim, way);
  });
  const aspect = Math.min(1, thickness / width);
  return { thickness, aspect, breadth: (1 + aspect) * (1 - aspect ** 2 / 2), isPaired: true };
}

/** A wall under this share of that at a triangle's middle is another, and the cosine between its two faces. */
const PINCH = { share: 0.5, cosine: -0.9 };

/**
 * The flat back of a hinge has no crease, so a triangle may lie partly over it and give the melt a way past. Such a one
 * gets the wall that resists as its parts do in series. `samples` are just inside it.
 */
export function pinched(wall: Wall, tree: TriangleTree, normals: Vec3[], samples: Vec3[], out: Vec3): Wall {
  let sum = 0;
  for (const point of samples) {
    const through = tree.exit(point, scale(out, -1));
    const isPinch = through < PINCH.share * wall.thickness && dot(normals[tree.met], out) < PINCH.cosine;
    sum += isPinch ? (wall.thickness / through) ** 2 : 1;
  }
  return sum > samples.length ? { ...wall, thickness: wall.thickness / Math.sqrt(sum / samples.length) } : wall;
}
