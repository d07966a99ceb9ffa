import { InputError, type ObjectOf, type OperationSettings, type Region } from "@toolroom/model";
import type { Evaluation, ObjectKind } from "../evaluation.ts";
import { Fault } from "../fault.ts";
import { type ChoiceSpec, CORNER, OPERATIONS, REACH, SIDE, THICKNESS } from "../machining/operation-kinds.ts";
import { parseSurfaceList, parseSurfaceLogic } from "../machining/surface-text.ts";
import type { ParamSpecs } from "../params.ts";

type Operation = ObjectOf<"operation">;

export function choicesOf({ kind }: Pick<Operation, "kind">): Record<string, ChoiceSpec> {
  if (kind === "wire") return {};
  const { shapes = [], choices } = OPERATIONS[kind];
  const shape = { label: "Cutter", options: Object.fromEntries(shapes.map((each) => [each, each])) };
  return { side: SIDE, ...(shapes.length > 0 && { shape }), ...choices, ...(kind !== "spark" && { reach: REACH }) };
}

/** What is stored, if the operation has that option, and else its default. */
export function choiceOf(operation: Operation, name: string): string | undefined {
  const options = Object.keys(choicesOf(operation)[name]?.options ?? {});
  return options.find((option) => option === operation.choices[name]) ?? options[0];
}

const specs = new Map<string, ParamSpecs>();

function paramsOf(operation: Operation): ParamSpecs {
  const { shapes, params } = OPERATIONS[operation.kind];
  const [shape, spacing] = [choiceOf(operation, "shape"), choiceOf(operation, "spacing")];
  const key = `${operation.kind} ${shape} ${spacing}`;
  const make = (): ParamSpecs => {
    const { diameter, ...others } = params;
    const all = shapes
      ? { diameter, ...(shape === "bull" && { corner: CORNER }), ...others, thickness: THICKNESS }
      : params;
    const unused = spacing === "scallop" ? "stepover" : "scallop";
    return Object.fromEntries(Object.entries(all).filter(([name]) => name !== unused));
  };
  if (!specs.has(key)) specs.set(key, make());
  return specs.get(key) ?? {};
}

export const operation: ObjectKind<Operation> = { params: paramsOf };

/** The surfaces that it names, if any. */
export function regionOf({ id, kind, faces = "", within = "" }: Operation): Region<string> | undefined {
  try {
    const region = { faces: parseSurfaceList(faces), within: parseSurfaceLogic(within) };
    return OPERATIONS[kind].shapes && (region.faces.length > 0 || region.within) ? region : undefined;
  } catch (error) {
    throw error instanceof InputError ? new Fault(id, "within", "expression", error.message) : error;
  }
}

export function operationSettings(operation: Operation, evaluation: Evaluation): OperationSettings {
  const { id, name, kind } = operation;
  regionOf(operation);
  const { scallop, ...values } = Object.fromEntries(
    Object.keys(paramsOf(operation)).map((key) => [key, evaluation.value(id, key)]),
  );
  const settings = {
    ...values,
    // On a flat, a ball of diameter D leaves a scallop h between passes 2·√(h·(D − h)) apart.
    ...(scallop !== undefined && { stepover: 2 * Math.sqrt(scallop * (values.diameter - scallop)) }),
    id,
    name,
    kind,
    shape: choiceOf(operation, "shape"),
    entry: choiceOf(operation, "entry"),
    withinReach: choiceOf(operation, "reach") === "stop",
  };
  // Each kind's values are named after the fields of its settings.
  return settings as OperationSettings;
}
