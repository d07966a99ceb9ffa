import { verticalRays } from "@toolroom/geometry";
import { add, cross, type Mesh, norm, normalize, scale, type Vec3 } from "@toolroom/model";
import { slopesOf } from "../boundary/geometry.ts";
import { Outline } from "../boundary/outline.ts";
import type { Face } from "../boundary/topology.ts";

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

/** Points just outside a face, each with the mm² of it that it stands for. */
export const outsideOf = (face: Face, rows: number): { at: Vec3; area: number }[] =>
  Outline.of(face)
    .samples(rows)
    .map(({ uv, area }) => {
      const normal = cross(...slopesOf(face.surface, uv));
      return {
        at: add(face.surface.at(uv), scale(normalize(normal), face.reversed ? -PROBE : PROBE)),
        area: area * norm(normal),
      };
    });

/** Whether the halves can meet at a point, with the cavity towards `normal`: each side is its half's, or an undercut. */
export function canMeetAt({ product, cavity, core }: Probes, at: Vec3, normal: Vec3): boolean {
  const [over, under] = [PROBE, -PROBE].map((by) => add(at, scale(normal, by)));
  return !(product(over) || core(over) || product(under) || cavity(under));
}
