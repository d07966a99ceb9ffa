import { formatNumber, ID } from "@toolroom/model";
import { axisAlign, type NewPart, numbers, onInserts, part, planeAlign } from "../../proposal/objects.ts";
import type { SideCorePosition } from "../position.ts";
import { wholeRoom } from "../side-cores.ts";
import { followTurning } from "../turning/follow.ts";
import type { Drive } from "./drive.ts";

/** `tip`, `across` and `top` are the middle of its face, and `width` is the diameter over the teeth. */
export interface RingPosition extends SideCorePosition {
  /** 0 in the cavity, and 180 in the core. */
  tilt: number;
  lead: number;
  bore: number;
  height: number;
}

function ring(id: string, name: string, parent: string, { drive: _, width, lead, ...position }: RingPosition): NewPart {
  return part(id, name, parent, "turning-ring", {
    ...onInserts(),
    mates: { ...onInserts().mates, axis: { ...axisAlign(ID.coreInsert), marker: "parting" } },
    params: { ...numbers({ ...position, teeth: width }), lead: formatNumber(lead, 2) },
  });
}

/** The part of a half that forms helical teeth. It runs free in its insert, and the teeth turn it as they leave. */
export const turningRing: Drive<RingPosition> = {
  leaving: (value) => ({
    half: value("tilt") === 0 ? "cavity" : "core",
    direction: [0, 0, value("tilt") === 0 ? 1 : -1],
    turn: { centre: [value("tip"), value("across"), 0], pitch: value("lead") },
  }),
  isFromOutside: false,
  cutter: wholeRoom,
  follow: followTurning,
  // It lies wholly within one half, where the other's slides pass it by.
  ground: () => [],
  trial: (position) => ring("trial", "", "", position),

  propose(id, name, position) {
    const [own, isFixed] = [`${id}-ring`, position.tilt === 0];
    // Two pins through the insert lie in its groove. The plate's pocket keeps them in.
    const keepers = ["", "-"].map((sign, i) =>
      part(`${id}-keeper-${i + 1}`, `${name} keeper ${i + 1}`, id, "keeper-pin", {
        params: { L: `[${isFixed ? ID.cavityInsert : ID.coreInsert}]::length` },
        mates: {
          seat: planeAlign("face", ID.coreInsert, "mid_y"),
          axis: {
            ...axisAlign(own, { x: `${sign}[${own}]::outer / 2` }),
            targetMarker: "side",
            z: `${isFixed ? "" : "-"}[${own}]::groove`,
          },
        },
      }),
    );
    return [
      { id, type: "group", name, parent: isFixed ? ID.fixedHalf : ID.movingHalf },
      ring(own, name, id, position),
      ...keepers,
    ];
  },

  requires: () => ({}),
  movements: (_, rings) =>
    rings.map((sideCore) => ({ sideCore, parts: [], shift: () => [0, 0, 0], between: [], isWhole: () => true })),
};
