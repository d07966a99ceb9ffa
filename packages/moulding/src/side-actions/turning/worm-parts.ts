import type { NewObject } from "@toolroom/model";
import { axisAlign, mate, type NewPart, numbers, part, planeAlign } from "../../proposal/objects.ts";
import { GEARS } from "./strength.ts";

/** mm behind the front of a core's bearing: its wheel, that wheel's middle and its nut; and how much of it is in the nut. */
export const STACK = { wheel: 14, worm: 22.5, nut: 31, engaged: 15 };
/** mm that a gearbox reaches past its first and last cores, and its motor past that; and the plate that it needs over and under their axes. */
export const GEARBOX = { first: 42, last: 50, motor: 130, over: 50, under: 80 };
/** N·m */
const MOTORS = [12, 25, 40, 60];

type Mates = NonNullable<NewPart["mates"]>;

/** On a marker's axis, with its face `offset` along it. */
export const coaxial = (target: string, targetMarker: string, offset: string): Mates => ({
  seat: planeAlign("face", target, targetMarker, offset),
  axis: { ...axisAlign(target), targetMarker },
});

export const gearboxDepth = (travel: string): string => `max(66, ceil(${travel} + ${STACK.nut + STACK.engaged + 1}))`;

/** As an expression: between the axes of a wheel and its worm. */
export const centreDistance = (wheel: string): string => `([${wheel}]::pitch + ${GEARS.worm}) / 2`;

/**
 * A worm, its two bearings, and its motor with that one's screws. `torque` is N·m at the worm, and `flat` is a marker of the
 * worm along which the motor's flange lies flat.
 */
export function wormDrive(
  id: string,
  name: string,
  parent: string,
  worm: Partial<NewPart>,
  torque: number,
  flat: string,
): NewObject[] {
  const [shaft, motor] = [`${id}-worm`, `${id}-motor`];
  const [span, reach] = [`[${shaft}]::span`, `[${shaft}]::reach`];
  const bush = (n: number, from: string, L: string) =>
    part(`${shaft}-bush-${n}`, `${name} worm bearing ${n}`, parent, "bearing-bush", {
      params: { d: "14", outer: "22", L },
      mates: coaxial(shaft, "shaft", from),
    });
  const screws = [36, -36].map((x, i) =>
    part(`${motor}-screw-${i + 1}`, `${name} motor screw ${i + 1}`, parent, "cap-screw", {
      size: "M6",
      params: { grip: "10", sink: "0", room: "14" },
      mates: { seat: mate("seat", motor, "flange"), axis: axisAlign(motor, { x: String(x), flip: true }) },
    }),
  );
  return [
    part(shaft, `${name} worm`, parent, "worm-shaft", worm),
    bush(1, `-${span} - 35`, "20"),
    bush(2, "15", `${reach} - 25`),
    part(motor, `${name} motor`, parent, "hydraulic-motor", {
      size: String(MOTORS.find((most) => most >= 1.25 * torque) ?? MOTORS.at(-1)),
      mates: {
        ...coaxial(shaft, "shaft", reach),
        roll: planeAlign("mid_y", shaft, flat, flat === "mid_y" ? `[${shaft}]::offset` : "0"),
      },
    }),
    ...screws,
  ];
}

/** The block beside the inserts that carries a row of level cores, of which `core` is the last, with their worm beneath them. */
export function gearbox(
  id: string,
  name: string,
  core: string,
  { span, torque }: { span: number; torque: number },
): NewObject[] {
  const [box, wheel] = [`${id}-gearbox`, `${id}-wheel`];
  const of = (key: string) => `[${box}]::${key}`;
  const screws = [`${of("reach")} - 14`, `-${of("span")} - 30`].map((x, i) =>
    part(`${box}-screw-${i + 1}`, `${name} gearbox screw ${i + 1}`, id, "cap-screw", {
      size: "M8",
      params: { grip: `${of("above")} + ${of("below")} - sink`, room: "18" },
      mates: {
        seat: mate("seat", box, "top", "-sink"),
        axis: { ...axisAlign(box, { x, flip: true }), targetMarker: "top", z: `${of("depth")} - 13` },
      },
    }),
  );
  const worm = {
    params: { span: of("span"), reach: of("reach"), offset: `-${of("offset")}` },
    mates: { ...coaxial(box, "axis", String(STACK.worm)), roll: planeAlign("mid_y", box, "mid_y") },
  };
  return [
    part(box, `${name} gearbox`, id, "gearbox", {
      params: {
        ...numbers({ span, reach: GEARBOX.last, motor: GEARBOX.motor }),
        offset: centreDistance(wheel),
        above: `ceil(max([${wheel}]::pitch / 2 + 9, 44 - offset))`,
        below: "ceil(offset + 44)",
        depth: gearboxDepth(`[${core}]::travel`),
      },
      mates: { ...coaxial(core, "out", `[${core}]::back`), roll: planeAlign("mid_y", core, "level") },
    }),
    ...screws,
    ...wormDrive(id, name, id, worm, torque, "face"),
  ];
}
