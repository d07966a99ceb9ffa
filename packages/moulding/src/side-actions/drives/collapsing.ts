import { add, boxSize, defineRules, type Facts, ID, type NewObject, PRODUCT_ID, scale } from "@toolroom/model";
import { type Place, placeText, placeValues } from "../../picks/picked.ts";
import { axisAlign, mate, type NewPart, numbers, onInserts, part, planeAlign } from "../../proposal/objects.ts";
import { collision } from "../motion.ts";
import { type SideCorePosition, strip } from "../position.ts";
import { wholeRoom } from "../side-cores.ts";
import { type Drive, ejectorStroke } from "./drive.ts";
import { lifter } from "./lifter.ts";

/**
 * Six segments round a six-sided wedge. Three wide ones are what a triangle leaves of a circle, and three narrow ones are
 * that triangle's corners. The narrow ones go in twice as fast, and so slide on the wide ones with no gap.
 */
export const SEGMENTS = [0, 1, 2, 3, 4, 5];
export const isWide = (segment: number): boolean => segment < 3;
/** Degrees: the way that each goes in. */
export const bearingOf = (segment: number): number => 120 * (segment % 3) + (isWide(segment) ? 0 : 60);

/** Degrees. More would taper the segments thin, so the proposal gives the ejectors stroke enough for this. */
const STEEPEST = 6;

/** `tip` and `across` are its axis, `width` its diameter, and `travel` the wide segments' collapse. */
export interface CollapsingPosition extends SideCorePosition {
  /** From the axis to the segments' inner faces, at the sill. */
  wide: number;
  narrow: number;
  sill: number;
  /** The diameter and the top of a post on the wedge, for a hole in the middle of the bore's end. */
  post?: { post: number; peak: number };
  /** Which of them a trial is of. */
  segment?: number;
}

const strokeFor = (collapse: number): string => `${2 * collapse} / tan(${STEEPEST})`;
export const strokeOf = (height: number, collapse: number): number =>
  5 * Math.ceil(Math.max(height + 5, (2 * collapse) / Math.tan((STEEPEST * Math.PI) / 180)) / 5);

/** A segment's values, from what reads the wedge's. Its bar is as stout as its foot has room for. */
function segmentValues(segment: number, of: (key: string) => string): Record<string, string> {
  const thickness = isWide(segment) ? "0.7 * (radius - face)" : `0.8 * (min(radius, 1.6 * ${of("wide")}) - face)`;
  const width = isWide(segment)
    ? "min(1.6 * sqrt(radius * radius - (face + thickness) * (face + thickness)), 0.6 * face)"
    : `min(1.1 * (2 * ${of("wide")} - face - thickness), 0.6 * face)`;
  return {
    ...Object.fromEntries(["radius", "top", "sill"].map((key) => [key, of(key)])),
    bearing: `${of("bearing")} + ${bearingOf(segment)}`,
    face: of(isWide(segment) ? "wide" : "narrow"),
    flank: isWide(segment) ? "0" : of("wide"),
    travel: `${isWide(segment) ? 1 : 2} * ${of("collapse")}`,
    thickness: `floor(min(10, ${thickness}), 0.1)`,
    width: `floor(${width}, 0.1)`,
  };
}

const figuresOf = ({ bearing, tip, across, top, sill, wide, narrow, width, travel }: CollapsingPosition) =>
  numbers({ bearing, tip, across, top, sill, wide, narrow, radius: width / 2, collapse: travel });

const wedgePart = (id: string, name: string, parent: string, position: CollapsingPosition): NewPart =>
  part(id, name, parent, "core-wedge", {
    ...onInserts(),
    mates: { ...onInserts().mates, axis: { ...axisAlign(ID.coreInsert), marker: "parting" } },
    params: {
      ...figuresOf(position),
      ...numbers(position.post ?? {}),
      spigot: "max(6, floor(1.2 * min(wide, narrow)))",
    },
  });

