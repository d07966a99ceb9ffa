import type { DesignObject, Mate, ParamSpec } from "@toolroom/model";
import { type Evaluation, MAX_OFFSET, own } from "./evaluation.ts";
import { attempt, Fault } from "./fault.ts";

/** One expression of an object, where it is and what it is called. */
export interface Source {
  /** For `setField`: `params.thickness`, `mates.seat.offset`, `when`… */
  path: string;
  label: string;
  unit: ParamSpec["unit"];
  /** As stored. */
  expression: string;
}

/** A source with its value, as a form shows it. */
export interface Field extends Source {
  object: string;
  edited: boolean;
  min?: number;
  max?: number;
  step?: number;
  /** A number, or why there is none. */
  result: number | Fault;
}

const LABELS: Record<string, string> = {
  offset: "Offset",
  x: "X",
  y: "Y",
  z: "Z",
  rx: "Turn about X",
  ry: "Turn about Y",
  rz: "Turn about Z",
  value: "Value",
  min: "At least",
  max: "At most",
  hole: "Hole size",
  shaft: "Shaft size",
};

/** An axis is shifted across itself: along the two directions of the face that it stands on. */
function mateKeys({ kind, targetMarker }: Mate): ("offset" | "x" | "y" | "z")[] {
  if (kind !== "axis_align") return ["offset"];
  return /^(left|right)$/.test(targetMarker)
    ? ["y", "z"]
    : /^(front|rear)$/.test(targetMarker)
      ? ["x", "z"]
      : ["x", "y"];
}

/** Every expression that an object has, set or not. */
export function sourcesOf(object: DesignObject, evaluation: Evaluation): Source[] {
  const sources: Source[] = Object.entries(evaluation.kindOf(object).params(object, evaluation))
    .filter(([key, { hidden, optional }]) => !hidden && (!optional || own(object.params, key) !== undefined))
    .map(([key, { label, unit, default: initial = "" }]) => ({
      path: `params.${key}`,
      label,
      unit,
      expression: own(object.params, key) ?? initial,
    }));
  const add = <K extends string>(
    prefix: string,
    record: Partial<Record<K, string>>,
    keys: K[],
    unit: Source["unit"] = "mm",
  ) => {
    for (const key of keys)
      sources.push({ path: `${prefix}.${key}`, label: LABELS[key], unit, expression: record[key] ?? "0" });
  };
  if (object.type === "part")
    for (const [id, mate] of Object.entries(object.mates)) add(`mates.${id}`, mate, mateKeys(mate));
  if (object.type === "part" || object.type === "group") {
    add("place", object.place, ["x", "y", "z"]);
    add("place", object.place, ["rx", "ry", "rz"], "°");
  }
  if (object.type === "part" || object.type === "form")
    for (const [id, fit] of Object.entries(object.fits)) add(`fits.${id}`, fit, ["hole", "shaft"]);
  for (const [id, limit] of Object.entries(object.limits)) add(`limits.${id}`, limit, ["value", "min", "max"], "");
  if (!["product", "parameter", "waiver", "annotation"].includes(object.type))
    sources.push({ path: "when", label: "Exists when", unit: "", expression: object.when ?? "1" });
  return sources;
}

export function fieldOf(object: DesignObject, source: Source, evaluation: Evaluation): Field {
  const { id } = object;
  const { path, expression } = source;
  const common = { ...source, object: id, edited: object.edited.includes(path) };
  const [group, key] = path.split(".");
  if (group !== "params") {
    const limit = group === "mates" || group === "place" ? MAX_OFFSET : Infinity;
    return { ...common, result: attempt(() => evaluation.field(id, path, expression, limit)) };
  }
  const spec = evaluation.kindOf(object).params(object, evaluation)[key];
  const [min, max] = (["min", "max"] as const).map((end) => {
    const limit = spec[end];
    const value = limit === undefined ? undefined : attempt(() => evaluation.field(id, `${end}.${key}`, limit));
    return value instanceof Fault ? undefined : value;
  });
  return { ...common, min, max, step: spec.step, result: attempt(() => evaluation.value(id, key)) };
}
