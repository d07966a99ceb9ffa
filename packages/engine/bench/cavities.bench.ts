// Many cavities against one, and a family against its products one by one. Each mould is made in a process of its own.
import { execFileSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { loadCatalog } from "@toolroom/catalog";
import { addProduct, applyProposal, initDocument, nextMember, readDesign, setProduct } from "@toolroom/document";
import { productsOf } from "@toolroom/model";
import * as Y from "yjs";
import { assetHash, createEngine } from "../src/index.ts";
import { CORPUS } from "./given.ts";

interface Cost {
  seconds: number;
  megabytes: number;
  parts: number;
  errors: number;
}

/** From the files to the solids. */
async function measure(cavities: number, paths: string[]): Promise<Cost> {
  const start = process.cpuUsage();
  const [catalog, doc] = [loadCatalog(), new Y.Doc()];
  const engine = await createEngine(catalog);
  const files = paths.map((path) => ({ bytes: readFileSync(path), fileName: basename(path) }));
  const [first, ...others] = files.map((file) => ({ ...file, asset: assetHash(file.bytes), bodies: [1] }));
  initDocument(doc, "Bench");
  setProduct(doc, catalog, first);
  for (const file of others) addProduct(doc, nextMember(productsOf(readDesign(doc))), file);
  const assets = async (hash: string) => [first, ...others].find(({ asset }) => asset === hash)?.bytes;
  applyProposal(doc, await engine.propose(readDesign(doc), assets, { cavities }));
  const { parts, findings } = await engine.build(readDesign(doc), assets);
  const { user, system } = process.cpuUsage(start);
  return {
    seconds: (user + system) / 1e6,
    megabytes: process.resourceUsage().maxRSS / 1024,
    parts: parts.length,
    errors: findings.filter(({ severity }) => severity === "error").length,
  };
}

function costOf(cavities: number, ...paths: string[]): Cost {
  const env = { ...process.env, MOULD: JSON.stringify([cavities, paths]) };
  const cost: Cost = JSON.parse(
    execFileSync(process.execPath, [...process.execArgv, import.meta.filename], { env, encoding: "utf8" }),
  );
  const label = `${cavities} × ${paths.map((path) => basename(path)).join(" + ")}`;
  console.log(
    `${label.padEnd(66)}${cost.seconds.toFixed(1).padStart(6)} s${cost.megabytes.toFixed(0).padStart(6)} MB  ${cost.parts} parts, ${cost.errors} errors`,
  );
  return cost;
}

function compare(): void {
  console.log("Processor time, and peak memory.\n");
  const button = join(CORPUS, "parts/push-button.step");
  const [one, many] = [costOf(1, button), costOf(64, button)];
  const [time, memory] = [many.seconds / one.seconds, many.megabytes / one.megabytes].map((ratio) => ratio.toFixed(2));
  console.log(`64 cavities take ${time} times the time and ${memory} times the memory of one; target: 3 at most\n`);
  for (const names of [
    ["m5-claw-arm-left", "m5-claw-arm-right"],
    ["m5-stamplc-bottom-shell", "m5-stamplc-face-shell"],
  ]) {
    const paths = names.map((name) => join(CORPUS, "products", `${name}.stl`));
    const apart = paths.reduce((sum, path) => sum + costOf(1, path).seconds, 0);
    console.log(
      `The family takes ${(costOf(1, ...paths).seconds / apart).toFixed(2)} times its products' time; target: 1 at most\n`,
    );
  }
}

if (process.env.MOULD) {
  const [cavities, paths] = JSON.parse(process.env.MOULD);
  console.log(JSON.stringify(await measure(cavities, paths)));
} else if (existsSync(CORPUS)) compare();
else console.log("This needs the products in CORPUS_DIR.");
