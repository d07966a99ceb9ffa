import { placedProduct, type StoredShape } from "@toolroom/brep";
import { type ResultCache, resultKind } from "@toolroom/model/cache";
import { keyOf } from "../cache/cache.ts";
import type { PlacedProduct } from "./placing.ts";

const EXACT_PRODUCTS = resultKind<StoredShape | undefined>();

/** The product as one exact solid, in the inserts' coordinates. Gives nothing if it cannot be made one. */
export const exactProductOf = (
  cache: ResultCache,
  { shape, toImpression }: Pick<PlacedProduct, "shape" | "toImpression">,
): Promise<StoredShape | undefined> =>
  cache.getAsync(
    EXACT_PRODUCTS,
    keyOf(shape.key, toImpression),
    async () => shape.solids && placedProduct(shape.solids, toImpression),
  );
