// What leaves the design office, beside the cold build that it is made from.
import { Assembly, recallImpression } from "@toolroom/assembly";
import { readDesign } from "@toolroom/document";
import { MODEL_FORMATS, measurementsOf } from "@toolroom/model";
import { drawingFiles, modelFile, stampOf, withEdges } from "../src/index.ts";
import { benchProduct } from "./given.ts";
import { benchProject } from "./project.ts";

const start = performance.now();
const project = await benchProject(benchProduct);
await project.propose(1);
const build = await project.build();
const cold = performance.now() - start;

const design = readDesign(project.doc);
const assembly = new Assembly(design, project.catalog, recallImpression(measurementsOf(build)));
const mould = { assembly, build, meshOf: project.engine.mesh };
const options = { engine: project.engine, assets: async () => project.file.bytes };

async function row(label: string, make: () => Promise<string>): Promise<void> {
  const from = performance.now();
  const made = await make();
  const ms = performance.now() - from;
  console.log(
    `${label.padEnd(24)}${(ms / 1000).toFixed(1).padStart(6)} s ${(ms / cold).toFixed(2).padStart(6)} ×  ${made}`,
  );
}

console.log(
  `\nOutputs of ${build.parts.length} parts, from cold. The baseline is their build: ${(cold / 1000).toFixed(1)} s.`,
);
for (const format of MODEL_FORMATS)
  await row(`The mould as ${format.toUpperCase()}`, async () => {
    const { bytes } = await modelFile(mould, build.parts, format, { ...options, withProduct: true });
    return `${(bytes.length / 2 ** 20).toFixed(1)} MB`;
  });
// After STEP, which has made the exact steel.
await row("Every drawing", async () => {
  const { files } = await drawingFiles(await withEdges(mould, options), stampOf(design.name));
  return `${files.size} files`;
});
