import { ID, scale, toRadians } from "@toolroom/model";
import { axisAlign, type NewPart, numbers, onInserts, part, planeAlign } from "../../proposal/objects.ts";
import { handOf } from "../action.ts";
import { type SideCorePosition, strip } from "../position.ts";
import type { Drive, Movement } from "./drive.ts";
import { CYLINDER_FLOOR, matedTo } from "./lifter.ts";

/** The tangent of its cam's angle, as the catalogue has it. */
export const CAM = Math.tan(toRadians(25));
/** mm of B plate under the core, besides the stroke, that hold its cylinder. */
const CYLINDER = 33;
/** mm from the front of its cylinder to the back of the piston, when that is forward. */
const GLAND = 15;
/** mm that its cylinder may be wider than it is. */
const BESIDE = 14;

export interface InnerPosition extends SideCorePosition {
  sill: number;
  /** The X from which the core covers it, and that at which its tunnel ends. */
  face: number;
  end: number;
}

const slide = (id: string, name: string, { drive: _, end: __, ...figures }: InnerPosition): NewPart =>
  part(id, name, ID.movingHalf, "inner-slide", { ...onInserts(), params: numbers(figures) });

/** A slide in a blind tunnel in the core. A cylinder under the core, which holds it in the B plate, pulls a cam down through it, before the mould opens. */
export const inner: Drive<InnerPosition> = {
  leaving: () => ({ half: "core" }),
  isFromOutside: false,
  isDrawnShut: true,
  runsInPocket: true,
  ground: (_, position) => [strip({ ...position, width: position.width + BESIDE }, position.tip, position.end)],
  trial: (position) => slide("trial", "", position),

  propose(id, name, position) {
    const of = (key: string) => `[${id}]::${key}`;
    return [
      slide(id, name, position),
      part(`${id}-cam`, `${name} cam`, ID.movingHalf, "inner-slide-cam", {
        params: {
          ...Object.fromEntries(["height", "angle", "thickness", "tang"].map((key) => [key, of(key)])),
          d: of("rod"),
          L: `${of("sill")} + [${ID.coreInsert}]::height + ${GLAND}`,
        },
        mates: {
          seat: planeAlign("back", ID.coreInsert, "bottom", String(GLAND)),
          along: planeAlign("mid_x", id, "foot"),
          across: planeAlign("mid_y", id, "middle"),
        },
      }),
      part(`${id}-cylinder`, `${name} cylinder`, ID.movingHalf, "lifter-cylinder", {
        params: { d: of("rod"), stroke: of("stroke") },
        mates: {
          seat: planeAlign("back", ID.coreInsert, "bottom", `${CYLINDER_FLOOR + GLAND} + ${of("stroke")}`),
          axis: axisAlign(`${id}-cam`),
        },
      }),
    ];
  },

  requires: (positions) => ({
    bPlate: positions.map(({ travel }) => `[${ID.coreInsert}]::height + ${Math.ceil(CYLINDER + travel / CAM)}`),
  }),

  movements: (assembly, slides) =>
    slides.flatMap((sideCore): Movement[] => {
      const [travel = 0, stroke = 0] = assembly.values(sideCore.object.id, "travel", "stroke");
      const way = scale(sideCore.frame.x, handOf(assembly, sideCore));
      // The split knows nothing of its tunnel, so it is followed through the finished steel.
      const common = { sideCore, powered: { stage: "drawn" as const, travel }, between: [], isWhole: () => false };
      return [
        { ...common, parts: [sideCore], shift: ({ drawn }) => scale(way, Math.min(travel, drawn)) },
        {
          ...common,
          parts: matedTo(assembly, sideCore),
          shift: ({ drawn }) => [0, 0, -stroke * Math.min(1, drawn / travel)],
        },
      ];
    }),
};
