import {
  type Box,
  boxCentre,
  boxSize,
  compose,
  cross,
  type Face,
  type Finding,
  type Form,
  type FormFeature,
  type Frame,
  formBox,
  frameOf,
  IDENTITY,
  type Part,
  placeDirection,
  placePoint,
  TIP,
  unionBox,
  type Vec3,
} from "@toolroom/model";
import { type Evaluation, own } from "../evaluation.ts";
import { Fault } from "../fault.ts";
import { copiesOf } from "../features/copies.ts";
import { madeOf } from "../items/made.ts";
import { holeClassOf } from "../relations/iso286.ts";
import type { FormInputs, FormKind } from "./form-kind.ts";
import { FORM_KINDS } from "./index.ts";

/** Each face's own axis and side, and the axes of the part that positions on it are measured along. */
export const FACE_AXES: Record<Face, { normal: number; side: 1 | -1; u: number; v: number }> = {
  top: { normal: 2, side: 1, u: 0, v: 1 },
  bottom: { normal: 2, side: -1, u: 0, v: 1 },
  left: { normal: 0, side: -1, u: 1, v: 2 },
  right: { normal: 0, side: 1, u: 1, v: 2 },
  front: { normal: 1, side: -1, u: 0, v: 2 },
  rear: { normal: 1, side: 1, u: 0, v: 2 },
};

/** A point of a box's face, `u` and `v` from its middle, and the face's outward normal. */
export function onFace(box: Box, face: Face, u = 0, v = 0): { at: Vec3; z: Vec3 } {
  const axes = FACE_AXES[face];
  const [at, z]: Vec3[] = [boxCentre(box), [0, 0, 0]];
  at[axes.normal] = (axes.side === 1 ? box.max : box.min)[axes.normal];
  at[axes.u] += u;
  at[axes.v] += v;
  z[axes.normal] = axes.side;
  return { at, z };
}

function formKindOf({ id, kind }: FormFeature): FormKind {
  const found = FORM_KINDS.get(kind);
  if (!found) throw new Fault(id, "kind", "catalog", `There is no form feature of kind "${kind}"`);
  return found;
}

export function hostOf(feature: FormFeature, evaluation: Evaluation): Part {
  const part = evaluation.object(feature.parent ?? "");
  if (part?.type !== "part") throw new Fault(feature.id, "parent", "mate", "It is on no part. Drag it onto one");
  return part;
}

const ORIGIN: Box = { min: [0, 0, 0], max: [0, 0, 0] };

export const boxAround = (forms: Form[]): Box =>
  forms.some(({ cut }) => !cut) ? unionBox(forms.filter(({ cut }) => !cut).map(formBox)) : ORIGIN;

/** The form feature that a part with no catalogue geometry starts from. It stands on the part's origin. */
export const firstFeature = (part: Part, evaluation: Evaluation) =>
  evaluation.items.get(part.item)?.real.length === 0
    ? evaluation.formsOf(part.id).find(({ kind }) => FORM_KINDS.get(kind)?.adds)
    : undefined;

/** What form features and mates find their faces on: the item's solid, or else the first feature's. */
export function stockOf(part: Part, evaluation: Evaluation): { forms: Form[]; box: Box } {
  const first = firstFeature(part, evaluation);
  const forms = first ? formsOfFeature(first, evaluation) : madeOf(part, evaluation).real;
  return { forms, box: boxAround(forms) };
}

/** The stock that a feature is on. The first feature of a part has none yet, and stands on the origin. */
export function stockUnder(feature: FormFeature, evaluation: Evaluation): { forms: Form[]; box: Box } {
  const part = hostOf(feature, evaluation);
  // Through a node of the part, so that a change in the part's list of features outdates this one too.
  const isFirst = evaluation.once(part.id, "#first", () => firstFeature(part, evaluation)?.id ?? "") === feature.id;
  return isFirst ? { forms: [], box: ORIGIN } : evaluation.once(part.id, "#stock", () => stockOf(part, evaluation));
}

/** Where a feature is in its part, once for each copy in its pattern. The pattern lies in the face. */
export function framesOf(feature: FormFeature, evaluation: Evaluation, isPatterned = true): Frame[] {
  const { box } = stockUnder(feature, evaluation);
  const { onEdges } = formKindOf(feature);
  const [u, v, angle] = ["u", "v", "angle"].map((key) => (onEdges ? 0 : evaluation.value(feature.id, key)));
  const seed = frameOf([u, v, 0], [0, 0, angle]);
  const copies = isPatterned && !onEdges ? copiesOf(feature, evaluation).map(({ frame }) => frame) : [IDENTITY];
  const axes = FACE_AXES[feature.face];
  return copies.map((copy) => {
    const [[pu, pv], [du, dv]] = [placePoint(copy, seed.origin), placeDirection(copy, seed.x)];
    const { at, z } = onFace(box, feature.face, pu, pv);
    const x: Vec3 = [0, 0, 0];
    [x[axes.u], x[axes.v]] = [du, dv];
    return { origin: at, x, y: cross(z, x), z };
  });
}

