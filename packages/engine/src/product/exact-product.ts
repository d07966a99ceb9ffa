import { type ProductSource, placedProduct, type StoredShape } from "@toolroom/brep";
import { areaVector, compose, faceAxis, groupBy, IDENTITY, type Mesh } from "@toolroom/model";
import { type ResultCache, resultKind } from "@toolroom/model/cache";
import { keyOf } from "../cache/cache.ts";
import type { PlacedProduct } from "./placing.ts";

const EXACT_PRODUCTS = resultKind<StoredShape | undefined>();

type Placed = Pick<PlacedProduct, "shape" | "toImpression" | "program">;

const isAllFlat = (mesh: Mesh, faces: Uint32Array): boolean =>
  [...groupBy(faces.keys(), (triangle) => faces[triangle]).values()].every(
    (triangles) => faceAxis(triangles.map((triangle) => areaVector(mesh, triangle)))?.kind === "flat",
  );

/** Why a product has no exact solid. */
export const noSolid = ({ shape }: Placed): { faceted: string } => ({
  faceted: shape.drafts
    ? "the draft that was added for the mould cannot be put on the product's true faces, as where a wall carries a fillet"
    : "the product's faces do not make one exact solid",
});

/** Facets never stand in for true surfaces: a product that had them and has lost them has no source. */
function sourceOf({
  shape: { mesh, faces, solids, isExact, drafts, isMirrored },
  program: { patches, tolerance },
}: Placed): ProductSource | undefined {
  if (drafts)
    return !isExact || isAllFlat(mesh, faces) ? { mesh } : isMirrored ? undefined : solids && { solids, drafts };
  if (patches && tolerance) return { mesh, faces, patches, tolerance };
  return isExact ? solids && { solids } : { mesh };
}

/** The product as one exact solid, in the inserts' coordinates. Gives nothing if it cannot be made one. */
export const exactProductOf = (cache: ResultCache, product: Placed): Promise<StoredShape | undefined> =>
  cache.getAsync(EXACT_PRODUCTS, keyOf(product.shape.key, product.toImpression), async () => {
    const source = sourceOf(product);
    // The file's own solids are the other hand of a mirrored product's mesh.
    const isOtherHand = product.shape.isMirrored && source && "solids" in source;
    return (
      source && placedProduct(source, compose(product.toImpression, { ...IDENTITY, x: [isOtherHand ? -1 : 1, 0, 0] }))
    );
  });
