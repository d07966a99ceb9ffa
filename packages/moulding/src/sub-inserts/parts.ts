import { formatNumber, ID, type Point2 } from "@toolroom/model";
import { axisAlign, type PartDraft, planeAlign } from "../proposal/objects.ts";
import type { Side } from "./face.ts";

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
