import type { Assembly } from "@toolroom/assembly";
import { formatNumber, ID, type Point2 } from "@toolroom/model";
import { alignedWith, axisAlign, mate, part, planeAlign } from "../proposal/objects.ts";
import { type Fitter, firstOf, freeAmong, placesOn, plateOf, sizesToTry, spread } from "./site.ts";

const knockOutOf = (assembly: Assembly): number => (assembly.value(ID.bottomClamp, "bore") ?? 0) / 2;

/** mm by which a guide pin enters the plate on the risers, so that it is held at both ends. */
const ENTRY = 8;

const GUIDE = { id: "ejector-guide", name: "Ejector guide" };

/** Pins from the bottom clamp, through bushes that are trapped between the ejector plates. */
export const ejectorGuides: Fitter = (assembly) => {
  const [clamp, plate, retainer] = [ID.bottomClamp, ID.ejectorPlate, ID.ejectorRetainer].map((id) =>
    plateOf(assembly, id),
  );
  const roof = assembly.value(ID.riser, "top_z");
  if (!clamp || !plate || !retainer || roof === undefined) return [];
  const isFree = freeAmong(assembly);
  const sizes = sizesToTry(assembly, "ejector-guide-bush", "d", assembly.value(ID.returnPin, "d") ?? 0);
  const found = firstOf(sizes, ({ name, count, values: { d, flange } }) => {
    const radius = flange / 2 + 0.5;
    const hasRoom = (at: Point2) =>
      Math.hypot(...at) > knockOutOf(assembly) + radius + 3 &&
      isFree(at, [
        [radius, clamp.min[2], retainer.max[2]],
        [d / 2, clamp.min[2], roof + ENTRY],
      ]);
    const at = spread(GUIDE, count, placesOn(plate, radius, [1, 0.7]), flange, hasRoom);
    if (!at) return undefined;
    const [pin, pattern] = [`${GUIDE.id}-pin`, at.pattern.id];
    return [
      at.pattern,
      part(pin, `${GUIDE.name} pin`, ID.movingHalf, pin, {
        size: name,
        pattern,
        params: { L: `[bottom-clamp]::thickness + [riser]::thickness + ${ENTRY}` },
        mates: { seat: planeAlign("back", ID.bottomClamp, "bottom"), axis: at.axis(ID.bottomClamp) },
      }),
      part(`${GUIDE.id}-bush`, `${GUIDE.name} bush`, "ejection", `${GUIDE.id}-bush`, {
        size: name,
        pattern,
        params: { below: "[ejector-plate]::thickness", above: "[ejector-retainer]::thickness" },
        mates: { seat: mate("seat", ID.ejectorPlate, "top"), axis: axisAlign(pin) },
      }),
    ];
  });
  return found ?? [];
};

const SWITCH = { id: "limit-switch", name: "Limit switch", radius: 9, screws: [-12, 12] };

/** A flat switch under the ejector plate, near the box's open end, where its cable leaves. */
export const limitSwitch: Fitter = (assembly) => {
  const [clamp, plate] = [ID.bottomClamp, ID.ejectorPlate].map((id) => plateOf(assembly, id));
  if (!clamp || !plate || plate.min[2] - clamp.max[2] < 4) return [];
  const { id, name, radius, screws } = SWITCH;
  const isFree = freeAmong(assembly);
  const hasRoom = ([x, y]: Point2) =>
    [screws[0], 0, screws[1]].every(
      (along) =>
        Math.hypot(x, y + along) > knockOutOf(assembly) + radius &&
        y + along + radius < clamp.max[1] - 3 &&
        isFree([x, y + along], [[radius, clamp.min[2], plate.min[2]]]),
    );
  const at = placesOn(plate, radius, [0, 1]).find(hasRoom);
  if (!at) return [];
  const [x, y] = at.map((mm) => formatNumber(mm));
  const { along, across } = alignedWith(ID.bottomClamp, x, y, "bottom", "0");
  return [
    part(id, name, ID.movingHalf, id, {
      params: { height: "[ejector-plate]::bottom_z - [bottom-clamp]::top_z" },
      mates: { seat: mate("seat", ID.bottomClamp, "top"), along, across },
    }),
    ...screws.map((along, i) =>
      part(`${id}-screw-${i + 1}`, `${name} screw ${i + 1}`, ID.movingHalf, "countersunk-screw", {
        size: "M4",
        params: { grip: `[${id}]::body`, room: "10" },
        mates: { seat: planeAlign("back", id, "lid"), axis: axisAlign(id, { y: String(along), flip: true }) },
      }),
    ),
  ];
};
