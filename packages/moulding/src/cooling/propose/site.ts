import type { Assembly, Impression, Instance } from "@toolroom/assembly";
import { limitOf } from "@toolroom/assembly";
import { type Box, invert, type Mesh, placeBox, unionBox } from "@toolroom/model";
import { ringOn } from "../../ejection/stripping.ts";
import type { PocketSource } from "../../pocket-sources.ts";
import type { Bore } from "../bore.ts";
import { type Headroom, headroomOf } from "../headroom.ts";
import { headRooms, type Obstacle, obstaclesIn } from "../obstacles.ts";
import type { Side } from "../sides.ts";

/** Lanes that run along one of the insert's axes, at these places on the other. */
export interface Layout {
  along: 0 | 1;
  lanes: number[];
}

/** One insert with all its other pockets, in its own coordinates. */
export interface Site {
  side: Side;
  box: Box;
  obstacles: Obstacle[];
  impression: Impression;
  /** mm of steel from water to a hole, and to the plastic. */
  toHole: number;
  toPlastic: number;
  /** Absent for a product that cannot be split. */
  headroom?: Headroom;
  /** The lanes that ejectors have left. */
  reserved?: Layout;
  /** How many things that are wanted, but not yet placed, a bore would leave no room for. */
  spoils?(bore: Bore): number;
  /** Under a stripper ring: from the parting level down to the core's shoulder, which cooling lines must pass below. */
  shoulder?: number;
}

/** mm of steel from water to a hole, with a little for rounding. */
export const toHoleIn = (assembly: Assembly): number => limitOf(assembly, "water_hole") + 0.05;

/** `half` is the insert's half of the split. */
export function siteOf(
  assembly: Assembly,
  impression: Impression,
  insert: Instance,
  sources: PocketSource[],
  half: Mesh | undefined,
): Site {
  const [side, inward] = [insert.half ?? "core", invert(insert.frame)];
  const reach = placeBox(insert.frame, unionBox([insert.shape.box, impression.box]));
  return {
    ...{ side, impression },
    box: insert.shape.box,
    obstacles: [...obstaclesIn(insert, reach, sources, inward), ...headRooms(assembly.instances, inward)],
    toHole: toHoleIn(assembly),
    toPlastic: limitOf(assembly, "water_impression"),
    headroom: half && headroomOf[side](half),
    shoulder: ringOn(insert, assembly.instances)?.depth,
  };
}
