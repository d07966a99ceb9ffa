import type { ObjectOf, OperationSettings } from "@toolroom/model";
import type { Evaluation } from "../evaluation.ts";
import { length, type ObjectKind, type ParamSpecs } from "./kind.ts";

type Operation = ObjectOf<"operation">;

const PARAMS: Record<Operation["kind"], ParamSpecs> = {
  rough: {
    diameter: length("Cutter Ø", 10, 1, 32),
    stepdown: { ...length("Stepdown", 1, 0.05, 0), max: "diameter" },
    allowance: length("Allowance", 0.2, 0, 3),
  },
  finish: {
    diameter: length("Ball Ø", 6, 0.5, 20),
    stepover: { ...length("Stepover", 0.3, 0.02, 0), max: "diameter / 2" },
    tolerance: length("Tolerance", 0.01, 0.002, 0.02),
  },
};

export const operation: ObjectKind<Operation> = { params: ({ kind }) => PARAMS[kind] };

export function operationSettings({ id, name, kind }: Operation, evaluation: Evaluation): OperationSettings {
  const value = (key: string) => evaluation.value(id, key);
  const common = { id, name, diameter: value("diameter") };
  return kind === "rough"
    ? { ...common, kind, stepdown: value("stepdown"), allowance: value("allowance") }
    : { ...common, kind, stepover: value("stepover"), tolerance: value("tolerance") };
}
