import type { Impression } from "@toolroom/assembly";
import { placeMesh } from "@toolroom/geometry";
import {
  datumOf,
  type Frame,
  IdentityMemo,
  type Product,
  ProductFaces,
  placePoint,
  unstretched,
} from "@toolroom/model";
import { type ResultCache, resultKind } from "@toolroom/model/cache";
import { patchNear, type Surface } from "@toolroom/moulding";
import { type HashedMesh, hashed, keyOf, meshBytes } from "../cache/cache.ts";
import type { Shape } from "./measuring.ts";
import type { Overruled } from "./overruling.ts";

/** The product as it came, in the file's coordinates, with each triangle's face as its value. */
export interface Pickable extends HashedMesh {
  faces: ProductFaces;
}

const PICKABLES = resultKind<Pickable>({ bytesOf: ({ mesh }) => 2 * meshBytes(mesh) });

export function pickableOf(cache: ResultCache, product: Product, { key, mesh, faces }: Shape): Pickable {
  const datum = datumOf(product);
  return cache.get(PICKABLES, keyOf(key, datum), () => ({
    ...hashed({ ...mesh, values: Float32Array.from(faces) }),
    faces: new ProductFaces(mesh, faces, datum),
  }));
}

const SOURCED = new IdentityMemo<Impression>();

/** An impression on which picks and walls can be found. It stays the same object for as long as it is the same. */
export const withSource = (
  impression: Impression,
  { faces }: Pickable,
  { sheets }: Overruled,
  toImpression: Frame,
  surface: Surface,
): Impression =>
  SOURCED.get(impression, [faces, ...sheets], () => ({
    ...impression,
    source: { faces, toImpression },
    wallNear: (point) => surface.thickness[patchNear(surface, placePoint(unstretched(toImpression), point))],
    surfaces: sheets.map(({ id, name, mesh }) => ({ id, name, mesh: placeMesh(mesh, toImpression) })),
  }));
