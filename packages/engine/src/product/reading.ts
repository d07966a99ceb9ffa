import { createHash } from "node:crypto";
import { type Body, type ReadProduct, readProduct, summarise } from "@toolroom/formats";
import {
  InputError,
  type Product,
  type ProductFile,
  type ProductSummary,
  type Sketches,
  TOLERANCE,
} from "@toolroom/model";
import { type ResultCache, resultKind } from "@toolroom/model/cache";
import { sketchOf } from "@toolroom/moulding";
import { keyOf } from "../cache/cache.ts";

/** The bytes of a product file, by their SHA-256. Asked only when they are not already read. */
export type Assets = (hash: string) => Promise<Uint8Array | undefined>;

export const assetHash = (bytes: Uint8Array): string => createHash("sha256").update(bytes).digest("hex");

/** A stored file, and how to read it. */
export type Source = Pick<Product, "asset" | "fileName" | "unit" | "tolerance"> & Pick<ProductFile, "shellsApart">;

export interface Read {
  summary: ProductSummary;
  bodies: Body[];
  repairs: ReadProduct["repairs"];
  sketches?: Sketches;
}

const SKETCHED = 40;

export const readKey = ({ asset, fileName, unit, tolerance = TOLERANCE.usual, shellsApart = false }: Source) =>
  keyOf(asset, fileName, unit, tolerance, shellsApart);

/** Body numbers, counted from 1. */
export const largestFirst = ({ bodies }: ProductSummary): number[] =>
  bodies.map((_, i) => i + 1).sort((a, b) => bodies[b - 1].volume - bodies[a - 1].volume);

/** Nothing, until someone has chosen. */
export const chosenIn = ({ bodies, body }: Product): number[] | undefined =>
  bodies?.length ? bodies : body ? [body] : undefined;

function described(read: ReadProduct): Read {
  const [summary, { bodies, repairs }] = [summarise(read), read];
  const pictured = bodies.length > 1 ? largestFirst(summary).slice(0, SKETCHED) : undefined;
  const sketches = pictured && Object.fromEntries(pictured.map((body) => [body, sketchOf(bodies[body - 1].mesh)]));
  return { summary, bodies, repairs, sketches };
}

export const READS = resultKind<Read>();

/** Takes a file that has been read elsewhere. */
export const adoptSource = (cache: ResultCache, source: Source, read: ReadProduct): Read =>
  cache.get(READS, readKey(source), () => described(read));

export function readSource(cache: ResultCache, source: Source, assets: Assets): Promise<Read> {
  return cache.getAsync(READS, readKey(source), async () => {
    const { asset, fileName, unit, tolerance, shellsApart } = source;
    const bytes = await assets(asset);
    if (!bytes) throw new InputError(`${fileName} is not stored with this project. Upload it again.`);
    return described(await readProduct({ bytes, fileName, unit, tolerance, shellsApart }));
  });
}
