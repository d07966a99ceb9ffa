import { length } from "../params.ts";
import { drilled, type FormKind } from "./form-kind.ts";
import { THROUGH } from "./hole.ts";

export const counterbore: FormKind = {
  label: "Counterbore",
  enclosed: true,
  params: {
    diameter: length("Diameter", 9, 0.1, 1000),
    depth: THROUGH,
    head: { ...length("Counterbore Ø", 0, 0, 1200), default: "ceil(1.6 * diameter)", min: "diameter" },
    sink: { ...length("Counterbore depth", 0, 0.1, 0), default: "min(diameter, depth / 2)", max: "depth" },
  },
  forms({ value }) {
    const [diameter, depth, head, sink] = ["diameter", "depth", "head", "sink"].map(value);
    return [drilled({ value }, [head, 0], [head, sink], [diameter, sink], [diameter, depth])];
  },
};
