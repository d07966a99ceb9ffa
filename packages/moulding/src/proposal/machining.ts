import { type Box, boxSize, type NewObject } from "@toolroom/model";

/** Cutter diameters by the product's narrower side. */
const CUTTERS = [
  { below: 25, rough: 4, ball: 2 },
  { below: 50, rough: 6, ball: 3 },
  { below: 200, rough: 10, ball: 6 },
  { below: Infinity, rough: 16, ball: 10 },
];

/** Roughing and ball-end finishing of the cavity. */
export function proposeMachining(impression: Box): NewObject[] {
  const [width, length] = boxSize(impression);
  const { rough, ball } = CUTTERS.find(({ below }) => Math.min(width, length) < below) ?? CUTTERS[0];
  const common = { type: "operation", parent: "cavity-insert" } as const;
  return [
    {
      ...common,
      id: "cavity-rough",
      kind: "rough",
      name: "Cavity roughing",
      params: { diameter: String(rough), stepdown: "diameter / 10" },
    },
    {
      ...common,
      id: "cavity-finish",
      kind: "finish",
      name: "Cavity finishing",
      // The stepover that leaves a scallop of 0.005 mm on a flat: 2·√(h·(D − h)).
      params: { diameter: String(ball), stepover: "floor(2 * sqrt(0.005 * (diameter - 0.005)), 0.01)" },
    },
  ];
}
