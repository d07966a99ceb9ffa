import {
  type BuiltProduct,
  type Catalog,
  defineProductRules,
  type Facts,
  type Finding,
  formatNumber,
  PRODUCT_ID,
  type Severity,
  TOLERANCE,
  UNITS,
  type Unit,
} from "@toolroom/model";
import type { PlacedProduct } from "./placing.ts";
import { chosenIn } from "./reading.ts";

/** mm: the longest side of nearly every injection moulding is within these. */
const SHORTEST = 5;
const LONGEST = 1500;
/** mm: no plastic fills a product whose walls are thinner than this on average. */
const THINNEST = 0.25;

/** Twice the volume over the area is the wall of a shell. */
const isPlausible = (length: number, meanWall: number) =>
  length >= SHORTEST && length <= LONGEST && meanWall >= THINNEST;

/** Nothing if millimetres make sense, or a person has said what the unit is. */
function likelierUnits({ object, summary, shape }: PlacedProduct): Unit[] | undefined {
  const { size, volume } = shape.measured;
  const [length, meanWall] = [Math.max(...size), (2 * volume) / shape.area];
  if (summary.unit !== "none" || object.unit || isPlausible(length, meanWall)) return undefined;
  const units = (["in", "cm", "m"] as const).filter((each) =>
    isPlausible(length * UNITS[each], meanWall * UNITS[each]),
  );
  return units.length > 0 ? units : undefined;
}

const repaired = defineProductRules(({ severity }) => severity, "reading", {
  "*": ({ message }: Facts<"count", { severity: Severity; message: string }>) =>
    `On reading the product: ${message[0].toLowerCase()}${message.slice(1)}`,
});

// A project stored before bodies had to be chosen was made with its largest in view.
const unchosen = defineProductRules(({ mustChoose }) => (mustChoose ? "error" : "warning"), "bodies", {
  several: ({ name, bodies, body, largest }: Facts<"bodies" | "body", { largest?: string; mustChoose: boolean }>) =>
    `${name} holds ${bodies} bodies. The largest, body ${body} (${largest}), is moulded: choose another if that is wrong.`,
});

const oddPlastic = defineProductRules("warning", "plastic", {
  unlisted: ({ asked, used, listed }: Facts<never, { asked: string; used: string; listed: number }>) =>
    `The catalogue has no plastic "${asked}", so the figures are those of ${used}. Choose one of its ${listed}.`,
});

const oddShrinkage = defineProductRules("warning", "shrinkage", {
  unusual: ({ shrinkage, least, most, used }: Facts<"shrinkage" | "least" | "most", { used: string }>) =>
    `A shrinkage of ${formatNumber(shrinkage)} % is outside the ${least} to ${most} % usual for ${used}. Check the grade's data sheet.`,
});

const oddSize = defineProductRules("warning", "unit", {
  "too-small": ({ name, length, unit }: Facts<"length", { unit: Unit }>) =>
    `The product is ${formatNumber(length)} mm long, too small or too thin to mould. With the unit "${unit}" it would be ${formatNumber(length * UNITS[unit], 1)} mm: say which unit ${name} is in.`,
  "unusual-size": ({ name, length }: Facts<"length">) =>
    `The product is ${formatNumber(length)} mm long, which few mouldings are. Check the unit that ${name} was exported in.`,
});

/** What is wrong with the product's file and its settings. */
export function productFindings(placed: PlacedProduct, catalog: Catalog): Finding[] {
  const { object: product, plastic, summary, repairs, shape, chosen, shrinkageByAxis, program } = placed;
  const { size, name } = shape.measured;
  const [body] = chosen;
  const findings = [...program.findings];
  const [file, used, bodies] = [[{ id: PRODUCT_ID, name: product.fileName }], plastic.name, summary.bodies.length];
  for (const { kind, count, severity, message } of repairs)
    findings.push(repaired(kind, file, { count }, { severity, message }));
  if (!chosenIn(product) && bodies > 1)
    findings.push(unchosen("several", file, { bodies, body }, { largest: name, mustChoose: Boolean(product.bodies) }));
  if (used !== product.plastic)
    findings.push(oddPlastic("unlisted", file, {}, { asked: product.plastic, used, listed: catalog.plastics.length }));
  const [least, , most] = plastic.shrinkage;
  const shrinkage = shrinkageByAxis.find((percent) => percent < least || percent > most);
  if (shrinkage !== undefined) findings.push(oddShrinkage("unusual", file, { shrinkage, least, most }, { used }));
  const length = Math.max(...size);
  const units = likelierUnits(placed);
  if (units) findings.push(oddSize("too-small", file, { length }, { unit: units[0] }));
  else if (length > LONGEST || (length < SHORTEST / 2 && product.unit !== "mm"))
    findings.push(oddSize("unusual-size", file, { length }));
  return findings;
}

/** The product as the build reports it, before anything is known of its mould. */
export function describeProduct(placed: PlacedProduct): Omit<BuiltProduct, "frame" | "measurements"> {
  const { object: product, plastic, summary, sketches, shape, chosen, pull, shrinkage, shrinkageByAxis, hash } = placed;
  const { size, volume } = shape.measured;
  return {
    id: product.id,
    ...summary,
    size,
    volume,
    body: chosen[0],
    shrinkage,
    shrinkageByAxis,
    pull,
    mesh: hash,
    mass: (volume * plastic.density) / 1000,
    triangles: shape.faces.length,
    faceNames: shape.faceNames,
    tolerance: shape.isExact ? (placed.program.tolerance ?? product.tolerance ?? TOLERANCE.usual) : undefined,
    likelierUnits: likelierUnits(placed),
    sketches,
  };
}

/** The one figure that gives the impression the same volume. */
const meanShrinkage = (byAxis: number[]): number =>
  Number(formatNumber(100 * (Math.cbrt(byAxis.reduce((all, percent) => all * (1 + percent / 100), 1)) - 1), 9));

/** What report.json says of the product. */
export const productReport = ({ volume, size, mass, shrinkageByAxis, pull, analysis }: BuiltProduct) => ({
  product: {
    volume,
    size,
    mass,
    area: analysis?.area,
    projectedArea: analysis?.projectedArea,
    nominalWall: analysis?.nominalWall,
  },
  shrinkage: meanShrinkage(shrinkageByAxis),
  shrinkageByAxis,
  pull,
  pulls: analysis?.pulls,
  undercuts: analysis?.undercuts,
  mouldability: analysis?.report.map(({ code, grade, message, at }) => ({ code, grade, message, at })),
});
