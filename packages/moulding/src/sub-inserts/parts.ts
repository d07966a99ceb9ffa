import {
  crossesItself,
  formatNumber,
  fromLongestSide,
  ID,
  InputError,
  outlineArea,
  type Point2,
} from "@toolroom/model";
import { axisAlign, numbers, type PartDraft, planeAlign } from "../proposal/objects.ts";

export type Side = "core" | "cavity";

/** A piece that is let into a half from behind, tied to it in one way whether a proposal or a person adds it. */
export function letInto(
  side: Side,
  item: string,
  name: string,
  [x, y]: Point2,
  params: Record<string, string> = {},
): PartDraft {
  const insert = ID[`${side}Insert`];
  return {
    type: "part",
    name,
    parent: side === "core" ? ID.movingHalf : ID.fixedHalf,
    item: `generic/${side}-${item}`,
    params: { depth: `[${insert}]::height`, reach: `[product]::${side === "core" ? "above" : "below"} + 1`, ...params },
    mates: {
      level: planeAlign("parting", insert, "axis"),
      axis: axisAlign(insert, { x: formatNumber(x), y: formatNumber(y) }),
    },
  };
}

export const corePin = (side: Side, name: string, at: Point2, diameter: number, isKeyed: boolean): PartDraft => ({
  ...letInto(side, "pin", name, at, { d: formatNumber(diameter), face: `${side}_z(at_x + d / 2, at_y, 0) - at_z` }),
  alterations: isKeyed ? { head: "KC" } : {},
});

/** As many as the item has values for. */
const MOST_CORNERS = 32;

/** Its heel is on its longest side. Throws an InputError if no steel can have the outline. */
export function sketchedInsert(side: Side, name: string, outline: Point2[]): PartDraft {
  if (outline.length > MOST_CORNERS) throw new InputError(`A sub-insert may have at most ${MOST_CORNERS} corners`);
  if (crossesItself(outline) || outlineArea(outline) === 0)
    throw new InputError("The outline crosses itself. Click a corner again to take it away");
  const corners = fromLongestSide(outline);
  const values = corners.flatMap(([x, y], i) => [
    [`x${i + 1}`, x - corners[0][0]],
    [`y${i + 1}`, y - corners[0][1]],
  ]);
  return letInto(side, "sketched-insert", name, corners[0], numbers(Object.fromEntries(values)));
}
