import type { Mate, NewObject } from "@toolroom/model";

export type NewPart = Extract<NewObject, { type: "part" }>;
type NewMate = NonNullable<NewPart["mates"]>[string];

const mateOf =
  (kind: Mate["kind"]) =>
  (marker: string, target: string, targetMarker: string, offset = "0"): NewMate => ({
    kind,
    marker,
    target,
    targetMarker,
    offset,
  });

export const mate = mateOf("mate");
export const planeAlign = mateOf("plane_align");

export const axisAlign = (target: string, more: Partial<Pick<Mate, "x" | "y" | "flip">> = {}): NewMate => ({
  kind: "axis_align",
  marker: "axis",
  target,
  targetMarker: "axis",
  ...more,
});

export const parameter = (name: string, value: string): NewObject => ({
  id: name.replaceAll("_", "-"),
  type: "parameter",
  name,
  params: { value },
});

/** A part from the generic catalogue. */
export const part = (id: string, name: string, parent: string, item: string, more: Partial<NewPart>): NewPart => ({
  ...more,
  id,
  type: "part",
  name,
  parent,
  item: `generic/${item}`,
});

export const grid = (id: string, name: string, prefix: string, params: Record<string, string>): NewObject => ({
  id,
  type: "feature",
  kind: "grid",
  name,
  parent: "base",
  prefix,
  params,
});
