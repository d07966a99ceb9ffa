import { mistake, type TextFile } from "./files.ts";
import { bare, decimalMarkOf, isFigure, numberOf, type Row, SPREADSHEET_ERROR, tableIn } from "./table.ts";

export interface SizeRow {
  name: string;
  values: Record<string, number>;
  line: number;
}

const RANGE_WORDS: Record<string, string> = {
  min: "min",
  minimum: "min",
  max: "max",
  maximum: "max",
  step: "step",
  increment: "step",
  inc: "step",
  default: "",
};

/** `L`, or with a word of its range after a dot or a space, as `L.min`. */
const COLUMN = /^([A-Za-z]\w*)(?:[. ]+([A-Za-z]+))?(?:\s*[([](?:mm|°|deg)[)\]])?$/;
const REMARKS_TITLE = /^(remark|note|comment|description)s?$/i;

const isSizeTitle = (cell: string): boolean => cell.toLowerCase() === "size";

/**
 * Puts the sizes first, and drops columns of remarks: those that are mostly words, or are headed as remarks. A column
 * of one of the `settable` values is never one, since without it the value would fall back on its default unseen.
 */
function tidied(header: Row, rows: Row[], settable: string[]): Row[] {
  const size = header.cells.findIndex(isSizeTitle);
  const isRemarks = (k: number) => {
    const title = header.cells[k];
    if (!title || settable.includes(COLUMN.exec(title)?.[1] ?? "")) return false;
    const filled = rows.flatMap(({ cells }) => cells[k] || []);
    const words = filled.filter((cell) => !isFigure(cell)).length;
    return words > (REMARKS_TITLE.test(title) || !COLUMN.test(title) ? 0 : filled.length / 2);
  };
  const width = rows.reduce((most, { cells }) => Math.max(most, cells.length), header.cells.length);
  const order = [size, ...Array.from({ length: width }, (_, k) => k).filter((k) => k !== size && !isRemarks(k))];
  return [header, ...rows].map(({ cells, line }) => ({ line, cells: order.map((k) => cells[k] ?? "") }));
}

function columnOf(file: TextFile, line: number, title: string): string {
  const [, name, word = ""] = COLUMN.exec(title) ?? [];
  const part = word ? RANGE_WORDS[word.toLowerCase()] : "";
  if (!name || typeof part !== "string")
    throw mistake(
      file,
      line,
      `"${title}" is not a column. Name a value, as L, or a part of its range, as L.min, L.step or L.max`,
    );
  return part ? `${name}.${part}` : name;
}

/** A dimension table, as spreadsheets save one. An empty cell leaves that figure to the configuration. */
export function parseSizes(file: TextFile, settable: string[] = []): SizeRow[] {
  const table = tableIn(file, isSizeTitle);
  if (!table) throw mistake(file, 1, 'there is no header. It has a column "size", and the name of each value');
  const [{ delimiter }, [header, ...rows]] = [table, tidied(table.header, table.rows, settable)];
  const columns = header.cells.slice(1).map((title) => title && columnOf(file, header.line, title));
  const repeated = columns.find((column, i) => column && columns.indexOf(column) < i);
  if (repeated) throw mistake(file, header.line, `the column ${repeated} is there twice`);
  if (rows.length === 0) throw mistake(file, header.line, "no size follows the header");
  const mark = decimalMarkOf(rows.flatMap(({ cells }) => cells.slice(1).map(bare)));

  return rows.map(({ cells: [name, ...cells], line }, i) => {
    if (SPREADSHEET_ERROR.test(name)) throw mistake(file, line, `the size is the spreadsheet error ${name}`);
    if (!name) throw mistake(file, line, "the row has no size");
    if (rows.findIndex((row) => row.cells[0] === name) < i) throw mistake(file, line, `size ${name} is there twice`);
    if (!cells.some(Boolean)) throw mistake(file, line, `"${name}" has no figures. Start a note with # and a space`);
    const values = cells.flatMap((cell, k) => {
      if (!cell) return [];
      if (!columns[k])
        throw mistake(
          file,
          line,
          `"${cell}" is under no heading${delimiter === "," ? ". With decimal commas, save the table with semicolons" : ""}`,
        );
      const value = numberOf(bare(cell), mark, delimiter);
      if (value === undefined)
        throw mistake(
          file,
          line,
          `${columns[k]} is "${cell}", which could be ${cell.replace(",", ".")} with decimals or ${cell.replace(/[.,]/g, "")}. Add a fourth decimal, or drop the separator`,
        );
      if (!Number.isFinite(value))
        throw mistake(file, line, `${columns[k]} of size ${name} is "${cell}", which is not a number`);
      return [[columns[k], value]];
    });
    return { name, values: Object.fromEntries(values), line };
  });
}

export const withoutLines = (rows: SizeRow[]) => rows.map(({ name, values }) => ({ name, values }));
