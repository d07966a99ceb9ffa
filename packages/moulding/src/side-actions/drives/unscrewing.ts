import type { Point2 } from "@toolroom/geometry";
import { formatNumber, ID, type NewObject, placeDirection, placePoint, scale } from "@toolroom/model";
import { ejectorPin } from "../../ejection/parts.ts";
import { axisAlign, type NewPart, numbers, onInserts, part, planeAlign } from "../../proposal/objects.ts";
import { bearingFrame } from "../action.ts";
import { type SideCorePosition, strip } from "../position.ts";
import { wholeRoom } from "../side-cores.ts";
import { followTurning } from "../turning/follow.ts";
import { coaxial, GEARBOX, gearbox, gearboxDepth, STACK } from "../turning/worm-parts.ts";
import type { Drive } from "./drive.ts";

export const UPRIGHT = 180;
export const LEVEL = 90;

/** `tip`, `across` and `top` are the middle of its tip, and `width` is its head's diameter. Lengths run back from the tip. */
export interface CorePosition extends SideCorePosition {
  /** Degrees from +Z to the way that it leaves. */
  tilt: number;
  lead: number;
  crest: number;
  neck: number;
  headLength: number;
  engaged: number;
  /** Of its shaft. */
  d: number;
  /** The least X, or depth under the parting, at which its bearing may begin. */
  clear: number;
  isClosed: boolean;
  /** The diameter of an ejector through its middle. */
  ejector?: number;
  /** Whether that ejector's tip must be ground to form. */
  isDomed: boolean;
  /** On the last of a row of level cores: from the first to it, and the N·m that the row takes at its worm. */
  row?: { span: number; torque: number };
}

/** As an expression: the X at which the inserts end. */
const edgeAt = (width: string, length: string) => `(abs(cos(bearing)) * ${width} + abs(sin(bearing)) * ${length}) / 2`;

function core(id: string, name: string, parent: string, position: CorePosition, back: string): NewPart {
  const { bearing, tip, across, top, tilt, lead, travel, crest, neck, width, headLength, engaged, d, isClosed } =
    position;
  const figures = { bearing, tip, across, top, tilt, travel, crest, neck, engaged, d };
  return part(id, name, parent, "unscrewing-core", {
    mates: {
      level: planeAlign("parting", ID.coreInsert, "parting"),
      axis: { ...axisAlign(ID.coreInsert), marker: "parting" },
    },
    place: onInserts().place,
    params: {
      ...numbers({ ...figures, head: width, head_length: headLength, closed: Number(isClosed) }),
      lead: formatNumber(lead, 4),
      back,
    },
  });
}

/** A core in its bearing, with the wheel that turns it and the nut that draws it back by the thread's own lead. */
function propose(id: string, name: string, position: CorePosition): NewObject[] {
  const { tilt, clear, lead, ejector, row } = position;
  const [own, isUpright] = [`${id}-core`, tilt === UPRIGHT];
  const of = (key: string) => `[${own}]::${key}`;
  const edge = edgeAt("[core-insert]::width", "[core-insert]::length");
  const back = isUpright ? `top + max([core-insert]::height, ${clear})` : `max(${edge}, ${clear}) - tip`;
  const behind = (mm: number) => coaxial(own, isUpright ? "down" : "out", `${of("back")} + ${mm}`);
  const pin = ejector
    ? ejectorPin(`${name} ejector`, String(ejector), { x: 0, y: 0 }, false, position.isDomed)
    : undefined;
  return [
    { id, type: "group", name, parent: ID.movingHalf },
    core(own, name, id, position, back),
    part(`${id}-bush`, `${name} bearing`, id, "bearing-bush", { params: { d: of("d") }, mates: behind(0) }),
    part(`${id}-wheel`, `${name} wheel`, id, "worm-wheel", { params: { d: of("d") }, mates: behind(STACK.wheel) }),
    part(`${id}-nut`, `${name} lead nut`, id, "lead-nut", {
      variant: lead > 0 ? "right" : "left",
      params: {
        d: of("d"),
        lead: `abs(${of("lead")})`,
        L: isUpright ? "at_z - [b-plate]::bottom_z" : `${gearboxDepth(of("travel"))} - ${STACK.nut}`,
      },
      limits: { room: { value: "L", min: `${of("travel")} + ${STACK.engaged + 1}`, max: "500" } },
      mates: behind(STACK.nut),
    }),
    ...(pin
      ? [
          {
            ...pin,
            id: `${id}-ejector`,
            mates: { ...pin.mates, axis: { ...axisAlign(own, { flip: true }), targetMarker: "down" } },
          },
        ]
      : []),
    ...(row ? gearbox(id, name, own, row) : []),
  ];
}

