import type { Assembly } from "@toolroom/assembly";
import { type BaseFamily, boxSize, formatNumber, InputError, LAYOUT_ID, type NewObject } from "@toolroom/model";
import { hasRoomForSprings } from "../ejection/propose/supports.ts";
import { holdsInserts } from "./base.ts";
import { inBase } from "./draft.ts";
import { turnedTo } from "./layout.ts";
import { perCavity } from "./objects.ts";
import type { Plan, Step } from "./step.ts";

type Size = BaseFamily["sizes"][number];

/** mm: the least frame on both sides of the inserts. */
const FRAMES = 70;
/** mm² of plate that a turn must save: for less, the product stays as it lies. */
const WORTH_TURNING = 25_000;
/** mm. A base no wider than this goes in a small press as it is. */
const NARROW = 300;
/** Return springs are worth this many times the plates' area. Past that, the press returns the ejectors. */
const FOR_SPRINGS = 1.5;

const area = ({ values }: Size) => values.width * values.length;

/** Those that no earlier try has outgrown, the smallest first. */
function offeredSizes({ family, size, lessons }: Plan): Size[] {
  if (size) return [size];
  const [width, length] = lessons.outgrown;
  const larger = family.sizes.filter(({ values }) => values.width > width && values.length >= length);
  return (larger.length > 0 ? larger : family.sizes).toSorted((a, b) => area(a) - area(b));
}

/** The first of `sizes` that holds these objects. */
function firstHolding(plan: Plan, sizes: Size[], objects: NewObject[]): Size | undefined {
  if (sizes.length === 0) return undefined;
  const fitted = (size: Size) => inBase(plan, { family: plan.family, size }, objects);
  const [width = 0, length = 0] = fitted(sizes[0]).values(LAYOUT_ID, "width", "length");
  let unsprung: Size | undefined;
  for (const size of sizes.filter(({ values }) => values.width >= width + FRAMES && values.length >= length + FRAMES)) {
    if (unsprung && area(size) > FOR_SPRINGS * area(unsprung)) break;
    const assembly = fitted(size);
    if (!holdsInserts(assembly)) continue;
    if (hasRoomForSprings(assembly)) return size;
    unsprung ??= size;
  }
  return unsprung;
}

function refusal({ type }: BaseFamily, largest: Size, roomy: Assembly): InputError {
  const cavities = roomy.value(LAYOUT_ID, "cavities") ?? 1;
  const measures = (roomy.impression ? boxSize(roomy.impression.box) : []).map((mm) => formatNumber(mm, 1)).join(" × ");
  const cause = roomy.findings.find(
    ({ code, severity }) => code !== "rule" && code !== "mate" && severity === "error",
  )?.message;
  return new InputError(
    `No ${type} base, up to size ${largest.name}, holds ${cavities > 1 ? `${cavities} cavities for ` : ""}a product of ${measures} mm. ${cavities > 1 ? "Choose fewer cavities." : (cause ?? "Check its unit.")}`,
  );
}

/**
 * The smallest base that holds the inserts and their mechanisms. Slides, or an insert that lies to one side of the
 * sprue, may reach furthest across the base, and then the layout takes a quarter turn to lie along it.
 */
export const chooseBase: Step = ({ objects, turn }, plan) => {
  const { family, actions } = plan;
  const [sizes, mechanism] = [offeredSizes(plan), perCavity(actions.objects)];
  const asItLies = firstHolding(plan, sizes, [...objects, ...mechanism]);
  // A worm runs along the base, past a row of cavities, or past one that lies beside the sprue.
  const isOffCentre = plan.options.cavities > 1 || !plan.gate.kind.spots;
  const isInRows = isOffCentre && actions.planned.some(({ position }) => position.drive === "unscrewing");
  if (asItLies && (asItLies.values.width <= NARROW || isInRows)) return { base: { family, size: asItLies } };
  const quarter = { turn: (turn + 90) % 360, objects: turnedTo(objects, (turn + 90) % 360) };
  const smaller = sizes.filter((size) => !asItLies || area(size) <= area(asItLies) - WORTH_TURNING);
  const turned = firstHolding(plan, smaller, [...quarter.objects, ...mechanism]);
  if (turned) return { ...quarter, base: { family, size: turned } };

  // If no base has room for the side actions, the mould is still proposed, and its checks say what is in their way.
  const size = asItLies ?? plan.size ?? firstHolding(plan, sizes.toReversed(), objects);
  if (size) return { base: { family, size } };
  const largest = sizes[sizes.length - 1];
  throw refusal(family, largest, inBase(plan, { family, size: largest }, [...objects, ...mechanism]));
};
