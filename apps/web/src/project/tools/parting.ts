import { ID, InputError, type Point2, PRODUCT_ID } from "@toolroom/model";
import type { Contact } from "./tool.ts";

/** The product and both inserts share their plan, so a place on any of them is a place on the split. */
export function placeOnSplit({ part, at }: Contact, step: number): Point2 {
  if (![PRODUCT_ID, ID.coreInsert, ID.cavityInsert].includes(part))
    throw new InputError("Click the product or an insert");
  const [x, y] = at.map((mm) => Math.round(mm / step) * step);
  return [x, y];
}
