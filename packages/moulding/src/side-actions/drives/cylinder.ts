import { add, type Box, boxSize, ID, invert, placeBox, placeDirection, scale, toRadians } from "@toolroom/model";
import { type NewPart, numbers, onInserts, part, planeAlign } from "../../proposal/objects.ts";
import { bearingFrame, handOf } from "../action.ts";
import { type SideCorePosition, type Site, strip } from "../position.ts";
import { drawingForce, type Loads, thrustsOf } from "../slides/loads.ts";
import { aimFrame } from "../slides/task.ts";
import type { Drive } from "./drive.ts";
import { edgeOf, KISS } from "./slide.ts";

/** Its `tip`, `across` and `top` are where its axis starts. */
export interface CylinderPosition extends SideCorePosition, Loads {
  drive: "cylinder";
  tilt: number;
  order: number;
  /** Absent on a round pin, whose `width` is its diameter. */
  height?: number;
  /** mm that it runs on past its insert, to where its cylinder clears the parting. */
  beyond?: number;
  /** The least thickness of the plate that holds its cylinder. */
  plate?: number;
}

/** The catalogue's cylinders, in mm: bore, rod and outside. */
const SIZES = [
  [16, 8, 28],
  [20, 10, 32],
  [25, 12, 38],
  [32, 16, 46],
  [40, 20, 56],
  [50, 25, 70],
  [63, 32, 85],
  [80, 40, 105],
];
/** mm that a cylinder is longer than its stroke and its bore, at the most. */
const ENDS = 37;
/** MPa. The plastic may change after the proposal, so this is that of the stiffest usual melt. */
const MELT = 60;
/** mm of plate round a cylinder; and that the inserts may yet grow by, for their water. */
const WALL = 5;
const GROWTH = 10;
/** mm that a side core may run on past its insert. */
const FURTHEST = 60;

const sizeFor = ({ gripped, loaded }: Loads) =>
  SIZES.find(([bore, rod]) => {
    const [push, pull] = thrustsOf(bore, rod);
    return push >= MELT * loaded && pull >= drawingForce(gripped);
  });

/** It lies in the half that it points into, or if it is level, the half that it is in. */
const isFixed = (tilt: number, top: number) => (tilt || top) > 0;
const outsideOf = (position: CylinderPosition) => (sizeFor(position) ?? SIZES[SIZES.length - 1])[2];

/** mm from the parting that its cylinder's seat is at the least, and its far end at the most. */
function depthsOf({ block }: Site, position: CylinderPosition): [seat: number, end: number] {
  const { bearing, tilt, tip, top, travel } = position;
  const [[cos, , sin], radius] = [aimFrame({ bearing: 0, tilt: Math.abs(tilt) }).x, outsideOf(position) / 2];
  const [start, back] = isFixed(tilt, top) ? [top, block.max[2]] : [-top, -block.min[2]];
  const corner = placeBox(invert(bearingFrame(bearing)), block).max[0];
  const depthAt = (more: number, out: number) =>
    start + sin * (out + Math.min((corner + more - tip) / cos, sin > 0 ? (back + more - start) / sin : Infinity));
  const length = 2 * travel + (sizeFor(position)?.[0] ?? 0) + ENDS;
  return [
    depthAt(0, travel) - radius * cos,
    depthAt(GROWTH + (position.height ?? position.width), length) + radius * cos,
  ];
}

/** With the plate that it needs; or nothing, unless some cylinder can hold it against the melt from a seat that lies wholly in one half. */
export function mounted(site: Site, position: CylinderPosition): CylinderPosition | undefined {
  const [seat, end] = depthsOf(site, position);
  const slope = Math.sin(toRadians(Math.abs(position.tilt)));
  const beyond = seat >= WALL ? 0 : Math.ceil((WALL - seat) / slope);
  if (!sizeFor(position) || beyond > FURTHEST) return undefined;
  return { ...position, ...(beyond > 0 && { beyond }), plate: Math.ceil(end + slope * beyond + WALL) };
}

