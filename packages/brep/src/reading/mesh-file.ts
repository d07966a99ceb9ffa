/// <reference path="./occt-import-js.d.ts" />
import { InputError } from "@toolroom/model";
import type { Imported, Occt, TreeNode } from "occt-import-js";
import { withCascade } from "../cascade.ts";
import { solidsOf } from "../shapes.ts";
import { store } from "../stored.ts";
import { readStep } from "./step.ts";

/** Radians between neighbouring triangles, which keeps the smallest holes round. */
const TURN = 0.5;

let loading: Promise<Occt> | undefined;

const silence = () => {};

const partNames = ({ name, meshes, children }: TreeNode): [mesh: number, name: string][] => [
  ...meshes.map((mesh): [number, string] => [mesh, name]),
  ...children.flatMap(partNames),
];

/** Meshes a file with Open CASCADE, in millimetres. `scale` is what the caller will multiply the result by. */
export async function meshFile(
  method: keyof Occt,
  text: string,
  { tolerance, onStage }: { tolerance: number; onStage(name: string): void },
  scale = 1,
) {
  onStage(`Meshing its faces to ${tolerance} mm`);
  loading ??= import("occt-import-js").then(({ default: load }) => load({ print: silence, printErr: silence }));
  const occt = await loading;
  let imported: Imported;
  try {
    imported = occt[method](new TextEncoder().encode(text), {
      linearUnit: "millimeter",
      linearDeflectionType: "absolute_value",
      linearDeflection: tolerance / scale,
      angularDeflection: TURN,
    });
  } catch {
    // After a trap, the module's memory cannot be trusted with the next file.
    loading = undefined;
    throw new InputError("its geometry is damaged, or too large to mesh. Export it again, or export an STL.");
  }
  if (!imported.success) throw new InputError("its records are damaged or hold no geometry. Export it again.");

  const solids = await withCascade((cascade) => {
    const shape = method === "ReadStepFile" && scale === 1 && readStep(cascade, text);
    return shape ? solidsOf(cascade, shape).map((solid) => store(cascade, solid)) : [];
  });
  const parts = new Map(partNames(imported.root));
  return (imported.meshes ?? []).map(({ name, attributes, index, brep_faces: faces }, i) => {
    const failed = faces.findIndex(({ first, last }) => last < first);
    const named = name || (parts.get(i) ?? "");
    const face = faces.length > 1 ? `face ${failed + 1}` : "a face";
    return {
      name: named,
      positions: attributes.position.array,
      indices: index.array,
      faces,
      solid: solids?.length === imported.meshes?.length ? solids?.[i] : undefined,
      fault: failed < 0 ? undefined : `${face} of ${named || "its solid"} could not be meshed.`,
    };
  });
}