export function choiceOf(feature: FormFeature, kind: FormKind, key: string): string {
  const { options = [] } = kind.choices?.[key] ?? {};
  const chosen = own(feature.choices, key) ?? options[0];
  if (!options.includes(chosen))
    throw new Fault(feature.id, `choices.${key}`, "catalog", `"${chosen}" is not one of ${options.join(", ")}`);
  return chosen;
}

function inputsOf(feature: FormFeature, kind: FormKind, evaluation: Evaluation): FormInputs {
  const { forms, box } = stockUnder(feature, evaluation);
  const { normal, side, u, v } = FACE_AXES[feature.face];
  const [body] = forms;
  const end = body?.kind === "round" && normal === 2 ? body.profile.at(side === 1 ? -1 : 0)?.[0] : undefined;
  return {
    value: (key) => evaluation.value(feature.id, key),
    face: { width: end ?? boxSize(box)[u], length: end ?? boxSize(box)[v], isRound: end !== undefined },
    choice: (key) => choiceOf(feature, kind, key),
  };
}

/** One copy, in the feature's own coordinates. */
const withoutPoint = (form: Form): Form =>
  form.kind === "round" && !form.thread
    ? { ...form, profile: form.profile.filter(([diameter]) => diameter !== TIP) }
    : form;

function ownForms(feature: FormFeature, evaluation: Evaluation): Form[] {
  const kind = formKindOf(feature);
  const forms = kind.forms(inputsOf(feature, kind, evaluation));
  // A node of its own, under a name that an edit of the fits outdates.
  const fit = evaluation.once(
    feature.id,
    "#fits",
    () => holeClassOf(Object.values(feature.fits)[0]?.classes ?? "") ?? "",
  );
  // A blind fit is bored, and has a flat floor.
  return forms.map((form) => (fit && form.cut && !form.thread ? { ...withoutPoint(form), fit } : form));
}

/** What its own kind finds wrong with a feature. */
export function breachesOf(feature: FormFeature, evaluation: Evaluation): Finding[] {
  const kind = formKindOf(feature);
  return kind.validate?.(inputsOf(feature, kind, evaluation), feature) ?? [];
}

/** In its part's coordinates. */
export const formsOfFeature = (feature: FormFeature, evaluation: Evaluation): Form[] =>
  evaluation.once(feature.id, "#forms", () => {
    const forms = ownForms(feature, evaluation);
    return framesOf(feature, evaluation).flatMap((frame) =>
      forms.map((form) => ({ ...form, frame: form.frame ? compose(frame, form.frame) : frame })),
    );
  });

/** How far a feature reaches along its own Z: out of the face if it adds steel, else (negative) into it. */
export function reachOf(feature: FormFeature, evaluation: Evaluation): number {
  const { min, max } = unionBox(ownForms(feature, evaluation).map(withoutPoint).map(formBox));
  return formKindOf(feature).adds ? max[2] : min[2];
}

/** The limit that every feature has: it must meet its face, and a hole must lie wholly within it. */
export function misplacement(feature: FormFeature, evaluation: Evaluation): { isOff: boolean; by: number } | undefined {
  const { forms, box } = stockUnder(feature, evaluation);
  const kind = formKindOf(feature);
  if (forms.length === 0 || kind.onEdges) return undefined;
  const { u, v } = FACE_AXES[feature.face];
  let [off, over] = [-Infinity, -Infinity];
  for (const form of formsOfFeature(feature, evaluation)) {
    // A round form's box must not grow with its turn about its own axis.
    const reach = form.kind === "round" ? Math.max(...form.profile.map(([diameter]) => diameter / 2)) : undefined;
    const own = formBox(form);
    for (const k of [u, v]) {
      const middle = (own.min[k] + own.max[k]) / 2;
      const [low, high] = reach === undefined ? [own.min[k], own.max[k]] : [middle - reach, middle + reach];
      off = Math.max(off, low - box.max[k], box.min[k] - high);
      over = Math.max(over, high - box.max[k], box.min[k] - low);
    }
  }
  if (off >= 0) return { isOff: true, by: off };
  return kind.enclosed && over > 1e-6 ? { isOff: false, by: over } : undefined;
}
