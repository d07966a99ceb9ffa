import { ID, type NewObject } from "@toolroom/model";
import { mate, part, planeAlign } from "../proposal/objects.ts";
import { type Fitter, firstOf, freeAmong, placesOn, plateOf, spread } from "./site.ts";

/** mm */
const THICKNESS = 6;
/** Of a countersunk M6. */
const HEAD = 7;

const SIDES = [
  { id: "fixed-insulation", name: "Fixed insulating plate", parent: ID.fixedHalf, clamp: ID.topClamp, face: "top" },
  {
    id: "moving-insulation",
    name: "Moving insulating plate",
    parent: ID.movingHalf,
    clamp: ID.bottomClamp,
    face: "bottom",
  },
];

/** A sheet on each clamp plate, a little smaller than that, so that the mould never stands on it. */
export const insulatingPlates: Fitter = (assembly) => {
  const isFree = freeAmong(assembly);
  const sheets = SIDES.map(({ id, name, parent, clamp, face }) => {
    const plate = plateOf(assembly, clamp);
    const places = plate ? placesOn(plate, HEAD, [1, 1]) : [];
    const at = firstOf([4, 2] as const, (count) =>
      spread({ id, name }, count, places, 4 * HEAD, (each) =>
        isFree(each, [[HEAD, plate?.min[2] ?? 0, plate?.max[2] ?? 0]]),
      ),
    );
    if (!at) return [];
    const of = (key: string) => `[${clamp}]::${key}`;
    return [
      at.pattern,
      part(id, name, parent, "insulating-plate", {
        params: {
          thickness: `${THICKNESS}`,
          width: `${of("width")} - 4`,
          length: `${of("length")} - 4`,
          bore: of("bore"),
        },
        mates: {
          seat: mate(face === "top" ? "bottom" : "top", clamp, face),
          across: planeAlign("mid_x", clamp, "mid_x"),
          along: planeAlign("mid_y", clamp, "mid_y"),
        },
      }),
      part(`${id}-screw`, `${name} screw`, parent, "countersunk-screw", {
        size: "M6",
        pattern: at.pattern.id,
        params: { grip: `[${id}]::thickness`, room: `${of("thickness")} - 3` },
        mates: { seat: planeAlign("back", id, face), axis: at.axis(id, face === "top") },
      }),
    ];
  });
  return sheets.some((sheet) => sheet.length === 0) ? [] : sheets.flat();
};

/** The locating ring stands as far past the sheet as it stood past the clamp plate. */
export const throughInsulation = (object: NewObject): NewObject =>
  object.id === ID.locatingRing ? { ...object, params: { ...object.params, thickness: `15 + ${THICKNESS}` } } : object;
