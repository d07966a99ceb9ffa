import { z } from "zod";
import type { BomLine } from "../build/bom.ts";
import { counted } from "../build/finding.ts";
import { digest } from "../digest.ts";
import { InputError } from "../errors.ts";
import { idSchema, text } from "./object.ts";

/** What a maker calls one size of a bought part, and asks for it. */
export const offerSchema = z.object({
  maker: text,
  number: text,
  /** Each */
  price: z.number().min(0).max(1e9).optional(),
  leadDays: z.number().min(0).max(1000).optional(),
});
export type Offer = z.output<typeof offerSchema>;

/** By `offerKey`. */
export const offersSchema = z.record(idSchema, offerSchema);
export type Offers = z.output<typeof offersSchema>;

/** A maker's table, as an organisation's library keeps it. */
export interface PriceTable {
  maker: string;
  /** The code or the sign that the table gives its prices in, if it gives one. */
  currency?: string;
  offers: Offers;
}

/** It is ordered by itself, ready made. */
export const isBought = ({ steel, isInBase }: BomLine): boolean => steel === undefined && !isInBase;

const plain = (words: string): string =>
  words
    .normalize("NFKC")
    .toLowerCase()
    .replace(/\d+([.,]\d+)?/g, (figure) => `<${Number(figure.replace(",", "."))}>`)
    .replace(/[×*]/g, "x")
    .replace(/ø|mm\b|[^\p{L}\d.<>]/gu, "");

/** Names a line of the BOM however it is typed: "Guide pin, Ø20 × 120" is "guide-pin, 20x120". */
export const offerKey = (name: string, code: string): string => digest([plain(name), plain(code)]);

/** Whether a table's code or sign can stand for a project's currency. */
function isIn(mark: string | undefined, currency: string): boolean {
  const code = currency.toUpperCase();
  if (mark === undefined || mark === code) return true;
  const format =
    /^[A-Z]{3}$/.test(code) && ({ style: "currency", currency: code, currencyDisplay: "narrowSymbol" } as const);
  return format && new Intl.NumberFormat("en", format).formatToParts(1).some(({ value }) => value === mark);
}

/** What a table has for a BOM's bought lines, and a sentence on how much that is. Throws if it is in another currency. */
export function offersFor(table: PriceTable, bom: BomLine[], currency: string): { offers: Offers; message: string } {
  if (!isIn(table.currency, currency))
    throw new InputError(
      `The table of ${table.maker} is in ${table.currency}, and this mould is costed in ${currency}. Change one of them.`,
    );
  const keys = bom.filter(isBought).map(({ name, code }) => offerKey(name, code));
  const found = keys.filter((key) => table.offers[key]);
  const advice = found.length === 0 ? " A row needs the name and the size that the BOM gives." : "";
  return {
    offers: Object.fromEntries(found.map((key) => [key, table.offers[key]])),
    message: `${table.maker} has ${found.length} of the ${counted(keys.length, "bought line")}.${advice}`,
  };
}
