import { base } from "./base.ts";
import type { FeatureKind } from "./feature-kind.ts";
import { grid } from "./grid.ts";

export const FEATURE_KINDS = new Map<string, FeatureKind>(Object.entries({ base, grid }));
