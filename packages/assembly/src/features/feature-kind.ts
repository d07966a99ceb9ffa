import type { Frame } from "@toolroom/model";
import type { ParamSpecs } from "../kinds/kind.ts";

/** One repetition of a patterned part. */
export interface Copy {
  /** Stable while the pattern's other values change. */
  id: string;
  /** Applied, in mould coordinates, after the part's mates have placed it. */
  frame: Frame;
}

export interface FeatureKind {
  params: ParamSpecs;
  /** For a pattern. */
  copies?(value: (key: string) => number): Copy[];
}
