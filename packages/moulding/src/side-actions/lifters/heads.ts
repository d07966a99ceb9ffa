// The lifters that could free an undercut, the best first.
import { gatherMeshes, type VerticalRays } from "@toolroom/geometry";
import { boxSize, invert, localPoint, placeDirection, toDegrees, toRadians, type Vec3 } from "@toolroom/model";
import { raysOf } from "../../rays.ts";
import { bearingFrame } from "../action.ts";
import { type LifterPosition, leanOf, strokeFor } from "../drives/lifter.ts";
import { type Group, largestOf } from "../groups.ts";
import { boxAlong, roundDown, roundUp, spaced } from "../position.ts";
import { type Column, comesFree, isMouthOpen, Lanes, PITCH } from "./lanes.ts";
import type { View } from "./view.ts";

/** mm that the head reaches past the undercut, into the plastic or under it. */
const PILOT = 0.3;
/** mm by which a face that must be flush stands off, so that no boolean meets two faces in one place. */
const FLUSH = 0.005;
/** mm of core between a blade and the plastic. */
const WEB = 0.8;
/** mm. A longer travel would need a steeper blade or a longer stroke than a mould has. */
const LONGEST = 15;
/** mm of a head that reaches over the product. */
const LIP = 1;
const NARROWEST = 2;
/** mm in front of a head, and of an undercut, that are looked at. */
const IN_FRONT = 8;
/** Degrees within which two bearings are one. */
const ALIKE = 20;
/** mm of head beside the undercut, in the order in which they are tried. */
const SEALS = [1, 1.6, 0.6, 0.3];
/** Degrees that a lifter may climb and sink, and those that are tried besides the undercut's own slopes. */
const DIP = { least: -20, most: 40, usual: [0, 2, 5, 10, 15, 20, 25, 30, 35, 40, -5, -10, -15] };

// What is second best has a cost, in mm of travel.
/** mm of blade, and of travel beyond where the product comes free. */
const SIZES = [
  { thickness: 6, spare: 1.5, cost: 0 },
  { thickness: 4, spare: 1.5, cost: 1 },
  { thickness: 3, spare: 1, cost: 3 },
  { thickness: 2, spare: 0.5, cost: 6 },
];
/** mm from the undercut's mouth to the head's front, from which a nose reaches in. */
const NOSES = [-PILOT, WEB, 3, 6].map((setBack, i) => ({ setBack, cost: 0.5 + i }));
const COST = { degreeOfDip: 0.15, anyDip: 1, oblique: 0.3, cant: 1, flushTip: 0.2, lip: 4 };

export interface Head {
  position: LifterPosition;
  cost: number;
}

/** A side of the nose that follows a leaning wall: its Y is `at + z * slope`. */
interface Cant {
  at: number;
  slope: number;
}

/** One way out of an undercut. */
interface Exit {
  lanes: Lanes;
  dip: number;
  /** Where the undercut is, along Y. */
  rows: number[];
  /** Those of them that are tried first. */
  few: number[];
  /** On the −Y and the +Y side. */
  cants: (Cant | undefined)[];
  /** mm of level travel that free it. */
  depth: number;
  /** Whether steel lies beyond it, not plastic. */
  isThrough: boolean;
  /** mm from its mouth to where the core meets the cavity, if that is near. */
  opening?: number;
}

type Choice = {
  thickness: number;
  spare: number;
  setBack?: number;
  isCanted?: boolean;
  isFlush?: boolean;
  mayHaveLip?: boolean;
};

/** The slopes, along X, of an undercut's largest floors and ceilings. */
function slopesOf(areas: Vec3[]): number[] {
  const slopes = areas
    .filter(([x, y, z]) => Math.abs(z) > 0.5 * Math.hypot(x, y, z))
    .map(([x, , z]) => Math.round(10 * toDegrees(Math.atan(x / z))) / 10 + 0);
  return [...new Set(slopes)].slice(0, 4);
}

/** Just outside the undercut, along its largest floor that leans towards one side. */
function cantOf(areas: Vec3[], points: Vec3[], side: number): Cant | undefined {
  const floor = areas.find(([x, y, z]) => side * y > 0.3 * Math.hypot(x, y, z) && z < -0.1 * Math.hypot(x, y, z));
  if (!floor) return undefined;
  const slope = -floor[2] / floor[1];
  const outermost = points.reduce((most, [, y, z]) => Math.max(most, side * (y - z * slope)), -Infinity);
  return { at: side * (outermost + PILOT / 2), slope };
}

