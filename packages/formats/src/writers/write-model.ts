import { gatherMeshes, placeMesh } from "@toolroom/geometry";
import type { ModelFormat } from "@toolroom/model";
import { write3mf } from "./3mf.ts";
import { writeGlb } from "./glb.ts";
import { type Model, partsIn } from "./model.ts";
import { writeStep } from "./step/file.ts";
import { writeStl } from "./stl.ts";

const WRITERS: Record<ModelFormat, (model: Model, about: string) => Uint8Array | Promise<Uint8Array>> = {
  step: writeStep,
  "3mf": write3mf,
  glb: writeGlb,
  stl: (model) => writeStl(gatherMeshes(partsIn(model).map(({ shape, frame }) => placeMesh(shape.mesh, frame)))),
};

/** `about` is a line for the file's header. STL has no place for it, nor for the tree, names and colours. */
export const writeModel = async (format: ModelFormat, model: Model, about = ""): Promise<Uint8Array> =>
  WRITERS[format](model, about);
