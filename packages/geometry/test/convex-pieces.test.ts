import { IDENTITY } from "@toolroom/model";
import { expect, test } from "vitest";
import { convexGap, convexPieces } from "../src/index.ts";

// A blade that was not cut off under its seat would be measured against the rib that it pushes.
test.each([
  { kind: "block", width: 4, length: 4, from: 0, to: 30 },
  { kind: "hexagon", flats: 4, from: 0, to: 30 },
  {
    kind: "round",
    profile: [
      [4, 0],
      [4, 30],
    ],
  },
])("an upright $kind is cut off at the heights that are asked for", (sizes) => {
  const form = { x: 0, y: 0, ...sizes };
  const frame = { ...IDENTITY, origin: [0, 0, -20] };
  const [piece] = convexPieces(form, frame, [-5, 2]);
  const gaps = [
    [0, 0, 9],
    [0, 0, -8],
    [0, 5, 0],
  ].map((point) => convexGap(piece, { points: [point] }).gap);
  expect(gaps).toEqual([7, 3, 3].map((mm) => expect.closeTo(mm, 3)));
  expect(convexPieces(form, frame, [11, 20])).toEqual([]);
});
