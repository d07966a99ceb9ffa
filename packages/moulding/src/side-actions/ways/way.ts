import type { Assembly } from "@toolroom/assembly";
import type { Point2 } from "@toolroom/geometry";
import type { Mesh, NewObject } from "@toolroom/model";
import type { SideAction, Steel } from "../action.ts";
import type { Formed } from "../form-actions.ts";
import type { Group } from "../groups.ts";
import type { SideCorePosition, Site } from "../position.ts";

/** What every way is given. */
export interface Planning {
  site: Site;
  /** Before any side action is cut from them. */
  halves: Omit<Steel, "trapped">;
  /** The design with only its base and inserts: for the plastic, the settings and what people have chosen. */
  assembly: Assembly;
  /** The action that a position would give, if its figures make one. */
  fit(position: SideCorePosition): SideAction | undefined;
  /** Cuts side cores. Its halves are only what lies round them, and it has no undercuts: `leftBy` gives those. */
  cut(actions: SideAction[]): Formed;
}

export interface PlannedAction {
  position: SideCorePosition;
  sideCore: Mesh;
  /** Convex outlines in plan that no other action may enter. */
  ground: Point2[][];
}

/** How far the planning has got. */
export interface Freeing {
  /** The undercuts that nothing frees yet, largest first. */
  left: Group[];
  planned: PlannedAction[];
  /** What frees an undercut with no side core. These go into the proposal as they are. */
  objects: NewObject[];
  /** N that it takes to force the product over what is stripped. */
  stripForce?: number;
}

/** A way to free undercuts. It takes those of `left` that it can, and keeps clear of what is planned. */
export type Way = (planning: Planning, before: Freeing) => Freeing;
