import { createHash } from "node:crypto";
import { Assembly, type Impression } from "@toolroom/assembly";
import { readProduct, summarise } from "@toolroom/formats";
import { placeMesh } from "@toolroom/geometry";
import {
  add,
  type Catalog,
  type Design,
  InputError,
  type Mesh,
  normalize,
  type Product,
  type ProductFile,
  type ProductSummary,
  type Vec3,
} from "@toolroom/model";
import { choosePull, measureImpression, placeProduct } from "@toolroom/moulding";
import { type HashedMesh, hashed, keyOf, meshBytes, Stage } from "./cache.ts";

/** The bytes of a product file, by their SHA-256. Asked only when they are not already read. */
export type Assets = (hash: string) => Promise<Uint8Array | undefined>;

export const assetHash = (bytes: Uint8Array): string => createHash("sha256").update(bytes).digest("hex");

interface Read {
  summary: ProductSummary;
  meshes: Mesh[];
}

/** The product turned, scaled and levelled for the mould. */
export interface Moulded extends HashedMesh {
  impression: Impression;
  summary: ProductSummary;
  /** Counted from 1. */
  body: number;
  pull: Vec3;
  shrinkage: number;
}

/** From a product file to the impression. */
export class ProductStages {
  readonly reads = new Stage<Read>(400, ({ meshes }) => meshes.reduce((sum, mesh) => sum + meshBytes(mesh), 0));
  private readonly pulls = new Stage<Vec3>(1);
  private readonly frames = new Stage<ReturnType<typeof placeProduct>>(1);
  // The ray grid takes a few times the mesh's own memory.
  private readonly impressions = new Stage<HashedMesh & { impression: Impression }>(
    400,
    ({ mesh }) => 4 * meshBytes(mesh),
  );

  async inspect(file: ProductFile): Promise<ProductSummary> {
    return (await this.read({ ...file, asset: assetHash(file.bytes) }, async () => file.bytes)).summary;
  }

  /** Throws an InputError if the file or the product's own values cannot be used. */
  async mould(
    product: Product,
    design: Design,
    catalog: Catalog,
    assets: Assets,
    onStage: (name: string) => void,
  ): Promise<Moulded> {
    onStage("Reading the product");
    const { summary, meshes } = await this.read(product, assets);
    const volumes = summary.bodies.map(({ volume }) => volume);
    const body = product.body ?? volumes.indexOf(Math.max(...volumes)) + 1;
    const mesh = meshes[body - 1];
    if (!mesh)
      throw new InputError(
        `${product.fileName} has ${meshes.length} ${meshes.length === 1 ? "body" : "bodies"}, so there is no body ${body}.`,
      );
    const { shrinkage, level } = settingsOf(product, design, catalog);

    onStage("Finding the parting");
    const source = keyOf(product.asset, product.unit, body);
    const pull = normalize(product.pull ?? this.pulls.get(source, () => choosePull(mesh)));
    const frame = this.frames.get(keyOf(source, pull), () => placeProduct(mesh, pull));
    const placed = this.impressions.get(keyOf(source, pull, shrinkage, level), () => {
      const factor = 1 + shrinkage / 100;
      const scaled = placeMesh(mesh, { ...frame, origin: add(frame.origin, [0, 0, -level / factor]) }, factor);
      return { ...hashed(scaled), impression: measureImpression(scaled) };
    });
    return { ...placed, summary, body, pull, shrinkage };
  }

  private read({ asset, fileName, unit }: Pick<Product, "asset" | "fileName" | "unit">, assets: Assets): Promise<Read> {
    return this.reads.getAsync(keyOf(asset, unit), async () => {
      const bytes = await assets(asset);
      if (!bytes) throw new InputError(`${fileName} is not stored with this project. Upload it again.`);
      const read = await readProduct({ bytes, fileName, unit });
      return { summary: summarise(read), meshes: read.bodies.map(({ mesh }) => mesh) };
    });
  }
}

/** These shape the impression, so they are worked out before it is known. */
function settingsOf(product: Product, design: Design, catalog: Catalog): { shrinkage: number; level: number } {
  const assembly = new Assembly(design, catalog);
  const [shrinkage, level] = ["shrinkage", "level"].map((key) => assembly.value(product.id, key));
  if (shrinkage !== undefined && level !== undefined) return { shrinkage, level };
  const fault = assembly.faults.get(product.id);
  throw new InputError(
    fault && fault.code !== "pending"
      ? assembly.describe(fault)
      : "The shrinkage and the parting level cannot depend on the product's own size.",
  );
}
