import { length } from "../params.ts";
import { drilled, type FormKind } from "./form-kind.ts";
import { THROUGH } from "./hole.ts";

export const countersink: FormKind = {
  label: "Countersink",
  enclosed: true,
  params: {
    diameter: length("Diameter", 6.6, 0.1, 1000),
    depth: THROUGH,
    head: {
      ...length("Countersink Ø", 0, 0, 0),
      // An ISO 10642 head is up to 2.24 times its thread, which is 2.14 times a close clearance hole.
      default: "min(ceil(2.15 * diameter, 0.1), diameter + 2 * depth * tan(cone / 2))",
      min: "diameter",
      max: "diameter + 2 * depth * tan(cone / 2)",
    },
    cone: { label: "Included angle", unit: "°", default: "90", min: "30", max: "150" },
  },
  forms({ value }) {
    const [diameter, depth, head, cone] = ["diameter", "depth", "head", "cone"].map(value);
    const sink = Math.min(depth, (head - diameter) / 2 / Math.tan((cone * Math.PI) / 360));
    return [drilled({ value }, [head, 0], [diameter, sink], [diameter, depth])];
  },
};