/** The head for a choice, between two values of Y. The rays along `rows` give its heights. */
function headOver(exit: Exit, choice: Choice, [from, to]: number[], rows: number[], stroke: number): LifterPosition {
  const { lanes, dip, cants } = exit;
  const { box, bearing } = lanes;
  const tip = choice.isFlush ? roundDown(box.min[0] - FLUSH, 0.001) : roundDown(box.min[0] - PILOT, 0.1);
  const shoulder = choice.setBack === undefined ? tip : Math.max(tip, roundDown(box.max[0] + choice.setBack, 0.1));
  const travel = roundUp(exit.depth + choice.spare, 0.1);
  const thickness = Math.max(choice.thickness, roundUp(box.max[0] + choice.thickness / 2 - shoulder, 0.5));
  const own = { travel, dip, stroke: Math.max(stroke, roundUp(strokeFor({ travel, dip }), 5)) };
  const lean = leanOf(own);
  const lip = roundDown(box.min[2] - PILOT, 0.1);
  const greatest = (start: number, end: number, least: number, of: (column: Column) => number) =>
    rows.reduce(
      (most, y) => lanes.along(y, start, end).reduce((sum, column) => Math.max(sum, of(column)), most),
      least,
    );

  // The blade leans in under whatever stands in front of it, and must pass below that.
  const under = ({ x, core }: Column) => -(core + Math.max(0, shoulder - WEB - x) / lean);
  const sill = roundDown(
    -greatest(Math.min(tip, shoulder - IN_FRONT), shoulder + thickness + travel, -lip, under) - 1,
    0.5,
  );
  const roofTo = (end: number) => greatest(tip, end, box.max[2], ({ core }) => core);
  const back = (top: number) => shoulder + thickness + (top - sill) * lean;
  const top = roundUp(roofTo(back(roofTo(back(box.max[2])) + 1) + PITCH) + (choice.mayHaveLip ? LIP : PILOT), 0.1);
  const hasNose = shoulder > tip;
  const brow = hasNose ? Math.min(top, roundUp(roofTo(shoulder + PITCH) + PILOT, 0.1)) : top;

  const sides = [from, to].map((edge, k) => {
    const cant = choice.isCanted ? cants[k] : undefined;
    return cant
      ? { edge: cant.at + brow * cant.slope, inset: roundDown(Math.abs(cant.slope) * (brow - lip), 0.01) }
      : { edge, inset: 0 };
  });
  return {
    drive: "lifter",
    fixed: Number(lanes.view.half === "cavity"),
    bearing,
    across: roundDown((sides[0].edge + sides[1].edge) / 2 + 0.0005, 0.001),
    width: roundDown(sides[1].edge - sides[0].edge, 0.001),
    ...{ tip, shoulder, thickness, top, sill, brow, lip: hasNose ? lip : sill },
    ...{ inset_1: sides[0].inset, inset_2: sides[1].inset },
    ...own,
    ...(choice.mayHaveLip && { upright: LIP }),
  };
}

/** The head for a choice, with as good a seal on each side as there is room for. */
function fitHead(exit: Exit, choice: Choice, stroke: number): LifterPosition | undefined {
  const { lanes, rows, few } = exit;
  const edges = [lanes.box.min[1] + FLUSH, lanes.box.max[1] - FLUSH];
  if (!comesFree(lanes, headOver(exit, choice, edges, few, stroke), few, choice.mayHaveLip)) return undefined;
  const attempt = (span: number[]) => {
    const { across, width } = headOver(exit, choice, span, few, stroke);
    const [low, high] = [across - width / 2, across + width / 2];
    const beside = [
      ...(low < edges[0] - PITCH / 2 ? spaced(low, edges[0], PITCH) : []),
      ...(high > edges[1] + PITCH / 2 ? spaced(edges[1], high, PITCH) : []),
    ];
    const all = [...beside, ...rows];
    const position = headOver(exit, choice, span, all, stroke);
    return comesFree(lanes, position, all, choice.mayHaveLip) ? position : undefined;
  };
  let [span, best] = [edges, attempt(edges)];
  for (const k of best ? [0, 1] : []) {
    if (choice.isCanted && exit.cants[k]) continue;
    for (const seal of SEALS) {
      const wider = span.with(k, roundDown(edges[k] + (k ? seal : -seal) + 0.05, 0.1));
      const position = attempt(wider);
      if (!position) continue;
      [span, best] = [wider, position];
      break;
    }
  }
  return best && best.width >= NARROWEST && best.inset_1 + best.inset_2 < best.width - 0.1 ? best : undefined;
}

/** The travel after which nothing of the undercut is under where it was. */
function depthOf(lanes: Lanes, rows: number[]): number {
  const { min, max } = lanes.box;
  const spans = rows.map((y) => {
    const over = lanes.along(y, min[0], max[0]).filter(({ trapped }) => trapped.length > 0);
    return over.length > 0 ? over[over.length - 1].x - over[0].x : 0;
  });
  return Math.min(max[0] - min[0], Math.max(...spans) + 4 * PITCH);
}

