import { Assembly, type Impression } from "@toolroom/assembly";
import type { SmoothPatch } from "@toolroom/brep";
import {
  type Catalog,
  compose,
  cross,
  type Design,
  distance,
  dot,
  type Finding,
  type Frame,
  InputError,
  memberOf,
  norm,
  normalize,
  type Plastic,
  type Product,
  type Proposal,
  placeDirection,
  placePoint,
  plasticOf,
  revisionOf,
  type Stance,
  translation,
  type Vec3,
} from "@toolroom/model";
import { type ResultCache, resultKind } from "@toolroom/model/cache";
import { type PartingSheet, placeProduct } from "@toolroom/moulding";
import { type HashedMesh, keyOf } from "../cache/cache.ts";
import { shiftOf } from "./level.ts";
import { impressionOf, type Shape, shapeOf, surfaceOf, type Walled } from "./measuring.ts";
import { type Overruled, overrule } from "./overruling.ts";
import { type Pickable, pickableOf, withSource } from "./pickable.ts";
import { type Assets, adoptSource, chosenIn, largestFirst, type Read, readSource } from "./reading.ts";
import { placeSheets, runProgram } from "./shape-program.ts";
import { stanceOf } from "./stance.ts";

/** The product turned, scaled and levelled for the mould. */
export interface PlacedProduct extends HashedMesh, Omit<Read, "bodies"> {
  object: Product;
  plastic: Plastic;
  impression: Impression;
  /** With any draft that is added for the mould. */
  shape: Shape;
  pickable: Pickable;
  /** The places of its findings are in the inserts' coordinates. */
  overruled: Pick<Overruled, "added" | "findings">;
  surface: Walled;
  /** Counted from 1. */
  chosen: number[];
  pull: Vec3;
  stance?: Stance;
  /** percent */
  shrinkage: number;
  shrinkageByAxis: Vec3;
  /** From the file's coordinates to the inserts', before shrinkage and the level's shift. */
  placement: Frame;
  /** The same after them, so its axes are stretched. */
  toImpression: Frame;
  /** From the shape program: where the halves are to meet, what is wrong with it, and its product's tolerance and patches. */
  program: { sheets: PartingSheet[]; findings: Finding[]; tolerance?: number; patches?: SmoothPatch[][] };
}

/** A placement kept from the last revision holds only while it is rigid and stands the product on its pull. */
function keptPlacement(product: Product, pull: Vec3): Frame | undefined {
  const placement = revisionOf(product)?.seat;
  if (!placement) return undefined;
  const { x, y, z } = placement;
  const errors = [norm(x) - 1, norm(y) - 1, dot(x, y), distance(cross(x, y), z)];
  errors.push(distance(placeDirection(placement, pull), [0, 0, 1]));
  return errors.every((error) => Math.abs(error) < 1e-6) ? placement : undefined;
}

const PLACEMENTS = resultKind<Frame>();

/** From a product file to the impression. Proposals, builds and revisions all start here. */
export class ProductPlacer {
  /** The latest design without its impression. From it, the next evaluates only what has changed. */
  private unmoulded: Assembly | undefined;

  constructor(
    readonly cache: ResultCache,
    readonly catalog: Catalog,
  ) {}

  /** Throws an InputError if the file or the product's own values cannot be used. */
  async place(
    product: Product,
    whole: Design,
    assets: Assets,
    onStage: (name: string) => void = () => {},
  ): Promise<PlacedProduct> {
    const { cache, catalog } = this;
    onStage("Reading the product");
    if (this.unmoulded?.design !== whole) this.unmoulded = new Assembly(whole, catalog, undefined, this.unmoulded);
    const unmoulded = this.unmoulded.of(memberOf(product.id));
    const { design } = unmoulded;
    const made = await runProgram(cache, product, design, catalog);
    const source = made.product
      ? { asset: made.product.key, fileName: product.fileName }
      : { ...product, shellsApart: !product.bodies };
    const read = made.product ? adoptSource(cache, source, made.product.read) : await readSource(cache, source, assets);
    const { summary, repairs, sketches } = read;
    const chosen = chosenIn(product) ?? largestFirst(summary).slice(0, 1);
    const { shrinkage, shrinkageByAxis, level } = settingsOf(product, unmoulded);

    onStage("Finding the parting");
    const shape = shapeOf(cache, source, read, chosen, product.isMirrored);
    const pull = normalize(product.pull ?? shape.best);
    const stance = stanceOf(cache, design, product, shape, pull);
    const placement =
      keptPlacement(product, pull) ??
      cache.get(PLACEMENTS, keyOf(shape.key, pull, stance?.across), () =>
        placeProduct(shape.mesh, pull, stance?.across),
      );
    const [x, y, z] = shrinkageByAxis.map((percent) => 1 + percent / 100);
    const pickable = pickableOf(cache, product, shape);
    const overruled = await overrule(
      cache,
      unmoulded,
      { product, shape, faces: pickable.faces, placement, atRim: stance !== undefined },
      assets,
    );
    const unshifted: Frame = { origin: [0, 0, -z * overruled.level], x: [x, 0, 0], y: [0, y, 0], z: [0, 0, z] };
    // A described surface may need any level, and an older design keeps the one that its steel was cut to.
    const isFree = !stance || [...made.sheets, ...overruled.sheets].some(({ role }) => role !== "shutoff");
    const { shift, findings: ofShift } = isFree
      ? { shift: level, findings: [] }
      : shiftOf(cache, overruled.shape, compose(unshifted, placement), level);
    const shrunk = compose(translation([0, 0, -shift]), unshifted);
    const toImpression = compose(shrunk, placement);
    const program = {
      sheets: placeSheets(made, toImpression),
      findings: made.findings,
      tolerance: made.product?.tolerance,
      patches: made.product?.patches,
    };
    const [scaled, surface] = [impressionOf(cache, overruled.shape, toImpression), surfaceOf(cache, overruled.shape)];
    return {
      ...scaled,
      impression: withSource(scaled.impression, pickable, overruled, toImpression, surface),
      pickable,
      object: product,
      plastic: plasticOf(product, catalog),
      summary,
      repairs,
      sketches,
      overruled: {
        added: overruled.added,
        findings: [...overruled.findings, ...ofShift].map((finding) => ({
          ...finding,
          at: finding.at && placePoint(shrunk, finding.at),
        })),
      },
      shape: overruled.shape,
      surface,
      chosen,
      pull,
      stance,
      shrinkage,
      shrinkageByAxis,
      placement,
      toImpression,
      program,
    };
  }
}

const SETTINGS = ["shrinkage", "shrinkage_x", "shrinkage_y", "shrinkage_z", "level"];

/** These shape the impression, so they are worked out before it is known. A refusal's `cause` is the value's fault. */
function settingsOf(product: Product, assembly: Assembly) {
  const values = SETTINGS.flatMap((key) => assembly.value(product.id, key) ?? []);
  const [shrinkage, x, y, z, level] = values;
  if (values.length === SETTINGS.length) return { shrinkage, shrinkageByAxis: [x, y, z] as Vec3, level };
  const fault = assembly.faults.get(product.id);
  throw new InputError(
    fault && fault.code !== "pending"
      ? assembly.describe(fault)
      : "The shrinkage and the parting level cannot depend on the product's own size.",
    { cause: fault },
  );
}

/** What a proposal keeps of the placing. A person's own pull must not become the proposed one, or resetting it would change nothing. */
export const proposedPlacing = ({ object: { asset, edited }, pull, stance }: PlacedProduct): Proposal["product"] => ({
  asset,
  pull: edited.includes("pull") ? undefined : pull,
  stance,
});
