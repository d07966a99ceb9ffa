import {
  type Box,
  type Measures,
  memberOf,
  type ParamSpec,
  type Plastic,
  PROCESS_ID,
  type Product,
  plasticOf,
  processOf,
} from "@toolroom/model";
import type { Evaluation, ObjectKind } from "../evaluation.ts";
import { Fault } from "../fault.ts";
import { impressionOf } from "../impression.ts";
import { length, type ParamSpecs } from "../params.ts";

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
const EXTENTS = new Map<string, (box: Box) => number>([
  ["width", ({ min, max }) => 2 * Math.max(max[0], -min[0])],
  ["length", ({ min, max }) => 2 * Math.max(max[1], -min[1])],
  ["height", ({ min, max }) => max[2] - min[2]],
  ["above", ({ max }) => Math.max(0, max[2])],
  ["below", ({ min }) => Math.max(0, -min[2])],
]);

/** Of the way from a melt's temperature to the mould's, the share that an easy plastic flows for. Generic. */
const EASY_FLOW = 0.5;

/** Of the usual time to fill. A melt that is close to freezing, as nylon's is, must go in faster. */
function fillShareOf(plastic: Plastic): number {
  const { melt, mould, solid } = processOf(plastic);
  return Math.min(1, Math.max(0.5, (melt - (plastic.flow?.noFlow ?? solid)) / (melt - mould) / EASY_FLOW));
}

/** The plastic's own °C and MPa, which the process follows. */
const USUAL = new Map((["melt", "mould", "eject", "pressure"] as const).map((key) => [`usual_${key}`, key]));

/** What gates, runners, vents and the land are sized from. `mass` is in grams, and `pressure` in MPa. */
const MEASURES = new Map<string, (measures: Measures, plastic: Plastic, evaluation: Evaluation) => number>([
  ["wall", ({ wall }) => wall],
  ["area", ({ area }) => area],
  ["projected", ({ projected }) => projected],
  [
    "pressure",
    (_, plastic, all) => (all.object(PROCESS_ID) ? all.value(PROCESS_ID, "hold") : processOf(plastic).pressure),
  ],
  ["volume", ({ volume }) => volume],
  ["shear_limit", (_, plastic) => processOf(plastic).shear],
  ["mass", ({ volume }, { density }) => (volume * density) / 1000],
  ["fill_share", (_, plastic) => fillShareOf(plastic)],
  ["gate_share", (_, plastic) => processOf(plastic).gate],
  ["vent_depth", (_, plastic) => processOf(plastic).vent],
]);

export const product: ObjectKind<Product> = {
  params: () => PARAMS,
  outputKeys: () => [...EXTENTS.keys(), ...MEASURES.keys(), ...USUAL.keys()],
  output(object, key, evaluation) {
    const usual = USUAL.get(key);
    if (usual) return () => processOf(plasticOf(object, evaluation.catalog))[usual];
    const [extent, measure] = [EXTENTS.get(key), MEASURES.get(key)];
    if (!extent && !measure) return undefined;
    return () => {
      const { box, measures } = impressionOf(evaluation.impression, memberOf(object.id)) ?? {};
      const value = extent
        ? box && extent(box)
        : measures && measure?.(measures, plasticOf(object, evaluation.catalog), evaluation);
      if (value === undefined) throw new Fault(object.id, "", "pending", "It has not been measured yet");
      // To the micrometre: float noise in a mesh must not tip a `ceil` over to the next size.
      return Math.round(value * 1000) / 1000;
    };
  },
};
