// What choosing a gate by simulation adds to a proposal. The baseline is the one coarse fill that its build needs anyway.
import { loadCatalog } from "@toolroom/catalog";
import { initDocument, readDesign, setProduct } from "@toolroom/document";
import { meshVolume } from "@toolroom/geometry";
import { plasticNamed } from "@toolroom/model";
import { coarseSkins, gateScores, tryGates } from "@toolroom/simulation";
import * as Y from "yjs";
import { assetHash, createEngine } from "../src/index.ts";
import { benchProduct } from "./given.ts";

const catalog = loadCatalog();
const engine = await createEngine(catalog);
const { bytes, fileName } = benchProduct(engine);
const { flow: plastic } = plasticNamed(catalog.plastics, "ABS");
if (!plastic) throw new Error("The catalogue's ABS has no viscosity");
const doc = new Y.Doc();
initDocument(doc, fileName);
setProduct(doc, catalog, { asset: assetHash(bytes), fileName });
const { products } = await engine.build(readDesign(doc), async () => bytes);
const product = engine.mesh(products[0].mesh);

function timed<T>(label: string, work: () => T): T {
  const start = performance.now();
  const result = work();
  console.log(`${label.padEnd(52)}${((performance.now() - start) / 1000).toFixed(2).padStart(6)} s`);
  return result;
}

console.log(`\nGates for ${fileName}. Target: the ranking and three fills in 1.5 s.`);
const skins = timed("Baseline: the coarse mesh, which the build shares", () => coarseSkins(product));
const scores = timed(`Ranking ${skins.points.length} places`, () => gateScores(skins));
const best = [...scores.keys()].sort((a, b) => scores[b] - scores[a]);
const shot = { product, plastic, melt: 230, mould: 60, flow: meshVolume(product), most: () => 150 };
for (const [i, label] of ["Baseline: one coarse fill", "A rival's", "A second rival's"].entries())
  timed(label, () => tryGates({ ...shot, gates: [skins.points[best[20 * i]]], pull: [0, 0, 1] }));
