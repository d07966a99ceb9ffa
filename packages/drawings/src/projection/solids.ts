import { meshBox, placeSolid, toMesh, toSolid, withKernel } from "@toolroom/geometry";
import { compose, type Frame, IDENTITY, type Mesh, type Point2, placeBox, type TrueEdges } from "@toolroom/model";
import type { Axis } from "./axes.ts";

export interface Solid {
  id: string;
  /** Of the mesh. */
  hash: string;
  mesh: Mesh;
  frame: Frame;
  /** In its own coordinates. */
  axes: Axis[];
  /** Those of its exact solid, which tell what the product makes round. */
  edges?: TrueEdges;
  /** How its cut face is shown. By custom, pins and screws are not hatched. */
  cut: "hatched" | "plain" | "filled";
}

/** A solid in a view's coordinates, with the loops of its cut face if it has one. */
export interface Seen {
  solid: Solid;
  mesh: Mesh;
  frame: Frame;
  loops?: Point2[][];
}

/** mm. A plane through a hole's axis meets its facets' corners exactly; just behind it, none. */
const NUDGE = 0.002;

/** With `level`, whatever is nearer the viewer than that is cut away. */
export function seenIn(view: Frame, solids: Solid[], level?: number): Seen[] {
  return solids.flatMap((solid): Seen | [] => {
    const whole = { solid, mesh: solid.mesh, frame: compose(view, solid.frame) };
    if (level === undefined) return whole;
    const plane = level - NUDGE;
    const { min, max } = placeBox(whole.frame, meshBox(solid.mesh));
    if (min[2] >= plane) return [];
    if (max[2] <= plane) return whole;
    return withKernel((kernel) => {
      const placed = placeSolid(toSolid(kernel, solid.mesh), whole.frame);
      const loops = placed.slice(plane).toPolygons();
      return { solid, mesh: toMesh(placed.trimByPlane([0, 0, -1], -plane)), frame: IDENTITY, loops };
    });
  });
}
