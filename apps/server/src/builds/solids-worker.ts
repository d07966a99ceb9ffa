import { loadCatalog } from "@toolroom/catalog";
import { allMeshHashes, createEngine, type ProposeOptions, type Source, Superseded } from "@toolroom/engine";
import type { ReadProduct } from "@toolroom/formats";
import type { Design } from "@toolroom/model";
import { type CurrentObject, markCurrentObject } from "./current-object.ts";
import type { JobContext } from "./jobs.ts";
import { SOLIDS_CACHE_BYTES } from "./memory.ts";
import { type PackedDesign, unpackDesign } from "./packed-design.ts";
import { serveJobs } from "./serve-jobs.ts";

const engine = await createEngine(loadCatalog(), SOLIDS_CACHE_BYTES);

interface BuildInput {
  design: PackedDesign;
  /** Hashes of the meshes that the main thread has. */
  known: string[];
  /** Shared memory, since a busy worker reads no messages. Not 0: a newer design is waiting. */
  superseded?: Int32Array;
  current?: CurrentObject;
  leaveOut?: string[];
}

interface ProposeInput extends Pick<ProposeOptions, "base" | "bases" | "isUntried"> {
  design: Design;
  /** Shared memory too. Not 0: nobody waits for the answer. */
  cancelled: Int32Array;
}

interface ReviseInput {
  design: Design;
  source: Source;
  chosen?: number[];
  product?: string;
}

const jobs = {
  sample: (_: undefined) => engine.sample(),

  adopt: ({ source, read }: { source: Source; read: ReadProduct }) => engine.adopt(source, read),

  revise: ({ design, source, chosen, product }: ReviseInput, { assets }: JobContext) =>
    engine.revise(design, source, assets, chosen, product),

  bodies: ({ source, chosen }: { source: Source; chosen?: number[] }, { assets }: JobContext) =>
    engine.bodies(source, assets, chosen),

  /** Gives nothing when cancelled. */
  async propose({ design, cancelled, ...options }: ProposeInput, { assets, onStage }: JobContext) {
    const enter = (stage: string) => {
      if (Atomics.load(cancelled, 0) !== 0) throw new Superseded();
      onStage(stage);
    };
    try {
      enter("Looking at the product");
      return await engine.propose(design, assets, { ...options, onStage: enter });
    } catch (error) {
      if (error instanceof Superseded) return undefined;
      throw error;
    }
  },

  /** Gives nothing when superseded. */
  async build({ design, known, superseded, current, leaveOut }: BuildInput, { assets, onStage }: JobContext) {
    try {
      const build = await engine.build(unpackDesign(design), assets, {
        onStage,
        onObject: (id) => current && markCurrentObject(current, id),
        leaveOut,
        superseded: () => superseded !== undefined && Atomics.load(superseded, 0) !== 0,
      });
      const skip = new Set(known);
      const lacking = allMeshHashes(build).filter((hash) => !skip.has(hash));
      return { build, meshes: new Map(lacking.map((hash) => [hash, engine.mesh(hash)])) };
    } catch (error) {
      if (error instanceof Superseded) return undefined;
      throw error;
    }
  },
};

export type SolidsJobs = typeof jobs;

serveJobs(jobs);
