import { messageOf } from "@toolroom/model";
import { CsvError, parse } from "csv-parse/sync";
import { mistake, type TextFile } from "./files.ts";

export interface SizeRow {
  name: string;
  values: Record<string, number>;
  line: number;
}

interface Row {
  cells: string[];
  line: number;
}

const DELIMITERS = [";", "\t", ",", "|"];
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

function rowsOf(file: TextFile, delimiter: string): Row[] {
  const rows: Row[] = [];
  parse(file.text, {
    delimiter,
    relax_column_count: true,
    relax_quotes: true,
    ltrim: delimiter !== "\t",
    on_record(cells: string[], { lines }) {
      rows.push({ cells: cells.map((cell) => cell.replace(/[\u200b\ufeff]/g, "").trim()), line: lines });
      return null;
    },
  });
  return rows.filter(({ cells }) => cells.some(Boolean) && !cells[0].startsWith("#"));
}

/** The header is the row that starts with `size`; titles above it are passed over. Its next character is the delimiter. */
function tableOf(file: TextFile): { header: Row; rows: Row[]; delimiter: string } {
  for (const delimiter of DELIMITERS) {
    if (!new RegExp(`^[\\s"\\${delimiter}]*size[ \\u00a0"]*\\${delimiter}`, "im").test(file.text)) continue;
    try {
      const rows = rowsOf(file, delimiter);
      const start = rows.findIndex(
        ({ cells }) => cells.find(Boolean)?.toLowerCase() === "size" && cells.filter(Boolean).length > 1,
      );
      if (start < 0) continue;
      // A sheet may begin with empty columns.
      const indent = rows[start].cells.findIndex(Boolean);
      const [header, ...rest] = rows.slice(start).map((row) => ({ ...row, cells: row.cells.slice(indent) }));
      return { header, rows: rest.filter(({ cells }) => cells.join() !== header.cells.join()), delimiter };
    } catch (error) {
      throw mistake(file, error instanceof CsvError ? Number(error.lines) : 1, messageOf(error));
    }
  }
  throw mistake(file, 1, 'there is no header. It starts with "size", followed by the name of each value');
}

/** `L`, or with a word of its range after a dot or a space, as `L.min`. */
function columnOf(file: TextFile, line: number, title: string): string {
  const [, name, word = ""] = /^([A-Za-z]\w*)(?:[. ]+([A-Za-z]+))?(?:\s*[([](?:mm|°|deg)[)\]])?$/.exec(title) ?? [];
  const part = word ? RANGE_WORDS[word.toLowerCase()] : "";
  if (!name || typeof part !== "string")
    throw mistake(
      file,
      line,
      `"${title}" is not a column. Name a value, as L, or a part of its range, as L.min, L.step or L.max`,
    );
  return part ? `${name}.${part}` : name;
}

/** Such as 1,250: with nothing else to go by, it could be either number. */
const EITHER_WAY = /^[-+]?[1-9]\d{0,2}[.,]\d{3}$/;
const GROUPED = /^[-+]?[1-9]\d{0,2}([.,])\d{3}(\1\d{3})*((?!\1)[.,]\d+)?$/;

const bare = (cell: string): string =>
  cell
    .replace(/[\s']/g, "")
    .replace("−", "-")
    .replace(/(mm|°)$/, "");

/** The decimal mark, if any of the table's figures shows it. */
function decimalMarkOf(figures: string[]): string | undefined {
  const telling = figures.filter((figure) => !EITHER_WAY.test(figure) && /[.,]/.test(figure));
  const marks = telling.map((figure) => {
    const grouping = GROUPED.exec(figure)?.[1];
    return (grouping ? grouping === "." : figure.includes(",")) ? "," : ".";
  });
  return marks.includes(",") ? "," : marks.at(0);
}

/** NaN if it is no number, and undefined if it could be two. */
function numberOf(figure: string, mark: string | undefined, delimiter: string): number | undefined {
  // Only where a comma can be the decimal mark can a point be anything else.
  if (mark === undefined && EITHER_WAY.test(figure) && (figure.includes(",") || delimiter === ";")) return undefined;
  const grouping = GROUPED.exec(figure)?.[1];
  const plain = (grouping && grouping !== (mark ?? ".") ? figure.replaceAll(grouping, "") : figure).replace(",", ".");
  return /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i.test(plain) ? Number(plain) : Number.NaN;
}

/** A dimension table, as spreadsheets save one. An empty cell leaves that figure to the configuration. */
export function parseSizes(file: TextFile): SizeRow[] {
  const { header, rows, delimiter } = tableOf(file);
  const columns = header.cells.slice(1).map((title) => title && columnOf(file, header.line, title));
  const repeated = columns.find((column, i) => column && columns.indexOf(column) < i);
  if (repeated) throw mistake(file, header.line, `the column ${repeated} is there twice`);
  if (rows.length === 0) throw mistake(file, header.line, "no size follows the header");
  const mark = decimalMarkOf(rows.flatMap(({ cells }) => cells.slice(1).map(bare)));

  return rows.map(({ cells: [written, ...cells], line }, i) => {
    const name = written.replace(/^(\d+),(\d+)$/, "$1.$2");
    if (!name) throw mistake(file, line, "the row has no size in its first column");
    if (rows.findIndex((row) => row.cells[0] === written) < i) throw mistake(file, line, `size ${name} is there twice`);
    if (!cells.some(Boolean)) throw mistake(file, line, `"${name}" has no figures. Start a note with #`);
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
