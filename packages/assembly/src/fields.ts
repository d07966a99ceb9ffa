import type { DesignObject, Mate, ParamSpec, Part } from "@toolroom/model";
import { type Evaluation, own } from "./evaluation.ts";
import { attempt, Fault } from "./fault.ts";
import { kindOf } from "./kinds/index.ts";
import { mateValue } from "./placement.ts";

/** One expression of an object, as a form shows it. */
export interface Field {
  /** For `setField`: `params.thickness` or `mates.seat.offset`. */
  path: string;
  label: string;
  unit: ParamSpec["unit"];
  /** As stored. */
  expression: string;
  edited: boolean;
  /** The id of the mate that it belongs to. */
  mate?: string;
  min?: number;
  max?: number;
  /** A number, or why there is none. */
  result: number | Fault;
}

const MATE_LABELS = { offset: "Offset", x: "X", y: "Y" } as const;

const keysOfMate = ({ kind }: Mate) => (kind === "axis_align" ? (["x", "y"] as const) : (["offset"] as const));

function mateFields(part: Part, evaluation: Evaluation): Field[] {
  return Object.entries(part.mates).flatMap(([id, mate]) =>
    keysOfMate(mate).map((key) => ({
      path: `mates.${id}.${key}`,
      label: MATE_LABELS[key],
      unit: "mm",
      expression: mate[key],
      edited: part.edited.includes(`mates.${id}.${key}`),
      mate: id,
      result: attempt(() => mateValue(part, id, key, evaluation)),
    })),
  );
}

export function fieldsOf(object: DesignObject, evaluation: Evaluation): Field[] {
  const { id } = object;
  const params = Object.entries(kindOf(object).params(object, evaluation)).map(([key, spec]): Field => {
    const limit = (end: "min" | "max") => {
      const expression = spec[end];
      if (expression === undefined) return undefined;
      const value = attempt(() => evaluation.once(id, `${end}.${key}`, () => evaluation.evaluate(id, expression)));
      return value instanceof Fault ? undefined : value;
    };
    return {
      path: `params.${key}`,
      label: spec.label,
      unit: spec.unit,
      expression: own(object.params, key) ?? spec.default ?? "",
      edited: object.edited.includes(`params.${key}`),
      min: limit("min"),
      max: limit("max"),
      result: attempt(() => evaluation.value(id, key)),
    };
  });
  return object.type === "part" ? [...params, ...mateFields(object, evaluation)] : params;
}
