import {
  type BuiltProduct,
  type Catalog,
  type Finding,
  type Frame,
  formatNumber,
  PRODUCT_ID,
  type Product,
} from "@toolroom/model";
import type { Moulded } from "./product.ts";

/** The product as the build reports it. What is wrong with it goes into `findings`. */
export function describeProduct(
  product: Product,
  moulded: Moulded,
  frame: Frame,
  catalog: Catalog,
  findings: Finding[],
): BuiltProduct {
  const { summary, body, pull, shrinkage, hash } = moulded;
  const { size, volume, name } = summary.bodies[body - 1];
  const plastic = catalog.plastics.find((candidate) => candidate.name === product.plastic);
  const warn = (code: string, message: string) =>
    findings.push({ severity: "warning", code, message, parts: [PRODUCT_ID] });
  if (product.body === undefined && summary.bodies.length > 1)
    warn(
      "bodies",
      `${product.fileName} holds ${summary.bodies.length} bodies. The largest, body ${body} (${name}), is moulded: choose another if that is wrong.`,
    );
  if (plastic && (shrinkage < plastic.shrinkage[0] || shrinkage > plastic.shrinkage[2]))
    warn(
      "shrinkage",
      `A shrinkage of ${formatNumber(shrinkage)} % is outside the ${plastic.shrinkage[0]} to ${plastic.shrinkage[2]} % usual for ${plastic.name}. Check the grade's data sheet.`,
    );
  if (Math.max(...size) < 3)
    warn(
      "unit",
      `The product is only ${formatNumber(Math.max(...size))} mm long. Check the unit of ${product.fileName}.`,
    );
  return {
    ...summary,
    size,
    volume,
    body,
    shrinkage,
    pull,
    mesh: hash,
    frame,
    mass: (volume * (plastic?.density ?? 1)) / 1000,
  };
}
