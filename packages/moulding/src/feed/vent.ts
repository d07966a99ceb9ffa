import { ID, LAYOUT_ID } from "@toolroom/model";
import { numbers, type PartDraft } from "../proposal/objects.ts";

/** A vent in every cavity, along the parting surface from the product's edge out to one side of the inserts. */
export const ventAt = (
  name: string,
  bearing: number,
  offset: number,
  sizes: Record<string, number> = {},
): PartDraft => ({
  type: "part",
  name,
  parent: ID.fixedHalf,
  item: "generic/vent",
  pattern: LAYOUT_ID,
  mates: {
    axis: { kind: "axis_align", marker: "axis", target: ID.coreInsert, targetMarker: "axis" },
    level: { kind: "plane_align", marker: "parting", target: ID.coreInsert, targetMarker: "parting" },
  },
  place: { rz: "bearing" },
  params: {
    bearing: String(bearing),
    offset: String(offset),
    ...numbers(sizes),
    depth: "[product]::vent_depth",
    edge: "product_edge(bearing, offset)",
    end: "(abs(cos(bearing)) * [cavity-insert]::width + abs(sin(bearing)) * [cavity-insert]::length) / 2",
  },
});
