import type { Assembly } from "@toolroom/assembly";
import { type Frame, IDENTITY } from "@toolroom/model";
import { insertOf } from "@toolroom/moulding";
import type { SplitInserts } from "./parting/split-mould.ts";
import type { AnalysedProduct } from "./product/analysis.ts";
import type { Steel } from "./steel/cut-steel.ts";
import type { Blank } from "./steel/part.ts";

/** The closed mould, as the steps after the steel read it. A family is one of these for each product. */
export interface Mould {
  assembly: Assembly;
  product?: AnalysedProduct;
  /** Where the product has been split. */
  formed?: { product: AnalysedProduct; inserts: SplitInserts; impression: Blank };
  steel: Steel;
}

/** From the first cavity's inserts to the mould. */
export const insertsFrame = (assembly: Assembly): Frame => insertOf(assembly, "core")?.frame ?? IDENTITY;
