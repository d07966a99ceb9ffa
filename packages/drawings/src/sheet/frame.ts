import { type Angle, counted, type Mark, PAPERS, type Paper, type Point2, type Rect, scaleName } from "@toolroom/model";
import { centreMark, circle, lettering, line, rectangle, TEXT } from "../marks/basic.ts";
import { centreOf, sizeOf } from "../plane.ts";
import type { Stamp, Subject } from "../subject.ts";

export const TITLE_WIDTH = 180;
const ROWS = [12, 9, 9, 9];

/** With a wider margin on the left, for filing. */
export const borderOf = (paper: Paper): Rect => ({
  min: [20, 10],
  max: [PAPERS[paper][0] - 10, PAPERS[paper][1] - 10],
});

export function titleBlockOf(paper: Paper): Rect {
  const { min, max } = borderOf(paper);
  return { min: [max[0] - TITLE_WIDTH, min[1]], max: [max[0], min[1] + ROWS.reduce((a, b) => a + b)] };
}

/** A cone's side view, with its narrow end to the left. Seen from there it is two circles, drawn where the angle puts that view. */
function projectionSymbol([x, y]: Point2, angle: Angle): Mark[] {
  const [cone, end] = angle === "first" ? [x - 4.5, x + 4.5] : [x + 4.5, x - 4.5];
  const corners: Point2[] = [
    [cone - 3, y - 1.4],
    [cone + 3, y - 2.8],
    [cone + 3, y + 2.8],
    [cone - 3, y + 1.4],
  ];
  return [
    line("notes", ...corners, corners[0]),
    line("centre", [cone - 4, y], [cone + 4, y]),
    ...[1.4, 2.8].map((radius) => circle("notes", [end, y], radius)),
    ...centreMark([end, y], 2.6),
  ];
}

type Cell = [label: string, value: string, share: number];

function cellMarks([label, value]: Cell, rect: Rect, size: number): Mark[] {
  const [left, most] = [rect.min[0] + 1.5, sizeOf(rect)[0] - 3];
  return [
    rectangle("notes", rect),
    lettering("tables", label, [left, rect.max[1] - 1], { anchor: [0, 1], size: 1.5, most }),
    ...(value ? [lettering("notes", value, [left, rect.min[1] + 1.9], { size, most })] : []),
  ];
}

interface Framing {
  paper: Paper;
  scale: number;
  angle: Angle;
  sheet: number;
  sheets: number;
}

/** The border and the title block. */
export function frameMarks(
  { title, facts }: Subject,
  stamp: Stamp,
  { paper, scale, angle, sheet, sheets }: Framing,
): Mark[] {
  const checks = stamp.errors === 0 ? "No errors" : `${counted(stamp.errors, "error")}: do not cut`;
  const rows: Cell[][] = [
    [
      ["Title", title, 3],
      ["Project", stamp.project, 2],
    ],
    facts.map(([label, value]): Cell => [label, value, 14 + Math.min(value.length, 40)]),
    [
      ["Version", stamp.version, 1],
      ["Approval", stamp.approval, 1],
    ],
    [
      ["Design checks", checks, 4],
      ["Date", stamp.date ?? "", 2.4],
      ["Scale", scaleName(scale), 1.4],
      ["Units", "mm", 1.2],
      ["Sheet", `${sheet} of ${sheets}, ${paper}`, 2.4],
      ["Projection", `${angle === "first" ? "First" : "Third"} angle`, 2.4],
      ["", "", 2.3],
    ],
  ];
  const block = titleBlockOf(paper);
  const marks = [rectangle("frame", borderOf(paper)), rectangle("frame", block)];
  let top = block.max[1];
  for (const [i, row] of rows.entries()) {
    const whole = row.reduce((sum, [, , share]) => sum + share, 0);
    let left = block.min[0];
    for (const cell of row) {
      const rect: Rect = { min: [left, top - ROWS[i]], max: [left + (TITLE_WIDTH * cell[2]) / whole, top] };
      const size = i > 0 ? TEXT.usual : cell === row[0] ? TEXT.title : TEXT.caption;
      marks.push(...(cell[0] ? cellMarks(cell, rect, size) : projectionSymbol(centreOf(rect), angle)));
      left = rect.max[0];
    }
    top -= ROWS[i];
  }
  return marks;
}
