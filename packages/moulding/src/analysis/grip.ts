import type { View } from "./view.ts";

/** Each height raised to its highest neighbour's. Rays are not in line, so along a steep wall they would find hollows. */
const filledIn = (heights: Float64Array, columns: number): Float64Array =>
  heights.map((own, at) => {
    let highest = own;
    for (const row of [at - columns, at, at + columns])
      for (let step = at % columns > 0 ? -1 : 0; step <= ((at + 1) % columns > 0 ? 1 : 0); step++)
        if (heights[row + step] > highest) highest = heights[row + step];
    return highest;
  });

/** Mean depth of the hollows in a height map, along its rows and its columns: the steel that plastic shrinks onto. */
function grip(heights: Float64Array, columns: number): number {
  const floors = filledIn(heights, columns);
  let sum = 0;
  const addLine = (first: number, stride: number, count: number) => {
    // The steel fills a hollow up to the lower of the brims on its two sides, so the lower end walks inwards.
    let [left, right] = [first, first + (count - 1) * stride];
    let [leftBrim, rightBrim] = [-Infinity, -Infinity];
    while (left <= right) {
      const fromLeft = leftBrim < rightBrim;
      const at = fromLeft ? left : right;
      const height = heights[at];
      if (fromLeft) left += stride;
      else right -= stride;
      if (Number.isNaN(height)) continue;
      if (fromLeft) leftBrim = Math.max(leftBrim, height);
      else rightBrim = Math.max(rightBrim, height);
      sum += Math.max(0, (fromLeft ? leftBrim : rightBrim) - floors[at]);
    }
  };
  const rows = heights.length / columns;
  for (let row = 0; row < rows; row++) addLine(row * columns, 1, columns);
  for (let column = 0; column < columns; column++) addLine(column, columns, rows);
  return sum / (2 * heights.length);
}

/**
 * How much more the product grips the steel behind it than that ahead, from −1 to 1. With no hollow to decide, the
 * tapering end goes ahead, by a hair.
 */
export function gripBehind({ top, bottom, columns, draw, massOffset }: View): number {
  const underside = bottom.map((height) => -height);
  const [behind, ahead] = [underside, top].map((heights) => grip(heights, columns));
  if (Math.abs(behind - ahead) > draw * 1e-3) return (behind - ahead) / (behind + ahead + draw * 0.02);
  return massOffset < draw * 0.002 ? 1e-3 : -1e-3;
}
