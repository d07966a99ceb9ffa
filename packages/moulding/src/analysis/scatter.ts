import type { Box } from "@toolroom/model";

/** Steps that never repeat or line up with each other. */
const DRIFT_X = Math.SQRT2 - 1;
const DRIFT_Y = (Math.sqrt(5) - 1) / 2;

/**
 * Visits about `count` places over a box in plan, row by row: one in each cell of a grid, shifted
 * within it so that a thin rib along an axis is neither always hit nor always missed.
 */
export function scatter(
  { min, max }: Box,
  count: number,
  visit: (x: number, y: number) => void,
): { columns: number; cellArea: number } {
  const [width, depth] = [max[0] - min[0], max[1] - min[1]];
  const columns = Math.min(count, Math.ceil(Math.sqrt((count * width) / depth)) || 1);
  const rows = Math.ceil(count / columns);
  for (let row = 0; row < rows; row++)
    for (let column = 0; column < columns; column++) {
      const shiftX = (0.5 + row * DRIFT_Y + column * DRIFT_X) % 1;
      const shiftY = (0.5 + column * DRIFT_Y + row * DRIFT_X) % 1;
      visit(min[0] + ((column + shiftX) * width) / columns, min[1] + ((row + shiftY) * depth) / rows);
    }
  return { columns, cellArea: (width * depth) / (columns * rows) };
}

/** At most `count` of them, evenly through their weight. */
export function spreadOver<Key extends string, Item extends Record<Key, number>>(
  items: Item[],
  count: number,
  weight: Key,
): Item[] {
  const step = items.reduce((sum, item) => sum + item[weight], 0) / count;
  let passed = step / 2;
  return items.filter((item) => {
    const before = Math.floor(passed / step);
    passed += item[weight];
    return Math.floor(passed / step) > before;
  });
}
