import type { Assembly, Instance } from "@toolroom/assembly";
import { type Box, compose, type Frame, frameOf, KeyedMemo, LAYOUT_ID, placePoint, translation } from "@toolroom/model";

/** Several impressions in one pair of inserts. Each is split in a cell of its own, and the cells are set into the block. */
export interface Row {
  /** From each impression's coordinates to the inserts', in the layout's order. */
  frames: Frame[];
  /** The inserts' axis that it runs along, and a cell's mm along that. */
  axis: 0 | 1;
  cell: number;
}

/** mm between two cells, so that each joins the block and not its neighbour. */
const BETWEEN = 2;

export function rowOf(share: number, pitch: number, side: number): Row {
  // The layout counts them along the lane, as its runner comes in.
  const along = (i: number) =>
    placePoint(frameOf([0, 0, 0], [0, 0, side - 180]), [0, (i - (share - 1) / 2) * pitch, 0]);
  return {
    frames: Array.from({ length: share }, (_, i) => translation(along(i))),
    axis: side % 180 === 0 ? 1 : 0,
    cell: pitch - BETWEEN,
  };
}

/** Absent where each impression has inserts of its own. */
export function rowIn(assembly: Assembly): Row | undefined {
  const [share = 1, pitch = 0, side = 0] = assembly.values(LAYOUT_ID, "share", "pitch", "side");
  return share > 1 && !assembly.impression?.isRow ? rowOf(share, pitch, side) : undefined;
}

const CELLS = new KeyedMemo<Instance[]>();

/** An insert as each of its impressions sees it: the same part, about that impression and no wider than its cell. */
export const cellsOf = (insert: Instance, row: Row): Instance[] =>
  CELLS.get(insert, `${row.frames.map(({ origin }) => origin)}`, () => {
    const box: Box = { min: [...insert.shape.box.min], max: [...insert.shape.box.max] };
    [box.min[row.axis], box.max[row.axis]] = [-row.cell / 2, row.cell / 2];
    return row.frames.map((frame) => ({
      ...insert,
      frame: compose(insert.frame, frame),
      shape: { ...insert.shape, box },
    }));
  });
