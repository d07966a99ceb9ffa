import { TriangleTree, verticalRays } from "@toolroom/geometry";
import { type Mesh, memoized, type Vec3 } from "@toolroom/model";

export const raysOf = memoized((mesh: Mesh) => verticalRays(mesh));

export const isWithin = (mesh: Mesh, [x, y, z]: Vec3): boolean =>
  raysOf(mesh)(x, y).some(([from, to]) => from <= z && z <= to);

/** For rays in any direction, and nearest points. */
export const treeOf = memoized((mesh: Mesh) => new TriangleTree(mesh));
