import { edgesOfSolid } from "@toolroom/brep/survey";
import { IDENTITY, normalize } from "@toolroom/model";
import { expect, test } from "vitest";
import { roundedBlock } from "../../../packages/brep/test/rounded-block.ts";
import { LENGTHS } from "../src/ui/lengths.ts";
import { labelOf, readings } from "../src/view/measure.ts";
import { betterCatch, catchOnTrue } from "../src/view/true-catch.ts";

const solid = { ...(await edgesOfSolid(await roundedBlock())), sag: 0.03 };
const caught = (at, normal) => ({ ...catchOnTrue(at, normalize(normal), solid, 0.3), frame: IDENTITY });
const measure = (...clicks) => Object.fromEntries(readings(clicks.map(([at, normal]) => caught(at, normal))));
/** On a facet, a little inside the fillets. */
const [SIDEWAYS, CORNERWISE] = [2.99 / Math.sqrt(2), 2.99 / Math.sqrt(3)];
const [DOWN, RIGHT] = [
  [0, 0, -1],
  [1, 0, 0],
];

test("an arc gives its radius, and its length along the curve", () => {
  const click = [[11 + SIDEWAYS, 17 + SIDEWAYS, 0], DOWN];
  expect(measure(click)).toEqual({ Radius: "3 mm", Diameter: "6 mm", Length: `${(1.5 * Math.PI).toFixed(3)} mm` });
  expect(labelOf(caught(...click), LENGTHS.mm, false)).toBe("R3 mm");
});

test.each([
  ["cylinder", [11 + SIDEWAYS, 0, 5 + SIDEWAYS], [1, 0, 1]],
  ["ball", [11 + CORNERWISE, 17 + CORNERWISE, 5 + CORNERWISE], [1, 1, 1]],
])("a %s's face gives its radius", (_, at, normal) => {
  expect(measure([at, normal])).toEqual({ Radius: "3 mm", Diameter: "6 mm" });
});

test("a flat that runs into a fillet is a flat, and an edge between them has a length", () => {
  expect(caught([14, 16.6, 2], RIGHT).kind).toBe("face");
  expect(measure([[14, 0, 4.9], RIGHT])).toEqual({ Length: "34 mm" });
  expect(measure([[14, 0, 4.9], RIGHT], [[14, 9, 0.1], RIGHT])).toMatchObject({ "Between the edges": "5 mm" });
  expect(caught([14, 16.8, 0], DOWN)).toMatchObject({ kind: "corner", at: [14, 17, 0] });
});

test("a rim that only the mesh shows as round is measured on the mesh", () => {
  const corner = caught([14, 16.8, 0], DOWN);
  const [fillet, polygon] = [11, 5].map((x) => ({ kind: "circle", at: [x, 17, 0] }));
  expect([fillet, polygon].map((rim) => betterCatch(corner, rim, solid))).toEqual([corner, polygon]);
});
