import type { Shaping, StoredHalves, StoredShape } from "@toolroom/brep/pieces";
import { sheetHeight } from "@toolroom/geometry";
import { type Mesh, TOLERANCE } from "@toolroom/model";
import { type ResultCache, resultKind } from "@toolroom/model/cache";
import { keyOf } from "../../cache/cache.ts";
import { widenedShaping } from "../../parting/inserts.ts";
import type { SplitInserts } from "../../parting/split-mould.ts";
import { exactProductOf, noSolid } from "../../product/exact-product.ts";
import type { PlacedProduct } from "../../product/placing.ts";
import type { ExactSplit } from "../../steel/part.ts";
import { type Formed, withSideCores } from "./side-cores.ts";
import { inThread } from "./threads.ts";
import { cutUpright } from "./trapped.ts";

export interface Faceted {
  faceted: string;
}

export interface ExactSplitting extends ExactSplit {
  key: string;
  surface: StoredShape;
}

/** mm: of the triangles from which grooves take their heights. */
const FINE = 0.001;

export const EXACT_HALVES = resultKind<StoredHalves | Faceted>();
const FORMED = resultKind<Formed | Faceted>();
const WIDENED = resultKind<StoredShape | undefined>();
const SHEETS = resultKind<Mesh | undefined>();

const stored = (shape: StoredShape): Shaping => ({ kind: "stored", shape });

/** The split with the product's own faces. Each stage is kept, so a slide that is changed does not part the product again. */
export async function exactSplitOf(
  cache: ResultCache,
  product: PlacedProduct,
  { split, halves, cavities, cores, grooves }: SplitInserts,
): Promise<ExactSplitting | Faceted> {
  const solid = await exactProductOf(cache, product);
  if (!solid) return noSolid(product);
  const { surface, block, plain, actions } = split;
  const hasNoUndercut = actions.length === 0 && split.findings.every(({ code }) => code !== "undercut");
  const plainKey = keyOf(product.shape.key, product.toImpression, plain.cavity.hash, plain.core.hash, hasNoUndercut);
  const plan = {
    surface,
    block,
    impression: product.mesh,
    slight: hasNoUndercut ? split.undercuts.map(({ mesh }) => mesh) : [],
    plain: { cavity: plain.cavity.mesh, core: plain.core.mesh },
  };
  const unformed = await cache.getAsync(EXACT_HALVES, plainKey, () => inThread("storedHalves", solid, plan));
  if ("faceted" in unformed) return unformed;
  const key = keyOf(plainKey, actions, split.cavity.hash, split.core.hash);
  const formed = await cache.getAsync(FORMED, key, async () => {
    const made = await withSideCores(
      unformed,
      { solid, mesh: product.mesh, tolerance: product.object.tolerance },
      split,
    );
    return "faceted" in made ? made : { ...made, ...(await cutUpright(made, split, product.mesh)) };
  });
  if ("faceted" in formed) return formed;

  const widened = async (side: "cavity" | "core", [insert]: typeof cores) => {
    const shaping = widenedShaping(stored(formed[side]), insert, split);
    return shaping.kind === "stored"
      ? shaping.shape
      : cache.getAsync(WIDENED, keyOf(key, halves[side].hash), () => inThread("shaped", shaping));
  };
  const [cavity, core] = [await widened("cavity", cavities), await widened("core", cores)];
  if (!cavity || !core) return { faceted: "the wider insert's rim could not be joined to its exact half" };
  const near = [...grooves.values()].flatMap(({ cuts }) => [...cuts.cavity, ...cuts.core].map(({ box }) => box));
  const sheet =
    near.length > 0 &&
    (await cache.getAsync(SHEETS, keyOf(plainKey, near), () => inThread("meshedShape", formed.surface, FINE, near)));
  return {
    key,
    cavity: stored(cavity),
    core: stored(core),
    sideCores: Object.fromEntries(Object.entries(formed.sideCores).map(([part, shape]) => [part, stored(shape)])),
    surface: formed.surface,
    heightNear: sheet ? sheetHeight(sheet, 4 * (product.object.tolerance ?? TOLERANCE.usual)) : ([, , z]) => z,
  };
}
