import { add, boxSize, ID, type NewObject, scale, toRadians } from "@toolroom/model";
import { mate, type NewPart, numbers, onInserts, part, planeAlign } from "../../proposal/objects.ts";
import { bearingFrame, handOf } from "../action.ts";
import { gridOver, roundDown, roundUp, type Search, type SideCorePosition, strip } from "../position.ts";
import { type Drive, ejectorStroke } from "./drive.ts";

/** mm that the head reaches past the undercut, into the plastic or under it. */
const PILOT = 0.3;
/** mm of bar on each side of the undercut; and what a bar lacks that is only as wide as the undercut. */
const SEAL = 1;
const FLUSH = 0.01;
/** mm of travel beyond where the product comes free. */
const SPARE = 1.5;
/** mm. A longer travel would need a steeper bar or a longer stroke than a mould has. */
const LONGEST = 12;
/** mm of bar behind the undercut, as usual and where room is short; and the narrowest bar. */
const BACK = 6;
const SLIM_BACK = 2.5;
const NARROWEST = 4;
/** Degrees. The proposal gives the ejectors stroke enough for this. */
const STEEPEST = 12;
/** mm in front of an undercut that the slimmest lifter and its travel take. */
const ROOM = 5;
/** What a lifter costs beyond its depth, in mm of depth. */
const COST = 25;

interface LifterPosition extends SideCorePosition {
  /** The Z at which the side core starts and the bar ends. */
  sill: number;
  /** The X of the bar's front at the sill, and the Z above which a nose reaches on to the tip. */
  shoulder: number;
  lip: number;
  /** Of its bar, along X. */
  thickness: number;
}

const strokeFor = (travel: string | number): string => `${travel} / tan(${STEEPEST})`;

const lifterBar = (id: string, name: string, { drive: _, travel, ...position }: LifterPosition): NewPart =>
  part(id, name, "ejection", "lifter", {
    ...onInserts(),
    params: {
      ...numbers({ ...position, least: travel }),
      stroke: "[ejector-stroke]::value",
      pivot: "[ejector-plate]::top_z + 7 - at_z",
    },
  });

/** A lifter, and the shoe in which its foot slides across the ejector plate. */
function proposeLifter(id: string, name: string, position: LifterPosition): NewObject[] {
  return [
    lifterBar(id, name, position),
    part(`${id}-shoe`, `${name} shoe`, "ejection", "lifter-shoe", {
      params: {
        ...Object.fromEntries(["travel", "width", "thickness"].map((key) => [key, `[${id}]::${key}`])),
        height: "[ejector-retainer]::thickness",
      },
      mates: {
        seat: mate("bottom", ID.ejectorPlate, "top"),
        along: planeAlign("mid_x", id, "foot"),
        across: planeAlign("mid_y", id, "middle"),
      },
    }),
  ];
}

/** A leaning bar that rises with the ejectors and so moves inwards. Nothing of the core may lie over it. */
export const lifterSearch: Search<LifterPosition> = {
  drive: "lifter",
  fits: (room) => room > ROOM,
  cost: (depth) => 3 * depth + COST,

  positions({ plastic, box: product }, { bearing, box, points }) {
    const [dx, dy] = bearingFrame(bearing).x;
    const held = (shift: number) =>
      points.some(([x, y, z]) => (plastic(x + dx * shift, y + dy * shift)[0]?.[0] ?? z) < z);
    let depth = 0.25;
    while (depth < LONGEST && held(depth)) depth += 0.25;
    const travel = roundUp(depth + SPARE, 0.5);
    if (travel > LONGEST) return [];

    const [, span] = boxSize(box);
    const middle = (box.min[1] + box.max[1]) / 2;
    // Through a window there is steel beyond the tip, not plastic, and the head may only touch it.
    const beyond = points.filter(([x, y, z]) => {
      const past = x * dx + y * dy - box.min[0] + PILOT;
      return !plastic(x - dx * past, y - dy * past).some(([from, to]) => from < z && z < to);
    });
    const tip =
      beyond.length > points.length / 2 ? roundDown(box.min[0] - FLUSH / 2, 0.001) : roundDown(box.min[0] - PILOT, 0.1);
    const lean = Math.tan(toRadians(STEEPEST));
    const sealed = {
      bearing,
      across: roundDown(middle + 0.05, 0.1),
      width: roundUp(Math.max(NARROWEST, span + 2 * SEAL), 1),
    };
    // A catch between two slits has core steel right beside it.
    const flush = { bearing, across: roundDown(middle + 0.0005, 0.001), width: roundDown(span - FLUSH, 0.001) };
    // Where the wall's foot is stepped or rounded, the bar must not reach under it.
    const mouth = Math.max(tip, roundDown(box.max[0] - PILOT, 0.1));

    const position = (place: typeof sealed, shoulder: number, back: number): LifterPosition => {
      const thickness = roundUp(box.max[0] + back - shoulder - PILOT, 0.5);
      const under = (to: number) => gridOver(place, tip, to).flatMap((at) => plastic(...at)[0]?.[0] ?? []);
      const sill = roundDown(Math.min(box.min[2], ...under(shoulder + thickness)) - 1, 0.5);
      const ceiling = Math.max(box.max[2], ...under(shoulder + thickness + (product.max[2] - sill) * lean));
      const lip = shoulder > tip ? roundDown(box.min[2] - PILOT, 0.1) : sill;
      return {
        drive: "lifter",
        ...place,
        tip,
        shoulder,
        sill,
        lip,
        top: roundUp(ceiling + PILOT, 0.1),
        thickness,
        travel,
      };
    };
    const positions = [
      position(sealed, tip, BACK),
      position(sealed, mouth, BACK),
      position(flush, mouth, BACK),
      position(flush, tip, SLIM_BACK),
    ];
    return positions.filter(({ width }) => width >= NARROWEST / 2);
  },
};

export const lifter: Drive<LifterPosition> = {
  leaving: (value) => ({ half: "core", rise: value("stroke") }),
  isFromOutside: false,

  ground: (_, position) => [
    strip(
      { ...position, width: position.width + 2 },
      position.tip,
      position.shoulder + position.thickness + position.travel,
    ),
  ],

  trial(position, product, block) {
    const bar = lifterBar("trial", "", position);
    const stroke = ejectorStroke(String(boxSize(product)[2]), [strokeFor("least")]);
    return { ...bar, params: { ...bar.params, pivot: `${block.min[2] - 20} - stroke`, stroke } };
  },

  propose: proposeLifter,
  requires: (positions) => ({ stroke: strokeFor(Math.max(...positions.map(({ travel }) => travel))) }),

  movements: (assembly, bars, groupOf) =>
    bars.map((bar) => {
      const [travel = 0, own] = assembly.values(bar.object.id, "travel", "stroke");
      const drift = scale(bar.frame.x, (handOf(assembly, bar) * travel) / (own ?? 1));
      return {
        sideCore: bar,
        parts: groupOf(bar) === "ejection" ? [bar] : [],
        shift: ({ stroke }) => scale(add(drift, [0, 0, 1]), stroke),
        between: [],
        isWhole: (stroke) => Math.abs((own ?? 0) - stroke) < 1e-6,
      };
    }),
};
