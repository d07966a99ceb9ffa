// Exact steel, beside the build that it follows.
import { Assembly, recallImpression } from "@toolroom/assembly";
import { readDesign, setField } from "@toolroom/document";
import { writeModel } from "@toolroom/formats";
import { type Build, measurementsOf } from "@toolroom/model";
import { modelFile } from "../src/index.ts";
import { exactSteel } from "../src/outputs/exact/index.ts";
import { copiesAmong } from "../src/outputs/exports/models.ts";
import { builtRecipes } from "../src/steel/recipe.ts";
import { benchProduct } from "./given.ts";
import { benchProject } from "./project.ts";

const start = performance.now();
const project = await benchProject(benchProduct);
await project.propose(1);
const first = await project.build();
const cold = performance.now() - start;
const options = { engine: project.engine, assets: async () => project.file.bytes };

const mouldOf = (build: Build) => ({
  assembly: new Assembly(readDesign(project.doc), project.catalog, recallImpression(measurementsOf(build))),
  build,
  meshOf: project.engine.mesh,
});

/** Those that the product shapes, or else all the others. */
async function row(label: string, build: Build, isMoulded: boolean) {
  const mould = mouldOf(build);
  const recipeOf = builtRecipes(mould.assembly, mould.meshOf);
  const sets = copiesAmong(mould, build.parts).filter(({ parts }) => recipeOf(parts[0])?.isMoulded === isMoulded);
  const from = performance.now();
  const steel = exactSteel(mould, options);
  const made = await Promise.all(sets.map(({ parts }) => steel.of(parts[0])));
  const ms = performance.now() - from;
  const exact = made.map((result) => ("exact" in result ? result.exact : undefined));
  console.log(
    `${label.padEnd(36)}${(ms / 1000).toFixed(1).padStart(6)} s ${(ms / cold).toFixed(2).padStart(6)} ×  ${exact.filter(Boolean).length} of ${made.length} exact`,
  );
  return sets.map((set, i) => ({ ...set, exact: exact[i] }));
}

console.log(`\nExact steel for ${project.file.fileName}. The baseline is its build: ${(cold / 1000).toFixed(1)} s.`);
await row("Moulded pieces, cold", first, true);
await row("All other parts, cold", first, false);
const [move] = project.pinMoves(0.3);
if (move) setField(project.doc, ...move);
const build = await project.build();
const moulded = await row(move ? "Moulded pieces, after a moved pin" : "Moulded pieces, cached", build, true);
const others = await row(move ? "All other parts, after a moved pin" : "All other parts, cached", build, false);
console.log(
  `${"Peak memory of the process".padEnd(36)}${(process.resourceUsage().maxRSS / 2 ** 20).toFixed(2).padStart(6)} GB`,
);

/** The same file with facets for the moulded pieces alone. */
const children = [...moulded.map((set) => ({ ...set, exact: undefined })), ...others].flatMap(
  ({ name, parts, exact }) => {
    const shape = { name, colour: "#808080", mesh: project.engine.mesh(parts[0].mesh), exact };
    return parts.map(({ name, frame }) => ({ name, shape, frame }));
  },
);
const faceted = (await writeModel("step", { name: "Mould", children })).length;
const { length } = (await modelFile(mouldOf(build), build.parts, "step", options)).bytes;
const megabytes = (bytes: number) => (bytes / 2 ** 20).toFixed(1);
console.log(
  `${"The mould as STEP".padEnd(36)}${megabytes(length).padStart(6)} MB ${(length / faceted).toFixed(2).padStart(5)} ×  of ${megabytes(faceted)} MB with faceted moulded pieces`,
);
