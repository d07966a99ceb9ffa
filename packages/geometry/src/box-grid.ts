/** Items to a cell. */
const SHARE = 24;
/** Long slivers have large boxes. Past this many cells an item, on average, the grid is not worth making. */
const MOST_CELLS = 16;

/** What a `PlanGrid` offers to a search by point. */
export interface Cells {
  starts: Uint32Array;
  items: Uint32Array;
  cellAt(x: number, y: number): number;
}

/** As an integer, which a floor and two clamps would not give. */
export const indexAt = (cells: number, count: number): number =>
  cells >= count ? count - 1 : cells > 0 ? cells | 0 : 0;

/**
 * A coarse grid of boxes in plan, each given as its least and greatest X, then Y. It is several times quicker to make
 * than a `PlanGrid`, and slower to search. Nothing, if the boxes are too large for it.
 */
export function boxGrid(boxes: Float32Array): Cells | undefined {
  let left = Infinity;
  let right = -Infinity;
  let front = Infinity;
  let back = -Infinity;
  for (let at = 0; at < boxes.length; at += 4) {
    if (boxes[at] < left) left = boxes[at];
    if (boxes[at + 1] > right) right = boxes[at + 1];
    if (boxes[at + 2] < front) front = boxes[at + 2];
    if (boxes[at + 3] > back) back = boxes[at + 3];
  }
  const count = boxes.length / 4;
  const across = Math.ceil(Math.sqrt((count + 1) / SHARE));
  const [perX, perY] = [across / (right - left), across / (back - front)];
  const spans = new Uint16Array(boxes.length);
  let total = 0;
  for (let at = 0; at < boxes.length; at += 4) {
    spans[at] = indexAt((boxes[at] - left) * perX, across);
    spans[at + 1] = indexAt((boxes[at + 1] - left) * perX, across);
    spans[at + 2] = indexAt((boxes[at + 2] - front) * perY, across);
    spans[at + 3] = indexAt((boxes[at + 3] - front) * perY, across);
    total += (spans[at + 1] - spans[at] + 1) * (spans[at + 3] - spans[at + 2] + 1);
  }
  if (total > MOST_CELLS * count) return undefined;

  const [starts, items] = [new Uint32Array(across * across + 1), new Uint32Array(total)];
  for (let at = 0; at < spans.length; at += 4)
    for (let row = spans[at + 2]; row <= spans[at + 3]; row++)
      for (let column = spans[at]; column <= spans[at + 1]; column++) starts[row * across + column]++;
  for (let cell = 1; cell < starts.length; cell++) starts[cell] += starts[cell - 1];
  for (let at = spans.length - 4; at >= 0; at -= 4)
    for (let row = spans[at + 2]; row <= spans[at + 3]; row++)
      for (let column = spans[at]; column <= spans[at + 1]; column++) items[--starts[row * across + column]] = at >> 2;
  return {
    starts,
    items,
    cellAt: (x, y) => indexAt((y - front) * perY, across) * across + indexAt((x - left) * perX, across),
  };
}