function propose(id: string, name: string, position: CollapsingPosition): NewObject[] {
  const [wedge, risen] = [`${id}-wedge`, `${id}-segments`];
  const segments = SEGMENTS.map((segment) =>
    part(`${id}-segment-${segment + 1}`, `${name} segment ${segment + 1}`, risen, "core-segment", {
      params: {
        ...segmentValues(segment, (key) => `[${wedge}]::${key}`),
        stroke: "[ejector-stroke]::value",
        pivot: "[ejector-plate]::top_z + 7 - at_z",
        foot: "[ejector-retainer]::thickness - 7",
      },
      mates: { axis: axisAlign(wedge), level: planeAlign("parting", wedge, "parting") },
      place: { rz: "bearing" },
    }),
  );
  const outermost = (key: string) => `[${segments[3].id}]::${key}`;
  return [
    { id, type: "group", name, parent: ID.movingHalf },
    { id: risen, type: "group", role: "ejection", name: `${name} segments`, parent: id },
    // Where rooms overlap, the earlier has the steel: the wide segments, then the narrow, and last the wedge.
    ...segments,
    wedgePart(wedge, name, id, position),
    part(`${id}-screw`, `${name} screw`, id, "cap-screw", {
      size: position.wide > 12 && position.top - position.sill >= 18 ? "M8" : position.wide > 7 ? "M5" : "M4",
      params: { grip: `[${wedge}]::sill - 8 - at_z`, room: `min(3 * d, [${wedge}]::top - [${wedge}]::sill + 4)` },
      mates: { seat: mate("seat", ID.bPlate, "bottom", "-sink"), axis: axisAlign(wedge) },
    }),
    part(`${id}-carrier`, `${name} carrier`, risen, "segment-carrier", {
      params: {
        d: `ceil(2 * (${outermost("thickness")} / 2 + 6 - ${outermost("pivot_x")}), 2)`,
        height: "[ejector-retainer]::thickness",
      },
      mates: { seat: mate("bottom", ID.ejectorPlate, "top"), axis: axisAlign(wedge) },
    }),
  ];
}

const jams = defineRules("error", "side-action", {
  "jams-on-wedge": (met: Place & Facts) =>
    `${met.other} jams on ${met.name} at ${placeText(met)}. Design the mould again.`,
});

/** The wedge stays in the core. It stands for the whole collapsing core, and its values size the segments. */
export const wedge: Drive<CollapsingPosition> = {
  leaving: () => ({ half: "core", direction: [0, 0, -1] }),
  isFromOutside: false,
  cutter: wholeRoom,
  follow: ({ action, mesh }, impression, _, all) => {
    const product = {
      action: { id: PRODUCT_ID, name: "The product" },
      at: collision(impression, mesh, [0, 0, action.travel]),
    };
    const segments = all
      .filter((other) => other.action.drive === "segment")
      .map((other) => ({
        ...other,
        at: collision(
          other.mesh,
          mesh,
          add(scale(other.action.direction, other.action.travel), [0, 0, other.action.rise]),
        ),
      }));
    return [product, ...segments].flatMap(({ action: other, at }) =>
      at ? jams("jams-on-wedge", [action, other], placeValues(at), { at }) : [],
    );
  },
  ground: (_, position) => [
    strip(
      { ...position, width: position.width + 2 },
      position.tip - position.width / 2 - 1,
      position.tip + position.width / 2 + 1,
    ),
  ],
  trial: (position) => wedgePart("trial", "", "", position),
  propose,
  requires: (positions) => ({ stroke: strokeFor(Math.max(...positions.map(({ travel }) => travel))) }),
  movements: (_, wedges) =>
    wedges.map((sideCore) => ({ sideCore, parts: [], shift: () => [0, 0, 0], between: [], isWhole: () => true })),
};

/** It rises with the ejectors and slides in along the wedge, as a lifter does. The wedge proposes it. */
export const segment: Drive<CollapsingPosition> = {
  leaving: (value) => ({ half: "core", rise: value("stroke") }),
  isFromOutside: false,
  cutter: wholeRoom,
  ground: (site, position) => wedge.ground(site, position),
  trial(position, product, block) {
    const figures = figuresOf(position);
    const stroke = ejectorStroke(String(boxSize(product)[2]), [strokeFor(position.travel)]);
    return part("trial", "", "", "core-segment", {
      params: {
        ...segmentValues(position.segment ?? 0, (key) => figures[key]),
        stroke,
        pivot: `${block.min[2] - 20} - stroke`,
      },
      place: { x: figures.tip, y: figures.across, rz: "bearing" },
    });
  },
  propose: () => [],
  requires: () => ({}),
  movements: (...given) => lifter.movements(...given),
};
