import { type ProductSource, placedProduct, type StoredShape } from "@toolroom/brep";
import { type ResultCache, resultKind } from "@toolroom/model/cache";
import { keyOf } from "../cache/cache.ts";
import type { PlacedProduct } from "./placing.ts";

const EXACT_PRODUCTS = resultKind<StoredShape | undefined>();

type Placed = Pick<PlacedProduct, "shape" | "toImpression" | "program">;

/** Facets never stand in for true surfaces: a product that had them and has lost them has no source. */
function sourceOf({
  shape: { mesh, faces, solids, isExact },
  program: { patches, tolerance },
}: Placed): ProductSource | undefined {
  if (patches && tolerance) return { mesh, faces, patches, tolerance };
  return isExact ? solids && { solids } : { mesh };
}

/** The product as one exact solid, in the inserts' coordinates. Gives nothing if it cannot be made one. */
export const exactProductOf = (cache: ResultCache, product: Placed): Promise<StoredShape | undefined> =>
  cache.getAsync(EXACT_PRODUCTS, keyOf(product.shape.key, product.toImpression), async () => {
    const source = sourceOf(product);
    return source && placedProduct(source, product.toImpression);
  });
