import { translation } from "@toolroom/model";
import { count, length } from "../kinds/kind.ts";
import type { Copy, FeatureKind } from "./feature-kind.ts";

const spread = (span: number, n: number, i: number): number => (n === 1 ? 0 : span * (i / (n - 1) - 0.5));

/** Rows and columns centred on the part's mated place. */
export const grid: FeatureKind = {
  params: {
    dis_x: length("Span across", 100, 0, 2000),
    dis_y: length("Span along", 100, 0, 2000),
    n_x: count("Columns", 2, 1, 20),
    n_y: count("Rows", 2, 1, 20),
    // One guide pin out of line lets the halves go together one way only.
    offset: length("Datum corner offset", 0, 0, 20),
  },

  copies(value) {
    const [columns, rows] = [value("n_x"), value("n_y")];
    const copies: Copy[] = [];
    for (let row = 0; row < rows; row++)
      for (let column = 0; column < columns; column++) {
        const inwards = row === 0 && column === 0 ? value("offset") : 0;
        const [x, y] = [spread(value("dis_x"), columns, column), spread(value("dis_y"), rows, row)];
        copies.push({ id: `r${row + 1}c${column + 1}`, frame: translation([x, y + inwards, 0]) });
      }
    return copies;
  },
};
