import { bordersOf, SAME_HEIGHT, silhouette } from "@toolroom/geometry";
import type { Mesh, Vec3 } from "@toolroom/model";
import { guidesAlong, type PickedEdit } from "../picks/guides.ts";
import { raysOf } from "../rays.ts";
import { drawnRims } from "./drawn-rims.ts";
import { facetsByFacing, planFor } from "./envelopes.ts";
import { GuidedLoops } from "./guided-loop.ts";
import { type OutlineEdge, traceOutline } from "./outline.ts";
import { bestLevel } from "./parting-level.ts";
import type { PartingSheet } from "./sheet-field.ts";
import { fieldOf } from "./sheet-line.ts";

const lengthOf = (edges: OutlineEdge[]) => edges.reduce((sum, { length }) => sum + length, 0);

const allowsLevel = ({ ends }: OutlineEdge) =>
  ends.every(({ wall }) => wall.low <= SAME_HEIGHT && wall.high >= -SAME_HEIGHT);

/**
 * The height to which the main level should move, where people have led most of the line away from Z = 0. Left there,
 * the land would stand on a plinth or lie in a moat.
 */
export function pickedLevel(product: Mesh, edits: (PickedEdit | PartingSheet)[]): number {
  const plan = planFor(product);
  const [up, down] = facetsByFacing(plan, product).map(bordersOf);
  const loops = traceOutline(plan, ...silhouette(plan, up, down), raysOf(product)).filter(({ hole }) => !hole);
  const guides = edits.flatMap((edit) => {
    if ("kind" in edit) return [...edit.guides, ...drawnRims(plan, loops, edit.points)];
    const field = fieldOf(edit, []);
    const on = (point: number): Vec3 => [
      plan.x[point],
      plan.y[point],
      field?.near(plan.x[point], plan.y[point]) ?? Number.NaN,
    ];
    const paths = loops.map(({ edges }) => [...edges, edges[0]].map(({ from }) => on(from)));
    return paths.filter((path) => path.every(([, , z]) => !Number.isNaN(z))).flatMap(guidesAlong);
  });
  const [guided, edges] = [new GuidedLoops(plan, guides), loops.flatMap((loop) => loop.edges)];
  const led = edges.filter(allowsLevel).flatMap((edge) => guided.edgesFor(edge).filter((each) => !allowsLevel(each)));
  return lengthOf(led) > lengthOf(edges) / 2 ? bestLevel(led, "lowest") : 0;
}
