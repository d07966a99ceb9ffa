import type { Assembly } from "@toolroom/assembly";
import type { Exactness } from "@toolroom/brep/pieces";
import { loadKernel } from "@toolroom/geometry";
import { type Build, InputError, productOf } from "@toolroom/model";
import { type ResultCache, resultKind } from "@toolroom/model/cache";
import { keyOf } from "../../cache/cache.ts";
import { type SplitInserts, splitMould } from "../../parting/split-mould.ts";
import { exactProductOf, noSolid } from "../../product/exact-product.ts";
import { type PlacedProduct, ProductPlacer } from "../../product/placing.ts";
import type { Assets } from "../../product/reading.ts";
import { type ExactSplitting, exactSplitOf, type Faceted } from "./split.ts";
import { inThread } from "./threads.ts";

const BODIES = resultKind<Exactness>();

function lazily<T>(compute: () => Promise<T>): () => Promise<T> {
  let result: Promise<T> | undefined;
  return () => (result ??= compute());
}

/** What the moulded pieces of one build share. A build does not carry its split, so this finds it again from the design. */
export class ExactJob {
  constructor(
    readonly cache: ResultCache,
    readonly assembly: Assembly,
    readonly build: Build,
    private readonly assets: Assets,
    private readonly onStage: (name: string) => void,
  ) {}

  private readonly placed = lazily(async (): Promise<PlacedProduct | Faceted> => {
    const { design, catalog } = this.assembly;
    const product = productOf(design);
    if (!product) return { faceted: "the design has no product" };
    await loadKernel();
    try {
      return await new ProductPlacer(this.cache, catalog).place(
        product,
        this.assembly.whole.design,
        this.assets,
        this.onStage,
      );
    } catch (error) {
      if (error instanceof InputError) return { faceted: `the product cannot be read (${error.message})` };
      throw error;
    }
  });

  readonly meshed = lazily(async (): Promise<{ product: PlacedProduct; inserts: SplitInserts } | Faceted> => {
    const product = await this.placed();
    if ("faceted" in product) return product;
    const { inserts } = splitMould(this.cache, this.assembly, product);
    return inserts ? { product, inserts } : { faceted: "the product cannot be split" };
  });

  readonly split = lazily(async (): Promise<ExactSplitting | Faceted> => {
    const meshed = await this.meshed();
    if ("faceted" in meshed) return meshed;
    this.onStage("Making the exact core and cavity");
    return exactSplitOf(this.cache, meshed.product, meshed.inserts);
  });

  async product(): Promise<Exactness> {
    const product = await this.placed();
    if ("faceted" in product) return product;
    return this.cache.getAsync(BODIES, keyOf(product.shape.key, product.toImpression), async () => {
      const shape = await exactProductOf(this.cache, product);
      return shape
        ? inThread("finished", { kind: "stored", shape }, { mesh: product.mesh, tolerance: product.object.tolerance })
        : noSolid(product);
    });
  }

  async parting(): Promise<Exactness> {
    const split = await this.split();
    return "faceted" in split
      ? split
      : this.cache.getAsync(BODIES, split.key, () => inThread("describedShape", split.surface));
  }
}
