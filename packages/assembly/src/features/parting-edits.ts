import { inUnit, length } from "../params.ts";
import type { FeatureKind } from "./feature-kind.ts";

const PLACE = { x: length("X on the product", 0, -2000, 2000), y: length("Y on the product", 0, -2000, 2000) };

/** The upright walls of the outline that a circle touches are formed by one half alone. */
export const region: FeatureKind = {
  label: "Region",
  prefix: "region",
  params: () => ({ ...PLACE, radius: length("Radius", 1, 0.1, 2000) }),
  choices: { side: { label: "Formed by", options: ["core", "cavity"] } },
};

/** Which half forms the through hole at a place, and so at which end of it the halves meet. */
export const shutOff: FeatureKind = {
  label: "Shut-off",
  prefix: "shut",
  params: () => PLACE,
  choices: { side: { label: "Formed by", options: ["cavity", "core"] } },
};

export const givenFaces: FeatureKind = {
  label: "Given faces",
  prefix: "faces",
  picks: "faces",
  params: () => ({}),
  choices: { side: { label: "Formed by", options: ["core", "cavity"] } },
};

/** Edges on which the halves meet, on the outline or round a through hole. */
export const partingEdges: FeatureKind = {
  label: "Parting edges",
  prefix: "edges",
  picks: "edges",
  params: () => ({}),
};

/** Points on the wall of a through hole, through which its shut-off's rim runs. */
export const drawnShutOff: FeatureKind = {
  label: "Drawn shut-off",
  prefix: "shut",
  picks: "points",
  params: () => ({}),
};

/** Draft that the steel has and the product's file has not. */
export const addedDraft: FeatureKind = {
  label: "Added draft",
  prefix: "draft",
  picks: "faces",
  params: () => ({ angle: inUnit("°", "Draft", 1, 0.25, 15) }),
  choices: {
    side: { label: "Formed by", options: ["automatic", "cavity", "core"] },
    neutral: { label: "Size kept at", options: ["parting", "top", "bottom"] },
  },
};

/** Its `file` holds faces for the halves to meet on. */
export const partingFile: FeatureKind = { label: "Parting surface", prefix: "surface", params: () => ({}) };
