import type { Assembly } from "@toolroom/assembly";
import { readDesign, setField, takeOffers } from "@toolroom/document";
import {
  type Build,
  currencyOf,
  ID,
  InputError,
  offersFor,
  type PriceTable,
  RATES_ID,
  USUAL_JOB,
} from "@toolroom/model";
import { cavityCurve, hasJob, jobOf } from "@toolroom/moulding/editing";
import type * as Y from "yjs";

/** Digits may be grouped in threes, as in 500,000. */
export function parseShots(text: string): number {
  const digits = /^\d{1,3}([ ,._']\d{3})+$/.test(text) ? text.replace(/\D/g, "") : text;
  const shots = Number(digits);
  if (Number.isInteger(shots) && shots >= 1 && shots <= USUAL_JOB.most) return shots;
  throw new InputError(`--shots takes a whole number from 1 to ${USUAL_JOB.most}, not "${text}".`);
}

/** The report's `job`. */
export function jobReport(assembly: Assembly, build: Build): object | undefined {
  if (!hasJob(assembly)) return undefined;
  const [{ shots, yearly, toolClass }, curve] = [jobOf(assembly), cavityCurve(assembly, build)];
  return { shots, yearly, toolClass, cavityCosts: curve?.costs, cheapestCavities: curve?.best };
}

/** Orders the base assembled, if that is asked for, and takes what each table has for the BOM. */
export async function buy(
  doc: Y.Doc,
  isAssembled: boolean | undefined,
  tables: PriceTable[],
  build: () => Promise<Build>,
) {
  if (isAssembled) setField(doc, ID.base, "choices.order", "assembled");
  const currency = currencyOf(readDesign(doc).objects.find(({ id }) => id === RATES_ID));
  for (const table of tables) {
    const { offers, message } = offersFor(table, (await build()).bom, currency);
    takeOffers(doc, offers);
    console.error(`note: ${message}`);
  }
}
