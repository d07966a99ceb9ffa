// Tables as spreadsheets and people save them: any delimiter, titles above the header, either decimal mark.
import { messageOf } from "@toolroom/model";
import { CsvError, parse } from "csv-parse/sync";
import { mistake, type TextFile } from "./files.ts";

export interface Row {
  cells: string[];
  line: number;
}

const DELIMITERS = [";", "\t", ",", "|"];
export const SPREADSHEET_ERROR = /^#([A-Z/\d]+[!?]|N\/[AV]|#+)$/;
const NUMBER = /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i;

/** Whatever its separators turn out to mean. */
export const isFigure = (cell: string): boolean =>
  NUMBER.test(bare(cell).replace(/[.,]/g, "")) || SPREADSHEET_ERROR.test(cell);

/** `#10-24` with figures beside it is a size. `# 10-24` is a row that has been put aside. */
const isNote = ([first, ...rest]: string[]): boolean =>
  /^#(\s|$)/.test(first) || (first.startsWith("#") && !rest.some(isFigure));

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
  return rows.filter(({ cells }) => cells.some(Boolean) && !isNote(cells));
}

export interface Table {
  header: Row;
  rows: Row[];
  delimiter: string;
}

/** The header is the first row with a cell that `isTitle`, and tells the delimiter. Titles above it are passed over. */
export function tableIn(file: TextFile, isTitle: (cell: string) => boolean): Table | undefined {
  const hasHeader = (delimiter: string) =>
    file.text
      .split("\n")
      .some(
        (line) =>
          line.includes(delimiter) && line.split(delimiter).some((cell) => isTitle(cell.replaceAll('"', "").trim())),
      );
  for (const delimiter of DELIMITERS.filter(hasHeader)) {
    try {
      const all = rowsOf(file, delimiter);
      const start = all.findIndex(({ cells }) => cells.some(isTitle) && cells.filter(Boolean).length > 1);
      if (start < 0) continue;
      const rows = all.slice(start + 1).filter(({ cells }) => cells.join() !== all[start].cells.join());
      return { header: all[start], rows, delimiter };
    } catch (error) {
      throw mistake(file, error instanceof CsvError ? Number(error.lines) : 1, messageOf(error));
    }
  }
  return undefined;
}

/** Such as 1,250: with nothing else to go by, it could be either number. */
const EITHER_WAY = /^[-+]?[1-9]\d{0,2}[.,]\d{3}$/;
const GROUPED = /^[-+]?[1-9]\d{0,2}([.,])\d{3}(\1\d{3})*((?!\1)[.,]\d+)?$/;

export const bare = (cell: string): string =>
  cell
    .normalize("NFKC")
    .replace(/[\s']/g, "")
    .replace("−", "-")
    .replace(/(mm|°)$/, "");

/** The decimal mark, if any of the table's figures shows it. */
export function decimalMarkOf(figures: string[]): string | undefined {
  const telling = figures.filter((figure) => !EITHER_WAY.test(figure) && /[.,]/.test(figure));
  const marks = telling.map((figure) => {
    const grouping = GROUPED.exec(figure)?.[1];
    return (grouping ? grouping === "." : figure.includes(",")) ? "," : ".";
  });
  return marks.includes(",") ? "," : marks.at(0);
}

/** NaN if it is no number, and undefined if it could be two. */
export function numberOf(figure: string, mark: string | undefined, delimiter: string): number | undefined {
  // Only where a comma can be the decimal mark can a point be anything else.
  if (mark === undefined && EITHER_WAY.test(figure) && (figure.includes(",") || delimiter === ";")) return undefined;
  const grouping = GROUPED.exec(figure)?.[1];
  const plain = (grouping && grouping !== (mark ?? ".") ? figure.replaceAll(grouping, "") : figure).replace(",", ".");
  return NUMBER.test(plain) ? Number(plain) : Number.NaN;
}
