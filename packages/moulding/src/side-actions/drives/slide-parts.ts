import { formatNumber, ID, type NewObject } from "@toolroom/model";
import {
  alignedWith,
  axisAlign,
  mate,
  type NewPart,
  numbers,
  onInserts,
  part,
  planeAlign,
} from "../../proposal/objects.ts";
import type { SideCorePosition } from "../position.ts";
import { BENDING, fingerStress, type Loads, roundModulus } from "../slides/loads.ts";

export interface SlidePosition extends SideCorePosition, Loads {
  drive: "slide";
  order: number;
  isCammed: boolean;
  /** Absent on a round pin, whose `top` is its axis and whose `width` is its diameter. */
  head?: {
    /** The Z above which it reaches the tip. */
    sill: number;
    /** The Z up to which it does. Absent: its top. */
    lintel?: number;
    /** The least X that it reaches below the sill, and the Z that it goes down to there. */
    shoulder: number;
    foot: number;
    /** The diameter of a half-round in its tip. */
    notch?: number;
  };
}

/** Angle pin diameters, each with the most slide that it pulls: width times height, in mm². */
const PINS = [
  [10, 1200],
  [13, 2000],
  [16, 3500],
  [20, 6000],
  [25, Infinity],
  [32, Infinity],
];
/** How many diameters long a pin may work. */
const SLENDEREST = 8;
/** Degrees: the steeper of the two angles that a slide's body takes. */
const STEEPER = 22;

/** mm of A plate over a wedge, for the heads of its screws. */
const OVER_WEDGE = 14;
/** mm of body over and under a round pin's shank. */
const ROUND_PIN = 9;

const aboveOf = ({ head, top, width }: SlidePosition) =>
  Math.max(12, Math.ceil(head ? top : top + width / 2 + ROUND_PIN));
export const belowOf = ({ head, top, width }: SlidePosition) =>
  Math.max(12, Math.ceil(head ? -head.foot : width / 2 + ROUND_PIN - top));

function pinFor(position: SlidePosition): number {
  const face = (position.width + 16) * (aboveOf(position) + belowOf(position));
  const working = position.travel / Math.sin(Math.PI / 9);
  const isStrong = (d: number) =>
    fingerStress(position.gripped, STEEPER, aboveOf(position), roundModulus(d)) <= BENDING;
  const [pin] = PINS.find(([d, most]) => face <= most && working <= SLENDEREST * d && isStrong(d)) ?? [40];
  return pin;
}

export const bodyWidth = (position: SlidePosition): number => Math.max(position.width + 16, pinFor(position) + 22);

/** The least thickness of an A plate that holds a slide's wedge. */
export const plateOver = (position: SlidePosition): number =>
  aboveOf(position) + 1 + Math.max(22, 2 * pinFor(position)) + OVER_WEDGE;

export function slideCore(id: string, name: string, position: SlidePosition): NewPart {
  const { head, bearing, across, width, tip, top, travel, order, gripped, loaded } = position;
  return part(`${id}-head`, `${name} ${head ? "head" : "core pin"}`, id, head ? "slide-head" : "side-core-pin", {
    ...onInserts(),
    params: {
      // A slide that is still being fitted has no travel yet.
      ...numbers({ bearing, across, width, tip, top, ...head, travel: travel || 1, order, gripped, loaded }),
      insert_x: "[core-insert]::width",
      insert_y: "[core-insert]::length",
    },
  });
}

const of = (object: string) => (key: string) => `[${object}]::${key}`;

/** Where a cam's shank starts along a body, so that its slot, which leans forwards, clears the slide core's key. */
const camAt = (body: string) => `ceil(16 + (${of(body)("above")} + ${of(body)("below")}) * tan(${of(body)("angle")}))`;

function anglePin(id: string, name: string, position: SlidePosition): NewPart {
  const [body, fixed] = [`${id}-body`, `${id}-drive`];
  const [b, w] = [body, `${id}-wedge`].map(of);
  return part(`${id}-pin`, `${name} angle pin`, fixed, "angle-pin", {
    size: String(pinFor(position)),
    params: {
      angle: b("angle"),
      // Its head lies wholly within the wedge, where the A plate holds it down.
      in_wedge: "1",
      seat: `(${w("holder")} + 0.5 - head / 2 * sin(angle)) / cos(angle)`,
      L: `ceil(seat + 0.5 / cos(angle) + ${b("working")} + d / 2, 0.1)`,
    },
    mates: alignedWith(
      body,
      `${b("pin_x")} - (seat + 0.5 / cos(angle)) * sin(angle)`,
      "0",
      "back",
      `${w("roof")} - head / 2 * sin(angle)`,
    ),
  });
}

