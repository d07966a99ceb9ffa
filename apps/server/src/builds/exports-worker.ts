import type { Numbering } from "@toolroom/cam";
import { loadCatalog } from "@toolroom/catalog";
import { createEngine, handOver, type Machined, machineStored, modelFile, partEdges } from "@toolroom/engine";
import type { BuiltPart, ModelFormat, PostName, Program, Version } from "@toolroom/model";
import { type Recorded, recordPdf } from "../review/record.ts";
import type { JobContext } from "./jobs.ts";
import { serveJobs } from "./serve-jobs.ts";
import { mouldOf, type StoredMould } from "./stored-mould.ts";

const catalog = loadCatalog();

interface ModelInput extends StoredMould {
  parts: BuiltPart[];
  format: ModelFormat;
  about: string;
  isFlat: boolean;
  withProduct: boolean;
}

interface HandOverInput extends StoredMould {
  version: Version;
  post: PostName;
  /** One for each of the version's decisions. */
  records: Recorded[];
  machined: Machined;
  numbering: Numbering;
}

const jobs = {
  async model({ parts, format, about, isFlat, withProduct, ...stored }: ModelInput, context: JobContext) {
    const options = { ...context, about, isFlat, withProduct };
    const { stem, bytes, findings } = await modelFile(mouldOf(stored, catalog), parts, format, options);
    return { name: `${stem}.${format}`, bytes, notes: findings.map(({ message }) => message) };
  },

  /** As JSON, with the seven decimals that keep a direction true to a micrometre over a plate. */
  edges: async ({ part, ...stored }: StoredMould & { part: BuiltPart }, context: JobContext) =>
    JSON.stringify(await partEdges(mouldOf(stored, catalog), part, context), (_, value) =>
      typeof value === "number" ? Number(value.toFixed(7)) : value,
    ),

  /** `known` are those of the build's programs that have been made already. They are not sent back. */
  async programs({ known, ...stored }: StoredMould & { known: Program[] }, { assets, onStage }: JobContext) {
    // An engine of its own each time: packages are rare, and a cache would only hold memory.
    const engine = await createEngine(catalog);
    const machined = await machineStored(mouldOf(stored, catalog), known, { engine, assets, onStage }).finally(
      engine.dispose,
    );
    return { ...machined, programs: machined.programs.filter((program) => !known.includes(program)) };
  },

  async handOver(input: HandOverInput, context: JobContext) {
    const records = await Promise.all(input.records.map(recordPdf));
    const { stem, bytes, notes } = await handOver({ ...input, ...context, mould: mouldOf(input, catalog), records });
    return { name: `${stem}.zip`, bytes, notes };
  },
};

export type ExportsJobs = typeof jobs;

serveJobs(jobs);
