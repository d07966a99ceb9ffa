import { length } from "../params.ts";
import { drilled, type FormKind } from "./form-kind.ts";

/** `through` is the part's thickness under the face. */
export const THROUGH = { ...length("Depth", 0, 0.1, 2000), default: "through" };

export const hole: FormKind = {
  label: "Hole",
  enclosed: true,
  params: { diameter: length("Diameter", 8, 0.1, 1000), depth: THROUGH },
  forms: ({ value }) => [drilled({ value }, [value("diameter"), 0], [value("diameter"), value("depth")])],
};
