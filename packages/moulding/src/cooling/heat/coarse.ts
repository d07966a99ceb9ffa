// The study's solver on few cells, round one impression. It knows no plates, ejectors or feed, so it is cheap and few edits touch it.
import { meshBox } from "@toolroom/geometry";
import { add, type Mesh, memoized, surfaceArea } from "@toolroom/model";
import { type Block, blockOf, Grid, mouldingOf } from "@toolroom/simulation";
import { treeOf } from "../../rays.ts";
import { type Metals, piecesOf } from "./metals.ts";

/** mm of steel round the impression, beyond which water counts for next to nothing. */
const AROUND = 70;
/** So many cells, unless the finest would be under `least` mm. A large product has up to `most` of them, to keep to `largest` mm. */
const CELLS = { usual: 25_000, least: 4.5, most: 60_000, largest: 8 };
/** One for so many mm², within bounds. */
const SPOTS = { area: 6, least: 600, most: 5000 };
/** For each impression: in its own metals, and in those that a proposal tries. */
const KEPT = 3;

export const coarseMoulding = memoized((mesh: Mesh) => {
  const count = Math.min(SPOTS.most, Math.max(SPOTS.least, Math.round(surfaceArea(mesh) / SPOTS.area)));
  return mouldingOf(mesh, treeOf(mesh), count);
});

const blocks = memoized((_: Mesh) => new Map<string, Block>());

/** The steel round an impression, in the inserts' coordinates. */
export function coarseBlock(mesh: Mesh, metals: Metals): Block {
  const [known, key] = [blocks(mesh), JSON.stringify(metals)];
  const block = known.get(key) ?? blockRound(mesh, metals);
  known.delete(key);
  known.set(key, block);
  for (const old of [...known.keys()].slice(0, -KEPT)) known.delete(old);
  return block;
}

function blockRound(mesh: Mesh, metals: Metals): Block {
  const own = meshBox(mesh);
  const box = { min: add(own.min, [-AROUND, -AROUND, -AROUND]), max: add(own.max, [AROUND, AROUND, AROUND]) };
  const usual = new Grid(box, [own], CELLS.usual, CELLS.least);
  const grid = usual.size > CELLS.largest ? new Grid(box, [own], CELLS.most, CELLS.largest) : usual;
  return blockOf(grid, piecesOf(mesh, box, metals), coarseMoulding(mesh));
}
