import type { Assembly, Instance } from "@toolroom/assembly";
import type { Kernel, Point2, Solid } from "@toolroom/geometry";
import type { Box, Finding, Mesh, NewObject, Turn, Vec3 } from "@toolroom/model";
import type { MovingGroup } from "../../motion/moving-groups.ts";
import type { NewPart } from "../../proposal/objects.ts";
import type { SideAction, SideCore, Steel } from "../action.ts";
import type { SideCorePosition, Site } from "../position.ts";

/** Before the halves part, and after. */
export type PoweredStage = "drawn" | "unscrewedShut" | "unscrewed";

/** How one side core moves as the mould opens and ejects. */
export interface Movement {
  sideCore: Instance;
  /** All that its drive moves. */
  parts: Instance[];
  /** Where they are once the halves have parted, and the ejectors advanced, by so many mm. */
  shift(state: Record<"parting" | "stroke" | PoweredStage, number>): Vec3;
  /** What it moves on, and whose rise adds to its shift. */
  ridesOn?: MovingGroup;
  /** If a motor moves it, in a stage of its own. */
  powered?: { stage: PoweredStage; travel: number };
  /** If it turns as it goes, in the mould's coordinates. */
  screw?: Turn & { axis: Vec3 };
  /** The partings at which it starts and stops, if the opening drives it. */
  between: number[];
  /** mm that it is left standing out of the fixed half, over the falling products. */
  standsOut?: number;
  /** It is ejected with the product, and falls with it. */
  leavesWithProduct?: boolean;
  /** Whether it makes just the travel that its part asks for, given the ejectors' stroke. */
  isWhole(stroke: number): boolean;
  fault?: Finding;
}

/** How a side core leaves, in its part's own axes. */
export interface Leaving extends Pick<SideAction, "half" | "turn"> {
  /** Of unit length. Absent: along its own X. */
  direction?: Vec3;
  rise?: number;
}

/** A way of moving a side core. Listing it in `index.ts` registers it. */
export interface Drive<P extends SideCorePosition = SideCorePosition> {
  /** `value` reads the side core's part. */
  leaving(value: (key: string) => number): Leaving;
  /** Whether it comes in from outside the inserts, across where runners and vents could lie. */
  isFromOutside: boolean;
  /** Whether it has made its whole travel before the halves part. */
  isDrawnShut?: boolean;
  /** It moves into a pocket of its own, which the split does not have. */
  runsInPocket?: boolean;
  /** What the halves give up for it; less the product, its side core. Absent: what of its room can leave in a straight line. */
  cutter?(kernel: Kernel, product: Solid, action: SideAction): Solid;
  /** What goes wrong as it moves. Absent: it is followed along a straight line. */
  follow?(sideCore: SideCore, impression: Mesh, steel: Steel, all: SideCore[]): Finding[];
  /** Convex outlines in plan that no other action may enter. */
  ground(site: Site, position: P): Point2[][];
  /** The side core alone, with figures in place of what it would read from the rest of the mould. */
  trial(position: P, product: Box, block: Box): NewPart;
  propose(id: string, name: string, position: P): NewObject[];
  /** The least thickness of the A plate, how far its ways lie `below` the parting, and as expressions the B plate's thickness and the least ejector stroke. */
  requires(positions: P[]): { aPlate?: number; below?: number; bPlate?: string[]; stroke?: string };
  movements(assembly: Assembly, sideCores: Instance[], groupOf: (part: Instance) => MovingGroup): Movement[];
}

/** The ejector stroke, for a product's height and what side actions need. All are expressions. */
export const ejectorStroke = (height: string, least: string[]): string =>
  least.length > 0 ? `ceil(max(${height} + 5, ${least.join(", ")}), 5)` : `ceil(${height} + 5, 5)`;
