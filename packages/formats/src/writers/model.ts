import type { ExactSolid } from "@toolroom/brep";
import { type Frame, IDENTITY, type Mesh } from "@toolroom/model";

/** A solid in its own coordinates. A file holds it once, however often it is placed. */
export interface ModelShape {
  name: string;
  /** `#rrggbb` */
  colour: string;
  mesh: Mesh;
  /** For STEP. Without it, the mesh is written, and labelled as faceted. */
  exact?: ExactSolid;
  /** Of those faces of `exact` that differ from the rest, by their place in its shape. */
  faceColours?: (string | undefined)[];
}

export interface ModelPart {
  name: string;
  shape: ModelShape;
  /** In the model's coordinates: a group moves nothing. */
  frame: Frame;
}

export interface ModelGroup {
  name: string;
  children: Model[];
}

/** What a model file holds: one part, or a tree of them. Millimetres, with Z up. */
export type Model = ModelPart | ModelGroup;

export const partsIn = (model: Model): ModelPart[] => ("shape" in model ? [model] : model.children.flatMap(partsIn));

export const frameOfNode = (model: Model): Frame => ("shape" in model ? model.frame : IDENTITY);

/** From 0 to 1, in sRGB. */
export const channelsOf = (colour: string): number[] =>
  [1, 3, 5].map((at) => Number.parseInt(colour.slice(at, at + 2), 16) / 255);

/** Calls `make` once for each key. */
export function once<Key, Value>(make: (key: Key) => Value): (key: Key) => Value {
  const made = new Map<Key, Value>();
  return (key) => {
    if (!made.has(key)) made.set(key, make(key));
    return made.get(key) as Value;
  };
}
