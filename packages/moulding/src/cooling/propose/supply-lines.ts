import { type Box, boxesOverlap, type Face, type Frame, placePoint, unionBox, type Vec3 } from "@toolroom/model";
import { approach, type Bore, boreBox, boreLength, distanceToAxis, pointIn } from "../bore.ts";
import { isClear, type Obstacle } from "../obstacles.ts";
import { type LineSize, OVERRUN } from "./zigzag.ts";

/** The plate that holds one half's inserts, with all its other pockets, in mould coordinates. */
export interface Plate {
  box: Box;
  obstacles: Obstacle[];
  /** Of each insert. */
  frames: Frame[];
  toHole: number;
}

/** A way from a face of the plate to a port in the back of an insert. */
export interface SupplyLine {
  /** Which of the inserts, and whether to its inlet. */
  cavity: number;
  isInlet: boolean;
  face: Face;
  /** mm further below the insert than the first level of supply lines. */
  lower: number;
  riser: Bore;
  line: Bore;
  /** The room round the nipple. */
  recess: Bore;
  /** Around all three, and the steel that they need. */
  box: Box;
}

/** From an insert's back to the first level of supply lines, and from each level to the next, in millimetres. */
export const SUPPLY_DEPTH = 15;
export const SUPPLY_STEP = 25;
/** mm that a nipple is let in, with its thread. */
const NIPPLE = 34;
/** Hoses leave by the long sides, away from the eye bolt. A line from an end counts as this much longer. */
const FROM_AN_END = 150;
/** The side that is to be away from the operator. Where any hose cannot leave by it, each line counts as this much longer. */
const FAR_SIDE: Face = "right";
const AT_THE_OPERATOR = 250;
/** With more inserts than this, lines to the far side would have to pass under too many others. */
const MOST_FROM_ONE_SIDE = 4;
const FACES: [Face, axis: number, sign: number][] = [
  ["left", 0, -1],
  ["right", 0, 1],
  ["front", 1, -1],
  ["rear", 1, 1],
];
/** Choices that one search may try before it gives up. */
const PATIENCE = 300;

/** Two supply lines of one kind in one line are one drilling, which serves its inserts side by side. */
export const isShared = (a: SupplyLine, b: SupplyLine): boolean =>
  a.isInlet === b.isInlet && a.face === b.face && distanceToAxis(a.line, b.line.from) < 1e-6;

export class SupplyRouter {
  private readonly known = new Map<string, SupplyLine[][]>();

  constructor(
    private readonly plate: Plate,
    private readonly line: LineSize,
  ) {}

  private waysTo(port: Vec3, cavity: number, isInlet: boolean): SupplyLine[] {
    const { box, obstacles, toHole } = this.plate;
    const { d, recess: wide } = this.line;
    const outwards = Math.sign(port[2]);
    const room = (outwards > 0 ? box.max[2] - port[2] : port[2] - box.min[2]) - wide / 2 - 1;
    const groove: Bore = { from: port, to: [port[0], port[1], port[2] + outwards * 0.1], radius: d / 2 + 4.5 };
    if (!isClear(groove, obstacles, 1.5)) return [];
    return [0, SUPPLY_STEP, 2 * SUPPLY_STEP]
      .filter((lower) => SUPPLY_DEPTH + lower <= room)
      .flatMap((lower) => {
        const z = port[2] + outwards * (SUPPLY_DEPTH + lower);
        const riser: Bore = { from: port, to: [port[0], port[1], z + outwards * OVERRUN], radius: d / 2 };
        if (!isClear(riser, obstacles, toHole)) return [];
        return FACES.flatMap(([face, axis, sign]): SupplyLine[] => {
          const [from, to]: Vec3[] = [
            [port[0], port[1], z],
            [port[0], port[1], z],
          ];
          from[axis] = (sign > 0 ? box.max : box.min)[axis];
          to[axis] -= sign * OVERRUN;
          const line = { from, to, radius: d / 2 };
          if (boreLength(line) < NIPPLE + d) return [];
          const recess = { from, to: pointIn(line, 22 - wide / 4), radius: wide / 2 };
          const thread = { from, to: pointIn(line, NIPPLE), radius: this.line.tap / 2 };
          const isFree =
            isClear(line, obstacles, toHole) && isClear(recess, obstacles, 2) && isClear(thread, obstacles, toHole);
          const around = unionBox([riser, line, recess].map((bore) => boreBox(bore, toHole)));
          return isFree ? [{ cavity, isInlet, face, lower, riser, line, recess, box: around }] : [];
        });
      })
      .sort((a, b) => costOf(a) - costOf(b));
  }

  /** For each cavity. `port` is in the inserts' coordinates. Empty if any of them has no way. */
  ways(port: Vec3, isInlet: boolean): SupplyLine[][] {
    const key = `${port} ${isInlet}`;
    let all = this.known.get(key);
    if (all) return all;
    all = [];
    for (const [cavity, frame] of this.plate.frames.entries()) {
      all.push(this.waysTo(placePoint(frame, port), cavity, isInlet));
      if (all[cavity].length > 0) continue;
      all = [];
      break;
    }
    this.known.set(key, all);
    return all;
  }

  private clash(a: SupplyLine, b: SupplyLine): boolean {
    if (!boxesOverlap(a.box, b.box) || isShared(a, b)) return false;
    const least = this.plate.toHole;
    return [a.riser, a.line, a.recess].some((one) =>
      [b.riser, b.line, b.recess].some(
        (other) =>
          boxesOverlap(boreBox(one, least), boreBox(other)) &&
          approach(one, other).distance < one.radius + other.radius + least - 1e-6,
      ),
    );
  }

  /** One way for each port, no two in each other's way, and all from the far side if they can be. `run` is the mm that each counts as, and `couldBeFar` says to try other ports. */
  assign(
    ports: SupplyLine[][],
    mayShare: boolean,
  ): { supplies: SupplyLine[]; run: number; couldBeFar: boolean } | undefined {
    const far = ports.map((ways) => ways.filter(({ face }) => face === FAR_SIDE));
    const isFew = this.plate.frames.length <= MOST_FROM_ONE_SIDE;
    const fromFar = isFew ? this.search(far, mayShare) : undefined;
    const supplies = fromFar ?? this.search(ports, mayShare);
    if (!supplies) return undefined;
    const mean = supplies.reduce((sum, supply) => sum + costOf(supply), 0) / supplies.length;
    return { supplies, run: mean + (fromFar ? 0 : AT_THE_OPERATOR), couldBeFar: isFew && !fromFar };
  }

  /** The port with the fewest ways left is settled first. */
  private search(ports: SupplyLine[][], mayShare: boolean): SupplyLine[] | undefined {
    let tried = 0;
    const search = (left: SupplyLine[][]): SupplyLine[] | undefined => {
      if (left.length === 0) return [];
      const [tightest, ...rest] = left.toSorted((a, b) => a.length - b.length);
      for (const supply of tightest) {
        if (tried++ > PATIENCE) return undefined;
        const found = search(
          rest.map((ways) => ways.filter((way) => !this.clash(supply, way) && (mayShare || !isShared(supply, way)))),
        );
        if (found) return [supply, ...found];
      }
      return undefined;
    };
    return search(ports);
  }
}

const costOf = ({ face, lower, line }: SupplyLine): number =>
  boreLength(line) + 2 * lower + (face === "front" || face === "rear" ? FROM_AN_END : 0);
