import type { ReadProduct } from "@toolroom/formats";
import { placeMesh } from "@toolroom/geometry";
import {
  type Catalog,
  type Design,
  defineRules,
  type Facts,
  type Finding,
  type Frame,
  InputError,
  isDescribed,
  type Product,
  THE_PRODUCT,
} from "@toolroom/model";
import { type ResultCache, resultKind } from "@toolroom/model/cache";
import type { PartingSheet } from "@toolroom/moulding";
import {
  namesProduct,
  parseShape,
  projectValues,
  runShape,
  ShapeError,
  type ShapeProduct,
  type ShapeResult,
} from "@toolroom/surfaces";
import { hashed, keyOf } from "../cache/cache.ts";

/** What a design's shape program gives the build. */
export interface Described {
  /** Its `key` is of the solid and not of the text, so a new comment rebuilds nothing. */
  product?: { key: string; read: ReadProduct; tolerance: number; patches: ShapeProduct["patches"] };
  /** In the product's own coordinates. */
  sheets: ShapeResult["sheets"];
  findings: Finding[];
}

type Run = Omit<Described, "findings">;

const NOTHING: Run = { sheets: [] };

export const shapeAsRead = ({ mesh, faces, faceNames, voids }: ShapeProduct, name: string): ReadProduct => ({
  unit: "mm",
  bodies: [{ name, mesh, faces, faceNames, voids }],
  repairs: [],
});

export const placeSheets = ({ sheets }: Described, toImpression: Frame): PartingSheet[] =>
  sheets.map((sheet) => ({ ...sheet, mesh: placeMesh(sheet.mesh, toImpression) }));

function caught(error: unknown): ShapeError {
  if (error instanceof ShapeError) return error;
  throw error;
}

/** A fault is kept like a result: it took as long to reach. */
const SHAPE_RUNS = resultKind<Run | ShapeError>();

const broken = defineRules("error", "shape", {
  "does-not-run": ({ fault, meanwhile }: Facts<never, { fault: string; meanwhile: string }>) =>
    `${fault} Until that is mended, ${meanwhile}.`,
});

/** Throws an InputError if the program is to make the product, and no text of it runs. */
export async function runProgram(
  cache: ResultCache,
  product: Product,
  design: Design,
  catalog: Catalog,
): Promise<Described> {
  const { source = "", lastGood, goodValues } = design.shape ?? {};
  const makesProduct = isDescribed(product);
  if (!makesProduct && source.trim() === "") return { ...NOTHING, findings: [] };
  const attempt = (text: string, instead = {}) =>
    runText(cache, text, makesProduct, design, catalog, instead).catch(caught);

  const run = await attempt(source);
  if (!(run instanceof ShapeError)) return { ...run, findings: [] };
  const fault = `${makesProduct ? product.fileName : "The shape program"}: ${run.message}`;
  const fallbacks: [text: string | undefined, values: Record<string, number> | undefined, what: string][] = [
    [lastGood, {}, "text that ran"],
    [source, goodValues, "values that it ran with"],
    [lastGood, goodValues, "text and values that ran"],
  ];
  let [earlier, meanwhile]: [Run | undefined, string] = [undefined, "its surfaces are not used"];
  for (const [text, values, what] of fallbacks) {
    const tried = text === undefined || values === undefined ? run : await attempt(text, values);
    if (tried instanceof ShapeError) continue;
    [earlier, meanwhile] = [tried, `the mould is that of the last ${what}`];
    break;
  }
  if (!earlier && makesProduct) throw new InputError(fault);
  return { ...(earlier ?? NOTHING), findings: [broken("does-not-run", [THE_PRODUCT], {}, { fault, meanwhile })] };
}

async function runText(
  cache: ResultCache,
  source: string,
  makesProduct: boolean,
  design: Design,
  catalog: Catalog,
  instead: Record<string, number>,
): Promise<Run | ShapeError> {
  const program = parseShape(source);
  // A file has replaced the product that this describes, and its parting surfaces were for that one.
  if (!makesProduct && namesProduct(program)) return NOTHING;
  const values = new Map([...projectValues(program, design, catalog), ...Object.entries(instead)]);
  return cache.getAsync(SHAPE_RUNS, keyOf(source, [...values], makesProduct), async () => {
    const result = await runShape(program, { values, needsProduct: makesProduct }).catch(caught);
    if (result instanceof ShapeError) return result;
    const { product, sheets, tolerance } = result;
    if (!product) return { sheets };
    const key = keyOf(hashed({ ...product.mesh, values: Float32Array.from(product.faces) }).hash, product.faceNames);
    return {
      sheets,
      product: { key, tolerance, patches: product.patches, read: shapeAsRead(product, program.definition.name) },
    };
  });
}
