import { assembleAsBuilt } from "@toolroom/assembly";
import { readDesign, setDrawingAngle } from "@toolroom/document";
import { type BuildFolder, drawingFiles, type ExactOptions, stampOf, withEdges } from "@toolroom/engine";
import type { Angle, Build, Catalog } from "@toolroom/model";
import type * as Y from "yjs";

/** Adds a build's drawings to its folder and its report. */
export async function addDrawings(
  folder: BuildFolder,
  doc: Y.Doc,
  catalog: Catalog,
  build: Build,
  angle: Angle | undefined,
  options: Required<ExactOptions>,
): Promise<void> {
  if (angle) setDrawingAngle(doc, angle);
  const design = readDesign(doc);
  const assembly = assembleAsBuilt(design, catalog, build);
  const mould = await withEdges({ assembly, build, meshOf: options.engine.mesh }, options);
  options.onStage("Drawing");
  const { files, drawings, sheets } = await drawingFiles(mould, stampOf(design.name));
  for (const [path, content] of files) folder.files.set(path, () => content);
  Object.assign(folder.report, { drawings, sheets });
}
