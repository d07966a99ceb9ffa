import { verticalRays } from "@toolroom/geometry";
import type { Mesh, Vec3 } from "@toolroom/model";

/** mm from a surface at which the meshes can tell its two sides apart. */
export const PROBE = 0.05;

type Holds = (at: Vec3) => boolean;

/** What the mesh's split has at a point. */
export type Probes = Record<"product" | "cavity" | "core", Holds>;

/** Whether a point is in a closed mesh. The mesh is not sorted for rays until it is first asked. */
export function inside(mesh: Mesh): Holds {
  let rays: ReturnType<typeof verticalRays> | undefined;
  return ([x, y, z]) => {
    rays ??= verticalRays(mesh);
    return rays(x, y).some(([from, to]) => from < z && z < to);
  };
}

/** Whether a point is in it with `PROBE` to spare along each axis. */
export const deepIn = (holds: Holds, at: Vec3): boolean =>
  [0, 1, 2].every((k) => [-PROBE, PROBE].every((by) => holds(at.with(k, at[k] + by) as Vec3)));
