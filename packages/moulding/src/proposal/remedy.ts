import type { Assembly, Impression } from "@toolroom/assembly";
import { type DesignObject, type Finding, objectIdOf, type Point2, type Vec3 } from "@toolroom/model";
import { refusing } from "../impression.ts";

/** What the earlier tries at a mould have taught the next. Places are in the inserts' plan. */
export interface Lessons {
  /** Where a gate, a vent or an ejector has failed. */
  gates: Point2[];
  vents: { bearing: number; offset: number }[];
  ejectors: Point2[];
  /** Ejectors that have nowhere else to push stand under a slide. */
  returnsEarly: boolean;
  /** Where air has found no way out. */
  traps: Vec3[];
  /** The sprue cannot stand on the product. */
  gatesFromSide: boolean;
  /** How many times their usual size gates and runners are to be, and how often other gates have been asked for since. */
  opening: number;
  regates: number;
  /** mm more margin round the impression. */
  wider: number;
  /** mm more length for the runner inserts, whose screws are at their ends. */
  longerLand: number;
  /** mm of steel that is to lie under the core. */
  underCore: number;
  /** mm: the width and length of a base that was too tight. */
  outgrown: Point2;
  /** Tonnes that the melt has needed as it filled. */
  clamp: number;
  /** Those of a family's further products, by their keys. */
  others?: Record<string, Lessons>;
}

export const NO_LESSONS: Lessons = {
  gates: [],
  vents: [],
  ejectors: [],
  returnsEarly: false,
  traps: [],
  gatesFromSide: false,
  opening: 1,
  regates: 0,
  wider: 0,
  longerLand: 0,
  underCore: 0,
  outgrown: [0, 0],
  clamp: 0,
};

/** A mould that was proposed after these lessons, and built. */
export interface Trial {
  assembly: Assembly;
  lessons: Lessons;
}

/** What the next try should do otherwise, if this finding is one for the remedy's system. */
export type Remedy = (finding: Finding, trial: Trial) => Partial<Lessons> | undefined;

/** The objects in a finding that are the proposal's to change: it made them, and nobody has worked on them. */
export const culpritsOf = ({ parts }: Finding, assembly: Assembly): DesignObject[] =>
  parts
    .flatMap((id) => assembly.object(objectIdOf(id)) ?? [])
    .filter(({ proposedBy, edited }) => proposedBy && edited.length === 0);

/** mm round a place that has failed, within which another would fail in the same way. */
const SHUNNED = 3;

export const isShunned = (places: Point2[], x: number, y: number): boolean =>
  places.some(([u, v]) => Math.hypot(x - u, y - v) < SHUNNED);

/** The impression, with nothing to stand on at these places. */
export const shunning = (impression: Impression, places: Point2[]): Impression =>
  refusing(impression, (x, y) => isShunned(places, x, y));
