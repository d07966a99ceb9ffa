import { WIDER } from "../proposal/base-remedy.ts";
import { culpritsOf, type Remedy } from "../proposal/remedy.ts";

/** Water is routed last, in what is left. Beside the product it needs room between the impression and the inserts' screws. */
export const moreWater: Remedy = (finding, { assembly, lessons }) => {
  const isOwnLine = finding.code.startsWith("water-") && culpritsOf(finding, assembly).length === finding.parts.length;
  if (!isOwnLine && finding.rule !== "hot-spot") return undefined;
  return { wider: lessons.wider + WIDER };
};
