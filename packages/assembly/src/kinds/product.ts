import type { Box, ParamSpec, Product } from "@toolroom/model";
import { Fault } from "../fault.ts";
import { length, type ObjectKind, type ParamSpecs } from "./kind.ts";

const shrinkage = (label: string, initial: string): ParamSpec => ({
  label,
  unit: "%",
  default: initial,
  min: "0",
  max: "10",
});

const PARAMS: ParamSpecs = {
  shrinkage: shrinkage("Shrinkage", "0.5"),
  shrinkage_x: shrinkage("Shrinkage in X", "shrinkage"),
  shrinkage_y: shrinkage("Shrinkage in Y", "shrinkage"),
  shrinkage_z: shrinkage("Shrinkage in Z", "shrinkage"),
  level: length("Parting level shift", 0, -500, 500),
};

/**
 * Of the product with shrinkage. `above` and `below` are measured from the parting level. `width` and `length` are
 * the room that it takes about the inserts' axis, which a revision that has grown on one side is no longer centred on.
 */
const MEASURES = new Map<string, (box: Box) => number>([
  ["width", ({ min, max }) => 2 * Math.max(max[0], -min[0])],
  ["length", ({ min, max }) => 2 * Math.max(max[1], -min[1])],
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
