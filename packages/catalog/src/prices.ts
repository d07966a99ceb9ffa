import { basename } from "node:path";
import { InputError, type Offers, offerKey, type PriceTable } from "@toolroom/model";
import { decode, mistake, readTextFile, type TextFile } from "./files.ts";
import { bare, decimalMarkOf, numberOf, type Row, SPREADSHEET_ERROR, tableIn } from "./table.ts";

export const MAX_PRICES_BYTES = 2 * 2 ** 20;
const MAX_TEXT = 200;

/** What each column may be headed, the likeliest first. The BOM's own headings are among them, so it can be filled in. */
const TITLES = {
  name: ["name", "part", "part name", "description", "product", "item"],
  size: ["size", "order code or size", "dimensions"],
  number: ["order number", "order no", "part number", "part no", "article number", "article no", "article", "sku"],
  price: ["price", "price each", "unit price", "net price", "list price", "cost", "unit cost"],
  leadDays: ["lead time", "lead days", "days", "delivery"],
};
type Column = keyof typeof TITLES;

const CURRENCY = /\p{Sc}|\b(?:EUR|USD|GBP|CHF|CNY|JPY|SEK|NOK|DKK|PLN|CZK|CAD|AUD|INR)(?![a-z])|(?<=\d)[A-Z]{3}$/iu;
const SIGNS: Record<string, string> = { "€": "EUR", "£": "GBP" };
/** What people put where there is no figure. */
const BLANK = /^([-–—]*|n\/?a|on request)$/i;

/** Less its unit, its currency and its punctuation: "Unit_Price (€)" is "unit price". */
const titleOf = (cell: string): string =>
  cell
    .normalize("NFKC")
    .replace(/[([].*[)\]]/, "")
    .replace(CURRENCY, "")
    .replace(/(?<=\p{Ll})(?=\p{Lu})/gu, " ")
    .toLowerCase()
    .replace(/[^\p{L}]+/gu, " ")
    .trim();

function columnsOf(file: TextFile, { cells, line }: Row): Record<Column, number> {
  const titles = cells.map(titleOf);
  const find = (column: Column) => {
    const title = TITLES[column].find((each) => titles.includes(each)) ?? "?";
    if (titles.indexOf(title) !== titles.lastIndexOf(title))
      throw mistake(file, line, `two columns are headed "${title}"`);
    return titles.indexOf(title);
  };
  const columns = { name: find("name"), size: find("size"), number: find("number") };
  const lacking = (["name", "size"] as const).find((column) => columns[column] < 0);
  if (lacking) throw mistake(file, line, `there is no column "${lacking}"`);
  return { ...columns, price: find("price"), leadDays: find("leadDays") };
}

function currencyIn(file: TextFile, rows: Row[], column: number): string | undefined {
  let known: string | undefined;
  for (const { cells, line } of rows) {
    const mark = CURRENCY.exec(cells[column] ?? "")?.[0].toUpperCase();
    const currency = mark && (SIGNS[mark] ?? mark);
    if (known && currency && currency !== known)
      throw mistake(file, line, `prices are in both ${known} and ${currency}`);
    known ??= currency;
  }
  return known;
}

/** A maker's order numbers and prices, for parts by their names and sizes in the BOM. */
function parsePrices(file: TextFile, maker: string): PriceTable {
  const table = tableIn(file, (cell) => TITLES.number.includes(titleOf(cell)));
  if (!table)
    throw mistake(file, 1, 'there is no header. It has the columns "name", "size", "order number" and "price"');
  const { header, delimiter } = table;
  const columns = columnsOf(file, header);
  const cellOf = ({ cells }: Row, column: Column) => cells[columns[column]] ?? "";
  // A row with no order number is a heading, a total, or a part that this maker does not sell.
  const rows = table.rows.filter((row) => !BLANK.test(cellOf(row, "number")) && cellOf(row, "size"));
  const unsized = table.rows.find((row) => cellOf(row, "name") && cellOf(row, "number") && !cellOf(row, "size"));
  if (unsized) throw mistake(file, unsized.line, `${cellOf(unsized, "number")} has no size`);
  if (rows.length === 0) throw mistake(file, header.line, "no row has a size and an order number");

  const digitsOf = (row: Row, column: Column) =>
    bare(
      cellOf(row, column)
        .replace(CURRENCY, "")
        .replace(/days?$/i, ""),
    );
  const mark = decimalMarkOf(rows.map((row) => digitsOf(row, "price")));
  function figureOf(row: Row, column: "price" | "leadDays", most: number): number | undefined {
    const [cell, what] = [cellOf(row, column), column === "price" ? "the price" : "the lead time"];
    if (BLANK.test(cell)) return undefined;
    const value = numberOf(digitsOf(row, column), mark, delimiter);
    if (value === undefined)
      throw mistake(file, row.line, `${what} "${cell}" could be read in two ways. Give it two decimals`);
    if (value >= 0 && value <= most) return value;
    throw mistake(file, row.line, `${what} is "${cell}", which is not a number from 0 to ${most}`);
  }

  const offers: Offers = {};
  for (const row of rows) {
    const [name, size, number] = (["name", "size", "number"] as const).map((column) => cellOf(row, column));
    const refuse = (cause: string) => mistake(file, row.line, cause);
    if (row.cells.some((cell, k) => cell && k >= header.cells.length))
      throw refuse("it has more cells than the header. With decimal commas, save the table with semicolons");
    if (!name) throw refuse(`${number} has no name`);
    if (SPREADSHEET_ERROR.test(number) || /^\d[.,]\d+E\+\d+$/.test(number))
      throw refuse(`the spreadsheet has made "${number}" of the order number. Format that column as text`);
    if (number.length > MAX_TEXT) throw refuse(`the order number has over ${MAX_TEXT} characters`);
    const key = offerKey(name, size);
    const offer = { maker, number, price: figureOf(row, "price", 1e9), leadDays: figureOf(row, "leadDays", 1000) };
    if (offers[key] && JSON.stringify(offers[key]) !== JSON.stringify(offer))
      throw refuse(`${name} ${size} is there twice, with different figures`);
    offers[key] = offer;
  }
  return { maker, currency: currencyIn(file, [header, ...rows], columns.price), offers };
}

/** The maker is named by the file: `Acme.csv`. */
function tableFrom(file: TextFile): PriceTable {
  const maker = basename(file.name)
    .replace(/\.(csv|tsv|txt)$/i, "")
    .trim()
    .slice(0, 80);
  if (!/[\p{L}\d]/u.test(maker)) throw new InputError(`Name the file after its maker, not "${file.name}".`);
  return parsePrices(file, maker);
}

export const readPrices = (fileName: string, bytes: Uint8Array): PriceTable => tableFrom(decode(fileName, bytes));
export const readPriceFile = (path: string): PriceTable => tableFrom(readTextFile(path));
