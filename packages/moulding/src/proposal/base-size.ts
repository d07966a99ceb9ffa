import type { Assembly } from "@toolroom/assembly";
import type { BaseChoice } from "@toolroom/catalog";
import { type BaseFamily, boxSize, formatNumber, InputError, LAYOUT_ID, type NewObject } from "@toolroom/model";
import { holdsInserts } from "./base.ts";

/** mm: the least frame on both sides of the inserts. */
const FRAMES = 70;

/** mm² of plate that a turn must save: for less, the product stays as it lies. */
const WORTH_TURNING = 25_000;

const area = ({ values }: BaseChoice["size"]) => values.width * values.length;

type Fitted = (base: BaseChoice, more: NewObject[]) => Assembly;

/** Of `sizes`, the smallest first, those with room for the inserts alone. `roomy` has these in any base. */
function sizesRound(roomy: Assembly, sizes: BaseFamily["sizes"]): BaseFamily["sizes"] {
  const [width = 0, length = 0] = roomy.values(LAYOUT_ID, "width", "length");
  return sizes
    .filter(({ values }) => values.width >= width + FRAMES && values.length >= length + FRAMES)
    .toSorted((a, b) => area(a) - area(b));
}

/** A much smaller base than `found`, if one holds the layout as `turned` assembles it. */
export function smallerBase(found: BaseChoice, turned: Fitted, mechanism: NewObject[]): BaseChoice | undefined {
  const { family } = found;
  const smaller = family.sizes.filter((size) => area(size) <= area(found.size) - WORTH_TURNING);
  const sizes = smaller.length > 0 ? sizesRound(turned(found, []), smaller) : [];
  const size = sizes.find((size) => holdsInserts(turned({ family, size }, mechanism)));
  return size && { family, size };
}

/** `fitted` assembles the inserts in a base, with more objects. `mechanism` is that of the slides and lifters. */
export function smallestBase(family: BaseFamily, fitted: Fitted, mechanism: NewObject[]): BaseChoice {
  const largest = family.sizes.reduce((most, size) => (area(size) >= area(most) ? size : most));
  const roomy = fitted({ family, size: largest }, mechanism);
  const [sizes, cavities] = [sizesRound(roomy, family.sizes), roomy.value(LAYOUT_ID, "cavities") ?? 1];
  // If no base has room for the side actions, the mould is still proposed, and its checks say what is in their way.
  const found =
    sizes.find((size) => holdsInserts(fitted({ family, size }, mechanism))) ??
    sizes.findLast((size) => holdsInserts(fitted({ family, size }, [])));
  if (found) return { family, size: found };
  const measures = (roomy.impression ? boxSize(roomy.impression.box) : []).map((mm) => formatNumber(mm, 1)).join(" × ");
  const cause = roomy.findings.find(
    ({ code, severity }) => code !== "rule" && code !== "mate" && severity === "error",
  )?.message;
  throw new InputError(
    `No ${family.type} base, up to size ${largest.name}, holds ${cavities > 1 ? `${cavities} cavities for ` : ""}a product of ${measures} mm. ${cavities > 1 ? "Choose fewer cavities." : (cause ?? "Check its unit.")}`,
  );
}
