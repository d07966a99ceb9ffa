import type { Point2 } from "@toolroom/model";
import { culpritsOf, type Remedy } from "../proposal/remedy.ts";
import { backingOf } from "./backing.ts";
import { surveyEjection } from "./survey.ts";

/** These are about the ejectors as a whole, and moving one mends none. */
const OF_ALL = ["buckling", "lopsided"];

/** An ejector that is in something's way, or badly seated, goes elsewhere. A sleeve's centre pin is part of it. */
export const moveEjector: Remedy = (finding, { assembly }) => {
  if (OF_ALL.includes(finding.rule)) return undefined;
  const culprits = culpritsOf(finding, assembly).map(({ id }) => `${id}-`);
  const ejector = surveyEjection(assembly)
    .flatMap(({ ejectors }) => ejectors)
    .find(({ part: { object }, bears }) => bears && culprits.some((id) => id.startsWith(`${object.id}-`)));
  return ejector && { ejectors: [[ejector.x, ejector.y] satisfies Point2] };
};

/** A side core that reaches in under the product may leave its ejectors no other place. */
export const returnEarly: Remedy = ({ code }, { lessons }) =>
  code === "closing" && !lessons.returnsEarly ? { returnsEarly: true } : undefined;

/** Where no more pillars fit. Pillars and a thicker plate share the load, so the sag falls only as about its square. */
export const thickenPlate: Remedy = ({ code, values: { sag, limit } }, { assembly }) => {
  const thickness = code === "deflection" ? backingOf(assembly)?.span.thickness : undefined;
  return thickness ? { underCore: Math.ceil(1.1 * thickness * Math.sqrt(sag / limit)) } : undefined;
};
