import type { Assembly, Impression } from "@toolroom/assembly";
import { placeMesh } from "@toolroom/geometry";
import { joinMeshes, KeyedMemo, type Mesh } from "@toolroom/model";
import { measureImpression } from "./impression.ts";
import { type Row, rowIn } from "./insert-rows.ts";

const ROWS = new KeyedMemo<Impression>();

/** All that one pair of inserts forms, in their coordinates. */
export const rowImpression = ({ measures }: Impression, mesh: Mesh, { frames }: Row): Impression =>
  ROWS.get(mesh, `${frames.map(({ origin }) => origin)}`, () => ({
    ...measureImpression(joinMeshes(frames.map((frame) => placeMesh(mesh, frame))), measures),
    isRow: true,
  }));

/** For what serves an insert and not an impression, as water does: the mould as if each row were one product. */
export function byInsert(assembly: Assembly): Assembly {
  const [row, { impression }] = [rowIn(assembly), assembly];
  return row && impression?.mesh ? assembly.forming(rowImpression(impression, impression.mesh, row)) : assembly;
}
