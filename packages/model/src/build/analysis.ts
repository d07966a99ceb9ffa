import type { Frame } from "../geometry/frame.ts";
import type { Vec3 } from "../geometry/vector.ts";

export type Grade = "red" | "amber" | "green";
export type MapName = "draft" | "undercut" | "thickness" | "sides" | "water";

/** One line of the mouldability report. */
export interface Verdict {
  code: string;
  title: string;
  grade: Grade;
  /** A sentence with a number and, unless it is green, a remedy. */
  message: string;
  /** The colour map that shows it. */
  map?: MapName;
  /** The worst place, in the file's coordinates. */
  at?: Vec3;
  /** The surface's outward normal there. */
  facing?: Vec3;
}

/** A way in which the cavity could leave. Sizes are the product's, before shrinkage. */
export interface PullOption {
  /** In the file's coordinates. */
  direction: Vec3;
  /** mm³ with product both ahead and behind. For the pull in use, the sum of the `undercuts`. */
  trapped: number;
  /** mm² */
  projectedArea: number;
  /** mm along the direction. */
  draw: number;
  /** What rays foresee: the sides that need a slide, the undercuts for lifters and turning cores, and those that nothing frees. */
  slides: number;
  inner: number;
  unfreed: number;
  /** How many of the `inner` open towards the cavity. */
  inFixedHalf: number;
  /** How much dearer its tool is than the cheapest, where the smallest slide counts 1. */
  cost: number;
}

/** One connected piece of the space that has product both ahead and behind. Sizes are the impression's. */
export interface Undercut {
  /** mm that steel must withdraw across the pull, by the shortest way. */
  depth: number;
  /** mm³ */
  volume: number;
  /** Where it is deepest. */
  at: Vec3;
}

/** What forms a place on the product. `either` is a wall along the pull, until a split gives it to one half. */
export const SIDES = ["cavity", "core", "either", "action", "trapped"] as const;
export type Side = (typeof SIDES)[number];

export const isUndercut = (side: Side): boolean => side === "trapped" || side === "action";

/** The facets of a cone have a little less draft than the cone, so nine tenths of an angle pass for it. */
export const hasDraft = (draft: number, degrees: number): boolean => Math.abs(draft) >= 0.9 * degrees;

/** mm by which facets may make a wall read thinner or thicker than it was drawn. */
export const WALL_NOISE = 0.005;

/** Where each figure is among a survey patch's values. */
export const PATCH = {
  /** Counted from 0. */
  face: 0,
  /** Degrees; positive where the surface faces the cavity. */
  draft: 1,
  /** mm */
  thickness: 2,
  /** An index into `SIDES`. */
  side: 3,
  /** °C of the steel, if the analysis has a `coolSteel`. The two before it are spare. */
  steel: 6,
  stride: 7,
} as const;

/** The chosen body before shrinkage, seen along its pull. */
export interface ProductAnalysis {
  /** mm² */
  area: number;
  projectedArea: number;
  /** mm. Half of the surface has a thicker wall than this, and half a thinner. */
  nominalWall: number;
  /** The cheapest tool first. */
  pulls: PullOption[];
  /** The pull that is used unless a person chooses one. */
  suggestedPull: Vec3;
  /** What the halves cannot form, deepest first, placed in the file's coordinates. */
  undercuts?: Undercut[];
  report: Verdict[];
  /** Hash of the surface in small patches, in the file's coordinates, with `PATCH` values for each. */
  survey: string;
  /** °C that the coolest tenth of the steel stays under. Absent where no water cools the product. */
  coolSteel?: number;
  /** From the file's coordinates to the inserts'. Its axes are stretched by the shrinkage. */
  toImpression: Frame;
}
