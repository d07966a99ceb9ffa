import { boxSize, type FormFeature } from "@toolroom/model";
import { MAX_OFFSET } from "../evaluation.ts";
import type { FormKind } from "../forms/form-kind.ts";
import { FORM_KINDS } from "../forms/index.ts";
import { FACE_AXES, stockUnder } from "../forms/placing.ts";
import { length, type ObjectKind, type ParamSpecs } from "./kind.ts";

const specs = new Map<string, ParamSpecs>();

function specsOf(kind: FormKind, { face }: FormFeature): ParamSpecs {
  const along = (axis: number) => length(`${"XYZ"[axis]} from the middle`, 0, -MAX_OFFSET, MAX_OFFSET);
  const angle = { label: "Angle", unit: "°", default: "0", min: "-360", max: "360" } as const;
  return kind.onEdges
    ? kind.params
    : { ...kind.params, u: along(FACE_AXES[face].u), v: along(FACE_AXES[face].v), angle };
}

export const form: ObjectKind<FormFeature> = {
  params(feature) {
    const [kind, key] = [FORM_KINDS.get(feature.kind), `${feature.kind} ${feature.face}`];
    if (kind && !specs.has(key)) specs.set(key, specsOf(kind, feature));
    return specs.get(key) ?? {};
  },
  outputKeys: () => ["through"],
  output: (feature, key, evaluation) =>
    key === "through" ? () => boxSize(stockUnder(feature, evaluation).box)[FACE_AXES[feature.face].normal] : undefined,
};
