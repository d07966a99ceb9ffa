import type { TopoDS_Shape } from "replicad-opencascadejs";
import { cached } from "../boundary/topology.ts";
import type { Cascade } from "../cascade.ts";
import { compoundOf, usesOf } from "../shapes.ts";

/** A solid, a shell or some loose faces, as a file has them. */
export interface Part {
  name: string;
  shape: TopoDS_Shape;
}

/** Solids, then other shells, and then the loose faces of each group together. Each comes with its first face. */
export function partsOf(cascade: Cascade, whole: TopoDS_Shape, groupOf: (face: TopoDS_Shape) => unknown = () => 0) {
  const loose = new Map<unknown, TopoDS_Shape[]>();
  for (const face of usesOf(cascade, whole, "Face", "Shell")) cached(loose, groupOf(face), () => []).push(face);
  return [
    ...usesOf(cascade, whole, "Solid"),
    ...usesOf(cascade, whole, "Shell", "Solid"),
    ...[...loose.values()].map((faces) => compoundOf(cascade, faces)),
  ].flatMap((shape) =>
    usesOf(cascade, shape, "Face")
      .slice(0, 1)
      .map((face) => ({ shape, face })),
  );
}
