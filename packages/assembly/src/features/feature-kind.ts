import type { Feature, Finding, Pickable } from "@toolroom/model";
import type { Copy, Evaluation } from "../evaluation.ts";
import type { ParamSpecs } from "../params.ts";

export type Values = (key: string) => number;

/** One kind of associative feature. Listing it in `index.ts` registers it. */
export interface FeatureKind {
  label: string;
  /** The short name that a new one's values get, numbered if it is taken. */
  prefix: string;
  params(feature: Feature, evaluation: Evaluation): ParamSpecs;
  outputs?: Record<string, (feature: Feature, evaluation: Evaluation) => number>;
  choices?: Record<string, { label: string; options: string[] }>;
  /** What of the product its `picks` are. */
  picks?: Pickable;
  /** Only a proposal makes one, so it is not offered among the patterns that people add. */
  isProposed?: boolean;
  /** For a pattern. One that follows another feature needs `evaluation`. */
  copies?(value: Values, feature: Feature, evaluation?: Evaluation): Copy[];
  /** What is wrong with it, though it can be worked out. */
  validate?(value: Values, feature: Feature, evaluation: Evaluation): Finding[];
}
