import type { Mark } from "@toolroom/model";
import { oneLine, widthOf, wrapped } from "../text/runs.ts";
import { lettering, line, rectangle, TEXT } from "./basic.ts";

export interface Table {
  id: string;
  title: string;
  /** A column with nothing in it is left out. Text wider than `most` mm is wrapped. */
  columns: { title: string; isNumber?: boolean; most?: number }[];
  /** Rows that stay together, between two rules. */
  groups: string[][][];
}

const ROW = 4.4;
const PAD = 1.3;
const MOST = 60;
const SIZE = 2.1;

/** Hanging from the origin, in pieces no taller than `height`. */
export function tablePieces({ title, columns, groups }: Table, height: number): Mark[][] {
  const used = [...columns.keys()].filter((k) => groups.some((rows) => rows.some((row) => row[k])));
  const folded = groups.map((rows) =>
    rows.flatMap((row) => {
      const cells = used.map((k) => wrapped(oneLine(row[k] ?? ""), SIZE, columns[k].most ?? MOST));
      const count = Math.max(...cells.map(({ length }) => length));
      return Array.from({ length: count }, (_, i) => cells.map((lines) => lines[i] ?? ""));
    }),
  );
  const head = used.map((k) => columns[k].title);
  const rules = [0];
  for (const k of head.keys())
    rules.push(rules[k] + 2 * PAD + [head, ...folded.flat()].reduce((w, row) => Math.max(w, widthOf(row[k], SIZE)), 0));
  const width = rules[head.length];

  const pieces: string[][][][] = [];
  let rows = Infinity;
  for (const group of folded) {
    if ((rows + group.length + 3) * ROW > height) [rows] = [0, pieces.push([[head]])];
    pieces[pieces.length - 1].push(group);
    rows += group.length;
  }
  return pieces.map((piece, i) => {
    const marks = [lettering("tables", i === 0 ? title : `${title}, continued`, [0, 2], { size: TEXT.caption })];
    let y = 0;
    for (const group of piece) {
      for (const row of group) {
        for (const [k, text] of row.entries()) {
          const side = Number(Boolean(columns[used[k]].isNumber));
          const x = side ? rules[k + 1] - PAD : rules[k] + PAD;
          if (text) marks.push(lettering("tables", text, [x, y - ROW / 2], { anchor: [side, 0.5], size: SIZE }));
        }
        y -= ROW;
      }
      marks.push(line(group === piece[0] ? "notes" : "tables", [0, y], [width, y]));
    }
    for (const x of rules.slice(1, -1)) marks.push(line("tables", [x, 0], [x, y]));
    return [...marks, rectangle("notes", { min: [0, y], max: [width, 0] })];
  });
}

/** Numbered, hanging from the origin. */
export function noteList(notes: string[], width: number): Mark[] {
  const marks = [lettering("notes", "Notes", [0, 2], { size: TEXT.caption })];
  let y = -1.5;
  for (const [i, note] of notes.entries()) {
    marks.push(lettering("notes", `${i + 1}.`, [0, y], { anchor: [0, 1], size: SIZE }));
    for (const text of wrapped(note, SIZE, width - 6)) {
      marks.push(lettering("notes", text, [6, y], { anchor: [0, 1], size: SIZE }));
      y -= ROW - 0.4;
    }
  }
  return marks;
}
