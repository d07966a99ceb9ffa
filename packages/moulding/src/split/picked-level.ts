import { SAME_HEIGHT } from "@toolroom/geometry";
import type { Mesh, Vec3 } from "@toolroom/model";
import { guidesAlong, type PickedEdit } from "../picks/guides.ts";
import { drawnRims } from "./drawn-rims.ts";
import { GuidedLoops } from "./guided-loop.ts";
import type { OutlineEdge } from "./outline.ts";
import { bestLevel, lengthOf, outlineOf } from "./parting-level.ts";
import type { PartingSheet } from "./sheet-field.ts";
import { fieldOf } from "./sheet-line.ts";

const allowsLevel = ({ ends }: OutlineEdge) =>
  ends.every(({ wall }) => wall.low <= SAME_HEIGHT && wall.high >= -SAME_HEIGHT);

/**
 * The height to which the main level should move, where people have led most of the line away from Z = 0. Left there,
 * the land would stand on a plinth or lie in a moat.
 */
export function pickedLevel(product: Mesh, edits: (PickedEdit | PartingSheet)[]): number {
  const { plan, loops, edges } = outlineOf(product);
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
  const guided = new GuidedLoops(plan, guides);
  const led = edges.filter(allowsLevel).flatMap((edge) => guided.edgesFor(edge).filter((each) => !allowsLevel(each)));
  return lengthOf(led) > lengthOf(edges) / 2 ? bestLevel(led, "lowest") : 0;
}
