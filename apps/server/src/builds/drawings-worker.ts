import { assembleAsBuilt } from "@toolroom/assembly";
import { loadCatalog } from "@toolroom/catalog";
import type { DrawingStamp } from "@toolroom/engine";
import { DrawingSet, loadKernel, studyFile, writeDrawing, writeDrawingBook } from "@toolroom/engine/drawings";
import { type Build, type Design, type DrawingFormat, type Mesh, meshIn } from "@toolroom/model";
import { recordPdf } from "../review/record.ts";
import { serveJobs } from "./serve-jobs.ts";

const catalog = loadCatalog();
await loadKernel();

export interface DrawingInput {
  design: Design;
  build: Build;
  meshes: Map<string, Mesh>;
  /** `PartEdges`, each as JSON. */
  edges: string[];
  stamp: DrawingStamp;
  isAnonymous: boolean;
  ids: string[];
}

function draw({ design, build, meshes, edges, stamp, isAnonymous, ids }: DrawingInput) {
  const assembly = assembleAsBuilt(design, catalog, build);
  const meshOf = (hash: string) => meshIn(meshes, hash);
  const set = new DrawingSet(
    { assembly, build, meshOf, edges: edges.map((json) => JSON.parse(json)) },
    stamp,
    isAnonymous,
  );
  return ids.map((id) => set.draw(id));
}

const jobs = {
  /** Here because the fonts are. */
  record: recordPdf,

  studyFile,

  /** As JSON, to a micrometre of paper: made here, the relay's thread need not walk it. */
  sheets: (input: DrawingInput) =>
    JSON.stringify(draw(input)[0], (key, value) =>
      typeof value === "number" && key !== "scale" ? Math.round(value * 1000) / 1000 : value,
    ),

  /** Without a format, all of them in one PDF. */
  file({ format, ...input }: DrawingInput & { format?: DrawingFormat }) {
    const drawings = draw(input);
    return format ? writeDrawing(drawings[0], format, input.stamp) : writeDrawingBook(drawings, input.stamp);
  },
};

export type DrawingsJobs = typeof jobs;

serveJobs(jobs);
