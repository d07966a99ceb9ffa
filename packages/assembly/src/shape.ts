import { type Box, type Form, type FormFeature, type Frame, memoized, type Part, type Point2 } from "@toolroom/model";
import type { Evaluation } from "./evaluation.ts";
import { attempt, Fault } from "./fault.ts";
import { boxAround, firstFeature, formsOfFeature } from "./forms/placing.ts";
import { type Made, madeOf } from "./items/made.ts";

/** A part's forms with their numbers, in its own coordinates. */
export interface Shape {
  /** Its item's. */
  real: Form[];
  /** Its own form features, which come after those. */
  features: Form[];
  /** The room that it takes in the parts that it pockets. */
  virtual: Form[];
  /** Around the real solid. A point, for a part that has no geometry yet. */
  box: Box;
}

export const hasGeometry = ({ box }: Shape): boolean => box.max[2] > box.min[2];

function shapeFrom({ real, virtual }: Made, features: Form[]): Shape {
  // An item that states no virtual solid takes exactly the room of its real one.
  const added = [...(virtual.length > 0 ? [] : real), ...features].filter(({ cut }) => !cut);
  return {
    real,
    features,
    virtual: [...virtual, ...added.map((form) => ({ ...form, purpose: "pocket" as const }))],
    box: boxAround([...real, ...features]),
  };
}

const plainShape = memoized((made: Made) => shapeFrom(made, []));

/** A part's form features in order. One that cannot be worked out is left off, and reports itself. */
function featuresOf(part: Part, evaluation: Evaluation): { feature: FormFeature; forms: Form[] }[] {
  const first = firstFeature(part, evaluation);
  return evaluation
    .formsOf(part.id)
    .toSorted((a, b) => Number(b === first) - Number(a === first))
    .flatMap((feature) => {
      const forms = attempt(() => (evaluation.isActive(feature) ? formsOfFeature(feature, evaluation) : []));
      return forms instanceof Fault ? [] : { feature, forms };
    });
}

/** The form feature that each of a shape's `features` comes from. */
export const featureOwners = ({ evaluation }: { evaluation: Evaluation }, part: Part): FormFeature[] =>
  featuresOf(part, evaluation).flatMap(({ feature, forms }) => forms.map(() => feature));

export function shapeOf(part: Part, evaluation: Evaluation, made = madeOf(part, evaluation)): Shape {
  if (evaluation.formsOf(part.id).length === 0) return plainShape(made);
  return shapeFrom(
    made,
    featuresOf(part, evaluation).flatMap(({ forms }) => forms),
  );
}

function mirrorForm(form: Form): Form {
  const { frame } = form;
  // The mirror on both sides of it keeps the frame right-handed.
  const turned: Frame | undefined = frame && {
    origin: [0 - frame.origin[0], frame.origin[1], frame.origin[2]],
    x: [frame.x[0], 0 - frame.x[1], 0 - frame.x[2]],
    y: [0 - frame.y[0], frame.y[1], frame.y[2]],
    z: [0 - frame.z[0], frame.z[1], frame.z[2]],
  };
  const moved = { ...form, x: 0 - form.x, frame: turned };
  return moved.kind === "prism"
    ? { ...moved, outline: moved.outline.map(([x, y]): Point2 => [0 - x, y]).reverse() }
    : moved;
}

/** The other hand of a shape: mirrored in its own X. */
export function mirrorShape({ real, features, virtual, box: { min, max } }: Shape): Shape {
  return {
    real: real.map(mirrorForm),
    features: features.map(mirrorForm),
    virtual: virtual.map(mirrorForm),
    box: { min: [0 - max[0], min[1], min[2]], max: [0 - min[0], max[1], max[2]] },
  };
}
