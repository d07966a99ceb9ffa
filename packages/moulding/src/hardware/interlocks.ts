import { ID, type NewObject } from "@toolroom/model";
import { axisAlign, mate, part, planeAlign } from "../proposal/objects.ts";
import {
  type Fitter,
  firstOf,
  freeAmong,
  partingPlateOf,
  placesOn,
  plateOf,
  type Reach,
  type Spread,
  sizesToTry,
  spread,
} from "./site.ts";

/** Generic: an interlock is about this share of the base's width. */
const OF_WIDTH = 0.09;

/** A cone or its socket, with the screw that draws it into its plate from behind. */
function half(isCone: boolean, plate: string, size: string, screw: string, { pattern, axis }: Spread): NewObject[] {
  const [id, name] = isCone ? ["interlock-cone", "Interlock cone"] : ["interlock-socket", "Interlock socket"];
  const [parent, face, back] = isCone ? [ID.movingHalf, "top", "bottom"] : [ID.fixedHalf, "bottom", "top"];
  // From the plate's back to the screw's tip, which stops short of the socket's floor.
  const reach = `[${plate}]::thickness + [base]::gap / 2 - [${id}]::body + d + 1`;
  return [
    part(id, name, parent, "interlock", {
      size,
      variant: isCone ? "male" : "female",
      pattern: pattern.id,
      // Its screw taps it.
      rank: 2,
      mates: { seat: planeAlign("face", plate, face, "[base]::gap / 2"), axis: axis(plate, !isCone) },
    }),
    part(`${id}-screw`, `${name} screw`, parent, "cap-screw", {
      size: screw,
      pattern: pattern.id,
      params: { L: `stock_down(${reach} - d - 1)`, sink: `${reach} - L`, grip: "L - d - 1", room: "d + 1" },
      mates: { seat: mate("seat", plate, back, "-sink"), axis: axisAlign(id) },
    }),
  ];
}

/** Taper interlocks along the plates' long sides. */
export const interlocks: Fitter = (assembly) => {
  const [fixed, moving] = [plateOf(assembly, ID.aPlate), partingPlateOf(assembly)];
  if (!fixed || !moving) return [];
  const isFree = freeAmong(assembly);
  const thinnest = Math.min(...[fixed, moving].map(({ min, max }) => max[2] - min[2]));
  const sizes = sizesToTry(assembly, "interlock", "D", OF_WIDTH * 2 * fixed.max[0]);
  const found = firstOf(sizes, ({ name, count, values: { D, body, tap_drill } }) => {
    const screw = assembly.item("generic/cap-screw")?.sizes.find(({ values }) => values.tap_drill === tap_drill);
    if (!screw || thinnest - body < 2 * screw.values.d + 1) return undefined;
    const reaches: Reach[] = [
      [D / 2, -body, body],
      [screw.values.counterbore / 2, moving.min[2], fixed.max[2]],
    ];
    const places = placesOn(fixed, D / 2, [1, 0.35]);
    const at = spread({ id: "interlock", name: "Interlock" }, count, places, D, (each) => isFree(each, reaches));
    return (
      at && [at.pattern, ...half(true, moving.id, name, screw.name, at), ...half(false, fixed.id, name, screw.name, at)]
    );
  });
  return found ?? [];
};
