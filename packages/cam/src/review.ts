import { verticalRays } from "@toolroom/geometry";
import { formatNumber, type Mesh } from "@toolroom/model";
import type { Remark } from "./operations/operation.ts";
import type { Section } from "./posts/post.ts";
import type { Stock } from "./stock.ts";

/** Depth in diameters beyond which an ordinary end mill is too short. */
const LONG_REACH = 5;
/** mm of steel, upwards and sideways, that is more than a cusp. */
const UNCUT = 0.2;
const MOST_SAMPLES = 100_000;

export function reachRemarks({ tool, moves }: Section, stockTop: number): Remark[] {
  const depth = stockTop - moves.reduce((least, { to }) => Math.min(least, to[2]), stockTop);
  if (depth <= LONG_REACH * tool.diameter) return [];
  const message =
    `the Ø${formatNumber(tool.diameter)} cutter goes ${formatNumber(depth, 1)} mm deep, more than ${LONG_REACH} ` +
    "diameters. Use a long-reach cutter at a lower feed, and check that its holder clears.";
  return [{ severity: "warning", code: "long-reach", message }];
}

/** Says how much steel the program leaves on faces that can be seen from above. */
export function uncutRemarks(stock: Stock, part: Mesh): Remark[] {
  const rays = verticalRays(part);
  const surface = (x: number, y: number) => rays(x, y).at(-1)?.[1] ?? stock.box.min[2];
  const stride = Math.ceil(Math.sqrt(stock.heights.length / MOST_SAMPLES));
  let volume = 0;
  let worst = { depth: 0, x: 0, y: 0 };
  for (let row = 0; row < stock.rows; row += stride)
    for (let column = 0; column < stock.columns; column += stride) {
      const [x, y, steel] = [
        stock.middle(0, column),
        stock.middle(1, row),
        stock.heights[row * stock.columns + column],
      ];
      const depth = steel - surface(x, y);
      if (depth <= UNCUT) continue;
      const beside = [surface(x - UNCUT, y), surface(x + UNCUT, y), surface(x, y - UNCUT), surface(x, y + UNCUT)];
      if (steel - Math.max(...beside) <= UNCUT) continue;
      volume += depth * (stride * stock.pitch) ** 2;
      if (depth > worst.depth) worst = { depth, x, y };
    }
  if (volume < 1) return [];
  const message =
    `the program leaves about ${Number(volume.toPrecision(2))} mm³ of steel, up to ${formatNumber(worst.depth, 1)} mm ` +
    `deep at X${formatNumber(worst.x, 1)} Y${formatNumber(worst.y, 1)}. Finish with a smaller ball, or spark it out.`;
  return [{ severity: "note", code: "steel-left", message }];
}