/** A threaded core that a worm turns out of the product: down into the B plate, or level into a gearbox beside the inserts. */
export const unscrewing: Drive<CorePosition> = {
  leaving: (value) => ({
    half: "core",
    direction: value("tilt") === UPRIGHT ? [0, 0, -1] : [1, 0, 0],
    turn: { centre: [value("tip"), value("across"), value("top")], pitch: value("lead") },
  }),
  isFromOutside: true,
  cutter: wholeRoom,
  follow: followTurning,

  ground({ block }, position): Point2[][] {
    const { tilt, tip, across, width, d, clear, row, travel, bearing } = position;
    if (tilt === UPRIGHT) return [strip({ ...position, width: d + 14 }, tip - d / 2 - 7, tip + d / 2 + 7)];
    const [x, y] = bearingFrame(bearing).x;
    const edge = Math.max(clear, Math.abs(x) * block.max[0] + Math.abs(y) * block.max[1]);
    const [from, to] = [across - (row?.span ?? 0) - GEARBOX.first, across + GEARBOX.last + GEARBOX.motor];
    const box = { bearing, across: (from + to) / 2, width: to - from };
    return [
      strip({ ...position, width: width + 4 }, tip + 0.1, edge),
      ...(row ? [strip(box, edge, edge + STACK.nut + STACK.engaged + travel)] : []),
    ];
  },

  trial(position, _, block) {
    const { tilt, top, tip, clear } = position;
    const edge = edgeAt(String(2 * block.max[0]), String(2 * block.max[1]));
    const back = tilt === UPRIGHT ? String(top + Math.max(-block.min[2], clear)) : `max(${edge}, ${clear}) - ${tip}`;
    return core("trial", "", "", position, back);
  },

  propose,

  requires: (positions) => ({
    aPlate: Math.max(0, ...positions.flatMap(({ row, top }) => (row ? top + GEARBOX.over : []))),
    bPlate: positions.map(({ tilt, clear, travel, top, d }) =>
      tilt === UPRIGHT
        ? `max([core-insert]::height, ${clear}) + ${formatNumber(STACK.nut + STACK.engaged + travel + 1)}`
        : formatNumber(GEARBOX.under + d / 2 - top),
    ),
  }),

  movements: (assembly, cores) =>
    cores.map((sideCore) => {
      const [travel = 0, tilt, closed] = assembly.values(sideCore.object.id, "travel", "tilt", "closed");
      const [tip = 0, across = 0, top = 0, lead = 1] = assembly.values(
        sideCore.object.id,
        "tip",
        "across",
        "top",
        "lead",
      );
      const way = placeDirection(sideCore.frame, tilt === UPRIGHT ? [0, 0, -1] : [1, 0, 0]);
      const stage = closed ? "unscrewedShut" : "unscrewed";
      return {
        sideCore,
        parts: [sideCore],
        shift: (state) => scale(way, Math.min(travel, state[stage])),
        between: [],
        screw: { centre: placePoint(sideCore.frame, [tip, across, top]), axis: way, pitch: lead },
        powered: { stage, travel },
        isWhole: () => true,
      };
    }),
};
