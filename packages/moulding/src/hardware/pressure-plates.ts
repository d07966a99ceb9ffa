import { ID } from "@toolroom/model";
import { axisAlign, part, planeAlign } from "../proposal/objects.ts";
import { type Fitter, firstOf, freeAmong, partingPlateOf, placesOn, plateOf, sizesToTry, spread } from "./site.ts";

/** Generic: a pad is about this share of the base's width. */
const OF_WIDTH = 0.12;
/** mm from a pad's face to the floor of its screw's hole. */
const DRILLED = 26;

const PAD = { id: "pressure-plate", name: "Pressure plate" };

/** Round pads in the moving half, which bridge the gap between the plates. */
export const pressurePlates: Fitter = (assembly) => {
  const [fixed, moving] = [plateOf(assembly, ID.aPlate), partingPlateOf(assembly)];
  if (!fixed || !moving) return [];
  const isFree = freeAmong(assembly);
  const found = firstOf(sizesToTry(assembly, PAD.id, "d", OF_WIDTH * 2 * fixed.max[0]), ({ name, count, values }) => {
    const radius = values.d / 2;
    const at = spread(PAD, count, placesOn(fixed, radius, [0.5, 1]), values.d, (each) =>
      isFree(each, [
        [radius, -values.thickness, fixed.min[2]],
        [3, -DRILLED, 0],
      ]),
    );
    if (!at) return undefined;
    const pattern = at.pattern.id;
    return [
      at.pattern,
      part(PAD.id, PAD.name, ID.movingHalf, PAD.id, {
        size: name,
        pattern,
        mates: { seat: planeAlign("top", moving.id, "top", "[base]::gap"), axis: at.axis(moving.id) },
      }),
      part(`${PAD.id}-screw`, `${PAD.name} screw`, ID.movingHalf, "countersunk-screw", {
        size: "M6",
        pattern,
        params: { grip: `[${PAD.id}]::thickness`, room: "10" },
        mates: { seat: planeAlign("back", PAD.id, "top"), axis: axisAlign(PAD.id, { flip: true }) },
      }),
    ];
  });
  return found ?? [];
};
