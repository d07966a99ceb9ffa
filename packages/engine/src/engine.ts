import { type ReadProduct, writeStl } from "@toolroom/formats";
import { loadKernel } from "@toolroom/geometry";
import {
  type BodyChoice,
  type Build,
  type Catalog,
  type Design,
  type Likeness,
  type Mesh,
  memberOf,
  type ProductFile,
  type ProductSummary,
  type Proposal,
  productsOf,
} from "@toolroom/model";
import { ResultCache } from "@toolroom/model/cache";
import { designAlone, sampleHousing } from "@toolroom/moulding";
import { Pipeline } from "./build.ts";
import { SPLITS } from "./parting/inserts.ts";
import { PARTINGS } from "./parting/parting.ts";
import { shapeOf } from "./product/measuring.ts";
import { ProductPlacer } from "./product/placing.ts";
import { type Assets, adoptSource, assetHash, READS, readSource, type Source } from "./product/reading.ts";
import { carryOver } from "./product/revision.ts";
import { type BuildOptions, progressOf } from "./progress.ts";
import { type ProposeOptions, proposeChecked } from "./proposal/propose.ts";
import { PARTS } from "./steel/solids.ts";

export type { ProposeOptions };

/** One thread's pipeline and its cache. Let each call finish before making the next. */
export interface Engine {
  /** For work that follows a build, and would otherwise read and split its product again. */
  readonly cache: ResultCache;
  /** Throws an InputError that names the file and the cause. */
  inspect(file: ProductFile): Promise<ProductSummary>;
  /** Takes a file that another thread has read, so as not to read it again. */
  adopt(source: Source, read: ReadProduct): void;
  /** What keeps the design in place when this file replaces its product: the first, or the one with that id. */
  revise(
    design: Design,
    source: Source,
    assets: Assets,
    chosen?: number[],
    product?: string,
  ): Promise<Likeness | undefined>;
  /** A file's bodies. Throws an InputError if some are `chosen`, and cannot be one product. */
  bodies(source: Source, assets: Assets, chosen?: number[]): Promise<BodyChoice>;
  sample(): ProductFile;
  /** Builds what it proposes, and mends that. Throws an InputError if no mould can be proposed. */
  propose(design: Design, assets: Assets, options?: ProposeOptions): Promise<Proposal>;
  /** A design's own faults are findings, never a rejection. */
  build(design: Design, assets: Assets, options?: BuildOptions): Promise<Build>;
  /** A mesh of the latest build. */
  mesh(hash: string): Mesh;
  /** How often the costly stages have run rather than answered from the cache. */
  runs(): { read: number; parting: number; split: number; parts: number };
  cachedBytes(): number;
  /** Empties the cache, and so frees the solids that it keeps in the kernel. */
  dispose(): void;
}

/** The budget of an engine that is given none. */
const CACHE_BYTES = 768 * 2 ** 20;

export async function createEngine(catalog: Catalog, cacheBytes = CACHE_BYTES): Promise<Engine> {
  await loadKernel();
  const cache = new ResultCache(cacheBytes);
  const placer = new ProductPlacer(cache, catalog);
  const pipeline = new Pipeline(placer);
  let meshes = new Map<string, Mesh>();
  return {
    cache,

    inspect: async (file) =>
      (await readSource(cache, { ...file, asset: assetHash(file.bytes) }, async () => file.bytes)).summary,

    adopt: (source, read) => void adoptSource(cache, source, read),

    revise: (design, source, assets, chosen, product = "") =>
      carryOver(
        placer,
        productsOf(design).length > 1 ? designAlone(memberOf(product), design) : design,
        source,
        chosen,
        assets,
      ),

    async bodies(source, assets, chosen) {
      const read = await readSource(cache, source, assets);
      if (chosen) shapeOf(cache, source, read, chosen);
      return { bodies: read.summary.bodies, sketches: read.sketches };
    },

    sample: () => ({ bytes: writeStl(sampleHousing()), fileName: "instrument-cover.stl" }),

    propose(design, assets, options = {}) {
      const trial = (tried: Design) => pipeline.build(tried, assets, progressOf(options));
      return proposeChecked(placer, trial, design, assets, options);
    },

    async build(design, assets, options = {}) {
      const result = await pipeline.build(design, assets, progressOf(options));
      meshes = result.meshes;
      return result.build;
    },

    mesh(hash) {
      const mesh = meshes.get(hash);
      if (!mesh) throw new Error(`The latest build has no mesh ${hash}`);
      return mesh;
    },

    runs: () => ({
      read: cache.runs(READS),
      parting: cache.runs(PARTINGS),
      split: cache.runs(SPLITS),
      parts: cache.runs(PARTS),
    }),

    cachedBytes: () => cache.bytes,

    dispose: () => cache.clear(),
  };
}
