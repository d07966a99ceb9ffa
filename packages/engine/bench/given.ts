import { existsSync, readFileSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import type { ProductFile } from "@toolroom/model";
import type { Engine } from "../src/index.ts";

export const CORPUS = process.env.CORPUS_DIR ?? "../shared/corpus";
const REFERENCE = join(CORPUS, "parts/cartridge-top.step");

/** The file named on the command line, or else the reference product, or else the sample. */
export function benchProduct(engine: Engine): ProductFile {
  const [given] = process.argv.slice(2);
  const path = given ? resolve(process.env.INIT_CWD ?? ".", given) : existsSync(REFERENCE) ? REFERENCE : undefined;
  return path ? { bytes: readFileSync(path), fileName: basename(path) } : engine.sample();
}
