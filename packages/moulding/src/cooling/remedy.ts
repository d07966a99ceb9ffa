import { boxSize } from "@toolroom/model";
import { WIDER } from "../proposal/base-remedy.ts";
import { culpritsOf, type Remedy } from "../proposal/remedy.ts";

/** mm. Round a wider product the margin has room for water already, so more only moves the lines a little. */
const BROAD = 100;

/** Water is routed last, in what is left. Beside the product it needs room between the impression and the inserts' screws. */
export const moreWater: Remedy = (finding, { assembly, lessons }) => {
  const isOwnLine = finding.code.startsWith("water-") && culpritsOf(finding, assembly).length === finding.parts.length;
  const isBroad = assembly.impression && boxSize(assembly.impression.box)[0] > BROAD;
  const mayCool = finding.rule === "hot-spot" && !isBroad;
  if (!isOwnLine && !mayCool) return undefined;
  return { wider: lessons.wider + WIDER };
};