/** The ways out along one bearing. The largest `facets` come first. */
function exitsAlong(view: View, extremes: Vec3[], undercut: VerticalRays, facets: Vec3[], bearing: number): Exit[] {
  const frame = bearingFrame(bearing);
  const lanes = new Lanes(view, undercut, bearing, boxAlong(bearing, extremes));
  const { min, max } = lanes.box;
  const rows = spaced(min[1] + 0.04, max[1] - 0.04, 0.4);
  const few = [...new Set([0.5, 0.1, 0.9, 0.3, 0.7].map((share) => rows[Math.floor(share * rows.length)]))];
  if (max[0] - min[0] > 4 * LONGEST || depthOf(lanes, few) > LONGEST) return [];
  const areas = facets.map((area) => placeDirection(invert(frame), area));
  const dips = [...new Set([...slopesOf(areas), ...DIP.usual])].filter(
    (dip) => dip >= DIP.least && dip <= DIP.most && isMouthOpen(lanes, dip, few) && isMouthOpen(lanes, dip, rows),
  );
  if (dips.length === 0) return [];
  const level = (min[2] + max[2]) / 2;
  const isThrough = rows.some(
    (y) => !lanes.column(min[0] - PILOT, y).plastic.some(([from, to]) => from < level && level < to),
  );
  const opening = lanes.along(few[0], max[0], max[0] + IN_FRONT).find(({ plastic }) => plastic.length === 0);
  const points = extremes.map((point) => localPoint(frame, point));
  const [cants, depth] = [[-1, 1].map((side) => cantOf(areas, points, side)), depthOf(lanes, rows)];
  return dips.map((dip) => ({
    lanes,
    dip,
    rows,
    few,
    cants,
    depth,
    isThrough,
    opening: opening && opening.x - max[0],
  }));
}

function exitsOf(view: View, groups: Group[]): Exit[] {
  const distinct = [...new Map(groups.map((group) => [group.mesh, group])).values()];
  const mesh = distinct.length > 1 ? gatherMeshes(distinct.map((group) => group.mesh)) : distinct[0].mesh;
  const undercut = view.rays(raysOf(mesh));
  const facets = largestOf(distinct.flatMap((group) => group.facets)).map(view.point);
  const extremes = groups.flatMap((group) => group.extremes).map(view.point);
  const bearings = [...new Set(groups.flatMap((group) => group.bearings))].flatMap((line) => [line, line + 180]);
  const all = bearings
    .map((bearing) => exitsAlong(view, extremes, undercut, facets, bearing))
    .filter(({ length }) => length);
  // Of bearings that are nearly alike, that along which the undercut is shallowest is square to it.
  const span = ([{ lanes }]: Exit[]) => boxSize(lanes.box)[0];
  const isAlike = ([a]: Exit[], [b]: Exit[]) =>
    Math.cos(toRadians(a.lanes.bearing - b.lanes.bearing)) > Math.cos(toRadians(ALIKE));
  all.sort((a, b) => span(a) - span(b));
  return all.filter((exits, i) => !all.slice(0, i).some((better) => isAlike(exits, better))).flat();
}

function choicesFor({ depth, cants, isThrough, opening }: Exit): (Choice & { cost: number })[] {
  // A head that comes up through an opening in the product starts at its edge.
  const noses = [...NOSES, ...(opening === undefined ? [] : [{ setBack: opening - PILOT, cost: 1 }])];
  const canted = cants.some(Boolean)
    ? noses.map((nose) => ({ ...nose, isCanted: true, cost: nose.cost + COST.cant }))
    : [];
  return SIZES.filter(({ spare }) => depth + spare <= LONGEST).flatMap((size) =>
    [{ cost: 0 }, ...noses, ...canted].flatMap((front) =>
      (isThrough ? [false, true] : [false]).map((isFlush) => ({
        ...size,
        ...front,
        isFlush,
        cost: size.cost + front.cost + (isFlush ? COST.flushTip : 0),
      })),
    ),
  );
}

/** Each has been followed through its travel by rays. They are made as they are asked for. */
export function* headsFor(view: View, groups: Group[], stroke: number): Generator<Head> {
  const tries = exitsOf(view, groups).flatMap((exit): { exit: Exit; choice: Choice; cost: number }[] => {
    const { dip, depth, lanes } = exit;
    const ofDip = dip === 0 ? 0 : COST.anyDip + COST.degreeOfDip * Math.abs(dip);
    const ofExit = depth + ofDip + (lanes.bearing % 90 ? COST.oblique : 0);
    return choicesFor(exit).flatMap(({ cost, ...choice }) => [
      { exit, choice, cost: ofExit + cost },
      ...(exit.opening === undefined
        ? []
        : [{ exit, choice: { ...choice, mayHaveLip: true }, cost: ofExit + cost + COST.lip }]),
    ]);
  });
  // A head that differs from an earlier one only in its dip is no other option.
  const found = new Set<string>();
  for (const { exit, choice, cost } of tries.sort((a, b) => a.cost - b.cost)) {
    const key = `${exit.lanes.bearing} ${choice.thickness} ${choice.setBack} ${choice.isFlush}`;
    const position = found.has(key) ? undefined : fitHead(exit, choice, stroke);
    if (!position) continue;
    found.add(key);
    yield { position, cost };
  }
}