function coreOf(id: string, name: string, position: CylinderPosition): NewPart {
  const { drive: _, plate: __, travel, height, ...figures } = position;
  const insert = isFixed(position.tilt, position.top) ? ID.cavityInsert : ID.coreInsert;
  return part(
    `${id}-head`,
    `${name} ${height ? "head" : "core pin"}`,
    id,
    height ? "cylinder-head" : "cylinder-core-pin",
    {
      ...onInserts(),
      params: {
        ...numbers({ ...figures, ...(height && { height }), travel: travel || 1 }),
        insert_x: `[${insert}]::width`,
        insert_y: `[${insert}]::length`,
        insert_z: `[${insert}]::height`,
        rod: String((sizeFor(position) ?? SIZES[0])[1]),
      },
    },
  );
}

/** A side core that a hydraulic cylinder draws, at any slope and in either half, before the mould opens. */
export const cylinder: Drive<CylinderPosition> = {
  leaving: (value) => ({
    half: isFixed(value("tilt"), value("top")) ? "cavity" : "core",
    direction: aimFrame({ bearing: 0, tilt: value("tilt") }).x,
  }),
  isFromOutside: true,
  isDrawnShut: true,

  ground(site, position) {
    const width = Math.max(position.width, outsideOf(position)) + 2 * WALL;
    const edge = edgeOf(site, { ...position, width });
    return [strip(position, position.tip + 2 * KISS, edge), strip({ ...position, width }, edge, edge + 200)];
  },

  trial(position, _, block: Box) {
    const [core, [width, length]] = [coreOf("trial", "", position), boxSize(block)];
    const depth = isFixed(position.tilt, position.top) ? block.max[2] : -block.min[2];
    return { ...core, params: { ...core.params, ...numbers({ insert_x: width, insert_y: length, insert_z: depth }) } };
  },

  propose(id, name, position) {
    const [core, of] = [coreOf(id, name, position), (key: string) => `[${id}-head]::${key}`];
    const plate = isFixed(position.tilt, position.top) ? ID.aPlate : ID.bPlate;
    return [
      { id, type: "group", name, parent: isFixed(position.tilt, position.top) ? ID.fixedHalf : ID.movingHalf },
      { ...core, params: { ...core.params, rod: `[${id}-cylinder]::rod` } },
      part(`${id}-cylinder`, `${name} cylinder`, id, "core-cylinder", {
        size: String((sizeFor(position) ?? SIZES[0])[0]),
        params: {
          ...Object.fromEntries(["travel", "tilt"].map((key) => [key, of(key)])),
          passage: of("passage"),
          access: `hypot([${plate}]::width, [${plate}]::length) / 2`,
        },
        mates: {
          along: planeAlign("mid_x", core.id, "back"),
          across: planeAlign("mid_y", core.id, "middle"),
          level: planeAlign("level", core.id, "level"),
        },
      }),
    ];
  },

  requires(positions) {
    const platesOf = (fixed: boolean) =>
      positions.flatMap(({ tilt, top, plate = 0 }) => (isFixed(tilt, top) === fixed ? plate : []));
    return { aPlate: Math.max(0, ...platesOf(true)), bPlate: platesOf(false).map(String) };
  },

  movements: (assembly, cores, groupOf) =>
    cores.map((core) => {
      const [travel = 0, tilt = 0] = assembly.values(core.object.id, "travel", "tilt");
      const [x, , z] = aimFrame({ bearing: 0, tilt }).x;
      const direction = placeDirection(core.frame, [handOf(assembly, core) * x, 0, z]);
      return {
        sideCore: core,
        parts: [core],
        shift: ({ drawn, parting }) =>
          add(scale(direction, Math.min(travel, drawn)), [0, 0, groupOf(core) === "cavity" ? parting : 0]),
        powered: { stage: "drawn", travel },
        between: [],
        isWhole: () => true,
      };
    }),
};
