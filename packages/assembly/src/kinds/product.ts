import type { Box, Product } from "@toolroom/model";
import { Fault } from "../fault.ts";
import { length, type ObjectKind, type ParamSpecs } from "./kind.ts";

const PARAMS: ParamSpecs = {
  shrinkage: { label: "Shrinkage", unit: "%", default: "0.5", min: "0", max: "10" },
  level: length("Parting level shift", 0, -500, 500),
};

/** Of the product with shrinkage. `above` and `below` are measured from the parting level. */
const MEASURES = new Map<string, (box: Box) => number>([
  ["width", ({ min, max }) => max[0] - min[0]],
  ["length", ({ min, max }) => max[1] - min[1]],
  ["height", ({ min, max }) => max[2] - min[2]],
  ["above", ({ max }) => Math.max(0, max[2])],
  ["below", ({ min }) => Math.max(0, -min[2])],
]);

export const product: ObjectKind<Product> = {
  params: () => PARAMS,
  outputKeys: () => [...MEASURES.keys()],
  output({ id }, key, evaluation) {
    const measure = MEASURES.get(key);
    if (!measure) return undefined;
    return () => {
      const { impression } = evaluation;
      if (!impression) throw new Fault(id, "", "pending", "It has not been measured yet");
      // To the micrometre: float noise in a mesh must not tip a `ceil` over to the next size.
      return Math.round(measure(impression.box) * 1000) / 1000;
    };
  },
};
