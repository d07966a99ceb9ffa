import { formatNumber, ID } from "@toolroom/model";
import { axisAlign, mate, type NewPart, numbers, onInserts, part } from "../../proposal/objects.ts";
import type { Drive } from "./drive.ts";
import { headFigures, type LifterPosition, lifter } from "./lifter.ts";

/** mm of stroke, as far as its motion is concerned: it is out of the mould before a hand draws it sideways. */
export const BY_HAND = 100_000;

const insert = (id: string, name: string, position: LifterPosition): NewPart =>
  part(id, name, "ejection", "loose-insert", { ...onInserts(), params: numbers(headFigures(position)) });

/** A block in a pocket of the core. A pin ejects it with the product, and a hand takes it out and puts it back. */
export const loose: Drive<LifterPosition> = {
  leaving: (value) => ({ ...lifter.leaving(value), rise: BY_HAND }),
  isFromOutside: false,
  ground: (site, position) => lifter.ground(site, { ...position, travel: 0 }),
  trial: (position) => insert("trial", "", position),
  propose: (id, name, position) => [
    insert(id, name, position),
    part(`${id}-pin`, `${name} pin`, "ejection", "loose-insert-pin", {
      params: { d: `[${id}]::pin`, L: `[${id}]::at_z + [${id}]::sill - [${ID.ejectorPlate}]::top_z` },
      mates: { seat: mate("back", ID.ejectorPlate, "top"), axis: { ...axisAlign(id), targetMarker: "foot" } },
    }),
  ],
  requires: (positions) => ({ stroke: formatNumber(Math.max(...positions.map(({ top, sill }) => top - sill + 2))) }),
  movements: (_, inserts) =>
    inserts.map((sideCore) => ({
      sideCore,
      parts: [sideCore],
      shift: ({ stroke }) => [0, 0, stroke],
      between: [],
      isWhole: () => true,
      leavesWithProduct: true,
    })),
};
