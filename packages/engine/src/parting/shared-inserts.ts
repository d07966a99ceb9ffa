import type { Assembly } from "@toolroom/assembly";
import { formsShaping, type Shaping } from "@toolroom/brep/pieces";
import { formsSolid, placeSolid, toMesh, toSolid, withKernel } from "@toolroom/geometry";
import { boxSize, type Form, InputError } from "@toolroom/model";
import { type ResultCache, resultKind } from "@toolroom/model/cache";
import { byInsert, insertOf, rowIn } from "@toolroom/moulding";
import { type HashedMesh, hashed, keyOf } from "../cache/cache.ts";
import type { PlacedProduct } from "../product/placing.ts";
import type { Halves, Split } from "./inserts.ts";

/** A pair of inserts with a row of impressions in it, in its own coordinates. */
export interface SharedInserts {
  halves: Halves;
  /** All its products. */
  plastic: HashedMesh;
  /** A half with true surfaces, from that of one cell. */
  shaping(side: keyof Halves, cell: Shaping): Shaping;
}

/** mm by which a cell is larger than its opening in the block, so that the two unite. */
const OVERLAP = 0.02;

const SHARED = resultKind<HashedMesh>();

/** The one split, set into the block at each impression. Nothing, where each has inserts of its own. */
export function sharedInsertsOf(
  cache: ResultCache,
  assembly: Assembly,
  product: PlacedProduct,
  split: Split,
  hasGrooves: boolean,
): SharedInserts | InputError | undefined {
  const row = rowIn(assembly);
  if (!row) return undefined;
  // A stored build's assembly has measures, and no mesh.
  const whole = byInsert(assembly.forming(product.impression));
  const [cavity, core, mesh] = [insertOf(whole, "cavity"), insertOf(whole, "core"), whole.impression?.mesh];
  if (!cavity || !core || !mesh) return undefined;
  if (hasGrooves || split.actions.length > 0 || assembly.instances.some(({ item }) => item.strips))
    return new InputError(
      "Impressions that share an insert need a level parting, and no side action or stripper ring. Put 1 in each insert.",
    );
  const [cell, blocks] = [boxSize(split.block), { cavity: cavity.shape, core: core.shape }];
  const reach = 2 * Math.abs(row.frames[0].origin[row.axis]) + cell[row.axis];
  if ([cavity, core].some(({ shape }) => boxSize(shape.box)[row.axis] < reach))
    return new InputError(`${row.frames.length} impressions need inserts of at least ${reach} mm. Reset their size.`);
  const openings = (side: keyof Halves, less: number) =>
    row.frames.map(({ origin: [x, y] }): Form => {
      // Where a cell is as deep as the block, its opening runs out, and leaves no sliver.
      const [width, length] = cell.map((mm, k) => (mm < boxSize(blocks[side].box)[k] ? mm - less : mm + 2));
      return { kind: "block", x, y, width, length, from: -2 * cell[2], to: 2 * cell[2], cut: true };
    });
  const half = (side: keyof Halves) =>
    cache.get(SHARED, keyOf(split[side].hash, blocks[side].real, row), () =>
      withKernel((kernel) => {
        const [one, block] = [toSolid(kernel, split[side].mesh), [...blocks[side].real, ...openings(side, OVERLAP)]];
        const cells = row.frames.map((frame) => placeSolid(one, frame));
        // As one original, its flat faces lose the seams between cells.
        return hashed(
          toMesh(
            kernel.Manifold.union([formsSolid(kernel, block), ...cells])
              .asOriginal()
              .simplify(),
          ),
        );
      }),
    );
  return {
    halves: { cavity: half("cavity"), core: half("core") },
    plastic: cache.get(SHARED, keyOf(split.cavity.hash, split.core.hash, row), () => hashed(mesh)),
    shaping: (side, one) => ({
      kind: "fuse",
      of: formsShaping([...blocks[side].real, ...openings(side, 0)]),
      tools: row.frames.map((frame) => ({ kind: "moved", of: one, frame })),
    }),
  };
}