/** Its straight shank lets the mould open a little before the slide starts. */
function cam(id: string, name: string, position: SlidePosition): NewPart {
  const [body, fixed] = [`${id}-body`, `${id}-drive`];
  const [b, w] = [body, `${id}-wedge`].map(of);
  return part(`${id}-cam`, `${name} cam`, fixed, "slide-cam", {
    params: {
      ...numbers({ thickness: pinFor(position), width: pinFor(position) }),
      ...Object.fromEntries(["travel", "angle", "above", "below"].map((key) => [key, b(key)])),
      roof: w("roof"),
    },
    mates: alignedWith(body, camAt(body), "0", "parting", "0"),
  });
}

/** A slide with all that guides, drives, locks and holds it. Everything follows the slide core. */
export function proposeSlide(id: string, name: string, position: SlidePosition): NewObject[] {
  const [core, body, wedge, fixed] = ["head", "body", "wedge", "drive"].map((role) => `${id}-${role}`);
  const [h, b, w] = [core, body, wedge].map(of);

  const guides = [1, -1].flatMap((hand, i) => {
    const guide = `${id}-guide-${i + 1}`;
    const screws = ["8", `${of(guide)("length")} - 8`].map((x, k) =>
      part(`${guide}-screw-${k + 1}`, `${name} guide screw ${2 * i + k + 1}`, id, "cap-screw", {
        size: "M5",
        params: { grip: `at_z - ${of(guide)("bottom_z")}`, room: "12" },
        mates: {
          seat: mate("seat", guide, "top", "-sink"),
          axis: axisAlign(guide, { x, y: formatNumber(hand * 10), flip: true }),
        },
      }),
    );
    return [
      part(guide, `${name} guide ${i + 1}`, id, "slide-guide", {
        params: { length: b("way"), height: `${b("below")} - [base]::gap / 2`, hand: String(hand) },
        mates: alignedWith(body, "0", `${hand < 0 ? "-" : ""}${b("width")} / 2`, "bottom", `-${b("below")}`),
      }),
      ...screws,
    ];
  });
  const wedgeScrews = [1, -1].map((hand, i) =>
    part(`${wedge}-screw-${i + 1}`, `${name} wedge screw ${i + 1}`, fixed, "cap-screw", {
      size: "M6",
      params: { grip: `at_z - ${w("top_z")}`, room: `${w("holder")} - 2` },
      mates: {
        seat: mate("seat", ID.aPlate, "top", "-sink"),
        axis: axisAlign(wedge, {
          x: `${w("heel")} + 9`,
          y: `${hand < 0 ? "-" : ""}(${w("width")} / 2 - 7)`,
          flip: true,
        }),
      },
    }),
  );
  const cammed = {
    pin: `[${id}-cam]::width`,
    length: `ceil(max(travel + 12, ${camAt(body)} + [${id}-cam]::thickness + 12 + above * tan(lock), pin_x + pin), 5)`,
  };
  return [
    { id, type: "group", name, parent: ID.movingHalf },
    slideCore(id, name, position),
    part(body, `${name} body`, id, "slide-body", {
      params: {
        travel: h("travel"),
        ...(position.isCammed ? cammed : { pin: `[${id}-pin]::d` }),
        width: `ceil(max(${h("width")} + 16, pin + 22), 2)`,
        above: `max(12, ceil(${position.head ? h("top") : `${h("top")} + ${h("width")} / 2 + ${ROUND_PIN}`}))`,
        below: `max(12, ceil(${position.head ? `-${h("foot")}` : `${h("width")} / 2 + ${ROUND_PIN} - ${h("top")}`}))`,
      },
      mates: {
        along: planeAlign("mid_x", core, "back"),
        across: planeAlign("mid_y", core, "middle"),
        level: planeAlign("parting", core, "parting"),
      },
    }),
    ...guides,
    part(`${id}-retainer`, `${name} retainer`, id, "slide-retainer", {
      mates: { seat: mate("face", body, "sole"), axis: axisAlign(body, { x: b("catch_x"), y: b("catch_y") }) },
    }),
    { id: fixed, type: "group", name: `${name} drive`, parent: ID.fixedHalf },
    part(wedge, `${name} wedge`, fixed, "slide-wedge", {
      params: {
        angle: b("lock"),
        heel: b("length"),
        above: b("above"),
        width: b("width"),
        holder: `max(22, 2 * ${b("pin")})`,
      },
      mates: alignedWith(body, "0", "0", "parting", "0"),
    }),
    (position.isCammed ? cam : anglePin)(id, name, position),
    ...wedgeScrews,
  ];
}
