import type { Instance } from "@toolroom/assembly";
import { ID, isItem, placePoint } from "@toolroom/model";
import { fittings } from "../ejection/room.ts";
import { alignedWith, axisAlign, part, planeAlign } from "../proposal/objects.ts";
import { type Fitter, freeAmong, plateOf } from "./site.ts";

/** mm under a slide: its plate, and the holes for that plate's screws. */
const [THICKNESS, DRILLED] = [5, 18];
/** mm in from the plate's ends. */
const INSET = 9;

/** A hard plate under each slide's whole way, held by two screws beside the angle pin's slot. */
export const wearPlates: Fitter = (assembly) => {
  const plate = plateOf(assembly, ID.bPlate);
  const guides = assembly.instances.filter(
    ({ item, object }) => isItem(item.id, "slide-guide") && assembly.value(object.id, "hand") === 1,
  );
  return [...new Set(guides.map(({ object }) => object))].flatMap((guide) => {
    const { parent = "", pattern } = guide;
    const body = guide.mates.level?.target ?? "";
    const [way = 0, width = 0, below = Infinity] = assembly.values(body, "way", "width", "below");
    if (!plate || -below - DRILLED < plate.min[2]) return [];
    const others = fittings(assembly).filter(({ object, half }) => object.parent !== parent && !half);
    const isFree = freeAmong(assembly, others);
    const hasRoom = ({ frame }: Instance) =>
      Array.from({ length: Math.ceil(way / 5) }, (_, i) => Math.min(way - 5, 5 + 5 * i)).every((x) =>
        [-1, -0.5, 0, 0.5, 1].every((share) => {
          const [u, v] = placePoint(frame, [x, (share * width) / 2, 0]);
          return isFree([u, v], [[4, -below - DRILLED, -below - THICKNESS]]);
        }),
      );
    if (!assembly.instances.filter(({ object }) => object.id === body).every(hasRoom)) return [];

    const [id, name] = [`${parent}-wear-plate`, `${assembly.object(parent)?.name} wear plate`];
    const screws = [
      { x: `${INSET}`, y: `[${id}]::width / 2 - 8` },
      { x: `[${id}]::length - ${INSET}`, y: `8 - [${id}]::width / 2` },
    ];
    return [
      // Mated to a guide, it stays behind as the slide moves.
      part(id, name, parent, "wear-plate", {
        pattern,
        params: { length: `[${body}]::way`, width: `[${body}]::width + 8`, thickness: `${THICKNESS}` },
        mates: alignedWith(guide.id, "0", `-[${body}]::width / 2`, "face", "0"),
      }),
      ...screws.map((at, i) =>
        part(`${id}-screw-${i + 1}`, `${name} screw ${i + 1}`, parent, "countersunk-screw", {
          size: "M4",
          pattern,
          params: { grip: `[${id}]::thickness`, room: "8" },
          mates: { seat: planeAlign("back", id, "face"), axis: axisAlign(id, { ...at, flip: true }) },
        }),
      ),
    ];
  });
};
