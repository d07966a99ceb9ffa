import type { Assembly, Impression } from "@toolroom/assembly";
import type { BaseChoice } from "@toolroom/catalog";
import type { BaseFamily, Design, NewObject, Vec3 } from "@toolroom/model";
import type { CoolingNeeds } from "../cooling/propose/index.ts";
import type { PartingHeight } from "../feed/course.ts";
import type { GatePlan } from "../feed/gates/gate.ts";
import type { PlannedAction } from "../side-actions/plan-actions.ts";
import type { Parting } from "../split/split-product.ts";
import type { Choice } from "../sub-inserts/plan.ts";
import type { LayoutOptions } from "./layout-options.ts";
import type { Matcher } from "./matching.ts";
import type { Lessons } from "./remedy.ts";

/** What side actions and cooling ask of a base. */
export interface BaseRequirements {
  /** The ejector stroke, as an expression. */
  stroke: string;
  /** The least thickness, or 0. */
  aPlate: number;
  /** mm under the parting level to which slides reach. */
  below?: number;
  /** The least thicknesses of the B plate, as expressions. */
  bPlate?: string[];
  /** The steel behind each insert, for the water lines that feed it. */
  behind?: number;
  /** The steel under the core insert, if the usual would sag. */
  underCore?: number;
}

/** What is settled round one impression, before there is a base. */
export interface Plan {
  design: Design;
  /** The design as it stands. */
  current: Assembly;
  impression: Impression;
  /** Absent for a product that cannot be split. */
  parting?: Parting;
  lessons: Lessons;
  matcher: Matcher;
  options: LayoutOptions;
  family: BaseFamily;
  /** Of the base, if it has been asked for. */
  size?: BaseChoice["size"];
  hasStripper: boolean;
  water: CoolingNeeds;
  actions: { planned: PlannedAction[]; objects: NewObject[] };
  /** The core pins and sub-inserts that the product calls for. */
  pieces: Choice[];
  requirements: BaseRequirements;
  gate: GatePlan;
  vents: NewObject[];
  /** Where the melt from those gates shuts air in, away from the parting line. */
  airTraps: Vec3[];
  /** Where the halves meet. */
  face: PartingHeight;
  /** Works out the design as it would be with these objects, so that the next system can be fitted to it. */
  assemble(objects: NewObject[]): Assembly;
}

/** The mould so far. */
export interface Draft {
  objects: NewObject[];
  /** Any size, until one is chosen. */
  base: BaseChoice;
  /** The layout's turn in degrees, and how often its runner forks. */
  turn: number;
  levels: number;
  /** Whether both halves have found a way for their water. */
  isCooled: boolean;
}

/** Gives what it changes of the draft. */
export type Step = (draft: Draft, plan: Plan) => Partial<Draft>;

/** A step that only adds objects. */
export const adding =
  (more: (draft: Draft, plan: Plan) => NewObject[]): Step =>
  (draft, plan) => ({ objects: [...draft.objects, ...more(draft, plan)] });
