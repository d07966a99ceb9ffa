import { type Design, InputError, memoized, type Product, type Undercut } from "@toolroom/model";
import { measureUndercuts, type Parting, type Survey } from "@toolroom/moulding";
import { partingOf } from "../parting/parting.ts";
import type { Progress } from "../progress.ts";
import { surveyOf } from "./measuring.ts";
import type { PlacedProduct, ProductPlacer } from "./placing.ts";
import type { Assets } from "./reading.ts";

export interface AnalysedProduct extends PlacedProduct {
  survey: Survey;
  /** In the inserts' coordinates. Absent if the product cannot be parted. */
  undercuts?: Undercut[];
}

const undercutsOf = memoized(({ undercuts, impression }: Parting) => measureUndercuts(undercuts, impression));

export interface Analysed {
  object: Product;
  product?: AnalysedProduct;
  refusal?: InputError;
}

/** All that can be known of a product before there is a mould, or why it cannot be used. */
export async function analyseProduct(
  placer: ProductPlacer,
  object: Product,
  design: Design,
  assets: Assets,
  progress: Progress,
): Promise<Analysed> {
  if (progress.isLeftOut(object.id)) return { object };
  progress.workOn(object.id);
  try {
    const placed = await placer.place(object, design, assets, progress.enter);
    progress.enter("Analysing the product");
    const [survey, parting] = [surveyOf(placer.cache, placed.shape, placed.pull), partingOf(placer.cache, placed)];
    const undercuts = parting instanceof InputError ? undefined : undercutsOf(parting);
    return { object, product: { ...placed, survey, undercuts } };
  } catch (error) {
    if (error instanceof InputError) return { object, refusal: error };
    throw error;
  }
}
