import { type ReadProduct, writeStl } from "@toolroom/formats";
import { loadKernel } from "@toolroom/geometry";
import {
  type BaseFamily,
  type BodyChoice,
  type Build,
  type Catalog,
  type Design,
  ID,
  InputError,
  type Likeness,
  type Mesh,
  type ProductFile,
  type ProductSummary,
  type Proposal,
  productOf,
} from "@toolroom/model";
import { ResultCache } from "@toolroom/model/cache";
import { type LayoutChoice, proposeMould, sampleHousing } from "@toolroom/moulding";
import { Pipeline } from "./build.ts";
import { SPLITS } from "./parting/inserts.ts";
import { PARTINGS, partingOf } from "./parting/parting.ts";
import { shapeOf } from "./product/measuring.ts";
import { ProductPlacer } from "./product/placing.ts";
import { type Assets, adoptSource, assetHash, READS, readSource, type Source } from "./product/reading.ts";
import { carryOver } from "./product/revision.ts";
import { type BuildOptions, progressOf } from "./progress.ts";
import { PARTS } from "./steel/solids.ts";

export interface ProposeOptions extends LayoutChoice {
  /** `[supplier/]type[:size]` */
  base?: string;
  /** Bases to choose from beside the catalogue's own. */
  bases?: BaseFamily[];
  onStage?(name: string): void;
}

/** One thread's pipeline and its cache. Let each call finish before making the next. */
export interface Engine {
  /** For work that follows a build, and would otherwise read and split its product again. */
  readonly cache: ResultCache;
  /** Throws an InputError that names the file and the cause. */
  inspect(file: ProductFile): Promise<ProductSummary>;
  /** Takes a file that another thread has read, so as not to read it again. */
  adopt(source: Source, read: ReadProduct): void;
  /** What keeps the design in place when this file replaces its product. */
  revise(design: Design, source: Source, assets: Assets, chosen?: number[]): Promise<Likeness | undefined>;
  /** A file's bodies. Throws an InputError if some are `chosen`, and cannot be one product. */
  bodies(source: Source, assets: Assets, chosen?: number[]): Promise<BodyChoice>;
  sample(): ProductFile;
  /** Throws an InputError if no mould can be proposed. */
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

function withItems(proposal: Proposal, { items, bases }: Catalog): Proposal {
  const used = new Set(proposal.objects.map((object) => object.type === "part" && object.item));
  const base = proposal.objects.find(({ id }) => id === ID.base);
  const choices = base?.type === "feature" ? base.choices : undefined;
  // A saved base brings the versions that it was made with.
  const own = bases.find(({ supplier, type }) => supplier === choices?.supplier && type === choices.type)?.items ?? [];
  return { ...proposal, items: [...own, ...items].filter(({ id }) => used.has(id)) };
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

    revise: (design, source, assets, chosen) => carryOver(placer, design, source, chosen, assets),

    async bodies(source, assets, chosen) {
      const read = await readSource(cache, source, assets);
      if (chosen) shapeOf(cache, source, read, chosen);
      return { bodies: read.summary.bodies, sketches: read.sketches };
    },

    sample: () => ({ bytes: writeStl(sampleHousing()), fileName: "instrument-cover.stl" }),

    async propose(design, assets, { base, bases = [], onStage = () => {}, ...layout } = {}) {
      const library = { ...catalog, bases: [...catalog.bases, ...bases] };
      const product = productOf(design);
      if (!product) return withItems(proposeMould(design, library, undefined, base), library);
      const placed = await placer.place(product, design, assets, onStage);
      const { impression, pull } = placed;
      const found = partingOf(cache, placed);
      onStage("Proposing the mould");
      // A product that cannot be split still gets a mould, and its build says why.
      const parting = found instanceof InputError ? undefined : found;
      const proposal = withItems(proposeMould(design, library, impression, base, layout, parting), library);
      // A person's own pull must not become the proposed one, or resetting it would change nothing.
      return product.edited.includes("pull") ? proposal : { ...proposal, product: { asset: product.asset, pull } };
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
