import { type Design, dot, type Finding, isPartingEdit, type Vec3 } from "@toolroom/model";
import type { PlacedProduct } from "../product/placing.ts";

/** The codes of errors that follow from the pull. */
const OF_THE_PULL = ["split", "undercut", "side-action"];
/** In small slides: how much dearer a tool is still worth trying. */
const DEARER = 4;

/**
 * The next best pull, where the first leaves an error. Only for a first design: after that, and wherever a person has
 * given a pull or said how the product parts, their work depends on it.
 */
export function otherPull(
  design: Design,
  { object, program, shape, pull }: PlacedProduct,
  errors: Finding[],
): Vec3 | undefined {
  const isFree = !object.pull && program.sheets.length === 0 && !design.objects.some(isPartingEdit);
  if (!isFree || !errors.some(({ code }) => OF_THE_PULL.includes(code))) return undefined;
  return shape.options.find(
    ({ direction, unfreed, cost }) => dot(direction, pull) < 0.999 && unfreed === 0 && cost < DEARER,
  )?.direction;
}
