import {
  add,
  type CatalogItem,
  type DesignObject,
  FACES,
  type FormFeature,
  memoized,
  normalize,
  type Part,
  scale,
  type Vec3,
} from "@toolroom/model";
import { type Evaluation, own } from "./evaluation.ts";
import { framesOf, onFace, reachOf, stockOf } from "./forms/placing.ts";
import { configurationOf } from "./items/configuration.ts";
import type { Marker } from "./solver/constraint.ts";

/** The mould, every sub-assembly and every part has these through its origin. */
export const DATUMS = new Map<string, Marker>([
  ["parting", { at: [0, 0, 0], z: [0, 0, 1] }],
  ["axis", { at: [0, 0, 0], z: [0, 0, 1] }],
  ["mid_x", { at: [0, 0, 0], z: [1, 0, 0] }],
  ["mid_y", { at: [0, 0, 0], z: [0, 1, 0] }],
]);

/** `mouth` is where a feature meets its face; `end` is a hole's floor or a boss's top. */
const FORM_MARKERS = ["axis", "mouth", "end"];

export function markerNames(object: DesignObject | undefined, evaluation: Evaluation): string[] {
  if (object?.type === "form") return FORM_MARKERS;
  if (object?.type !== "part") return [...DATUMS.keys()];
  return [
    ...new Set([...Object.keys(evaluation.items.get(object.item)?.markers ?? {}), ...FACES, "axis", "mid_x", "mid_y"]),
  ];
}

type Template = CatalogItem["markers"][string];

/** Most markers are plain numbers, and need no evaluating. */
const constantMarker = memoized((template: Template): Marker | null => {
  const at: Vec3 = [Number(template.at[0]), Number(template.at[1]), Number(template.at[2])];
  return at.every(Number.isFinite) ? { at, z: normalize(template.z) } : null;
});

function evaluateMarker({ id }: Part, { at, z }: Template, evaluation: Evaluation): Marker {
  return {
    at: [evaluation.evaluate(id, at[0]), evaluation.evaluate(id, at[1]), evaluation.evaluate(id, at[2])],
    z: normalize(z),
  };
}

/** In the part's own coordinates: its item's marker, or else a face of its stock or a datum. */
export function markerOf(part: Part, name: string, evaluation: Evaluation): Marker | undefined {
  const template = own(configurationOf(part, evaluation).item.markers, name);
  if (template)
    return (
      constantMarker(template) ??
      evaluation.once(part.id, `#markers.${name}`, () => evaluateMarker(part, template, evaluation))
    );
  const face = FACES.find((each) => each === name);
  return face
    ? onFace(evaluation.once(part.id, "#stock", () => stockOf(part, evaluation)).box, face)
    : DATUMS.get(name);
}

/** In the coordinates of the feature's part. `copy` counts through its pattern from 1. */
export function formMarkerOf(
  feature: FormFeature,
  name: string,
  copy: string | undefined,
  evaluation: Evaluation,
): Marker | undefined {
  if (!FORM_MARKERS.includes(name)) return undefined;
  const frames = evaluation.once(feature.id, copy ? "#markers.copies" : "#markers.seed", () =>
    framesOf(feature, evaluation, Boolean(copy)),
  );
  const frame = frames[copy ? Number(copy) - 1 : 0];
  if (!frame) return undefined;
  const reach = name === "end" ? evaluation.once(feature.id, "#markers.end", () => reachOf(feature, evaluation)) : 0;
  return { at: add(frame.origin, scale(frame.z, reach)), z: frame.z };
}
