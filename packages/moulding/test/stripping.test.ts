import { loadKernel, meshBox, meshPieces, meshVolume } from "@toolroom/geometry";
import { expect, test } from "vitest";
import { withStripped } from "../src/side-actions/stripping/strip.ts";
import { findParting, splitBlock } from "../src/split/split-product.ts";
import { beadedCap, model } from "./split/products.ts";

await loadKernel();

const RULES = { plastic: "PP", allowed: 0.05, modulus: 1400, friction: 0.35, wishes: [] };

function split(mesh, rules = {}) {
  const { min, max } = meshBox(mesh);
  const block = { min: min.map((mm) => mm - 12), max: max.map((mm) => mm + 12) };
  return splitBlock(findParting(mesh), block, [], { ...RULES, ...rules });
}
const errorsOf = ({ findings }) => findings.filter(({ severity }) => severity === "error").map(({ rule }) => rule);
const asked = (at, by = "stripping") => ({ wishes: [{ id: "wish", name: "Undercut 1", by, points: [at] }] });

test("a cap's groove is stripped at its hoop strain, and its steel joins the core", () => {
  const { stripped, undercuts, core, findings } = split(beadedCap(0.4));
  expect([stripped.length, undercuts, errorsOf({ findings })]).toEqual([1, [], []]);
  expect(stripped[0].strain / (0.4 / 14)).toBeCloseTo(1, 1);
  // Pappus: a triangle 2 high and 0.4 deep, whose centroid is a third of that from the bore.
  const made = withStripped(core, stripped);
  expect((meshVolume(made) - meshVolume(core)) / (0.4 * 2 * Math.PI * (14 + 0.4 / 3))).toBeCloseTo(1, 1);
  expect(meshPieces(made)).toHaveLength(1);
});

test("the force rises with the depth and the friction, as a wedge's does", () => {
  const force = (depth, friction) => split(beadedCap(depth), { friction }).stripped[0].force;
  const wedge = (ramp, friction) => (friction + ramp) / (1 - friction * ramp);
  expect(force(0.4, 0.5) / force(0.4, 0.2)).toBeCloseTo(wedge(0.4, 0.5) / wedge(0.4, 0.2), 1);
  expect(force(0.4, 0.2)).toBeGreaterThan(2 * force(0.2, 0.2));
});

test("past the plastic's strain, or with none stated, it stays an undercut unless it is asked for, and is then an error", () => {
  const cap = beadedCap(0.4);
  for (const allowed of [0.02, 0]) expect(errorsOf(split(cap, { allowed }))).toEqual(["unformed"]);
  const forced = split(cap, { allowed: 0.02, ...asked([15.5, 0, 3]) });
  expect([forced.stripped.length, errorsOf(forced)]).toEqual([1, ["overstrained"]]);
  expect(errorsOf(split(cap, asked([15.5, 0, 3], "a mechanism")))).toEqual(["unformed"]);
  expect(split(cap, asked([0, 0, 12])).findings.map(({ rule }) => rule)).toContain("no-undercut");
});

const ring = (solids, outer, inner, from, to) =>
  solids
    .cylinder(to - from, outer, outer, 48)
    .subtract(solids.cylinder(to - from, inner, inner, 48))
    .translate([0, 0, from]);

test.each([
  ["a square ledge", /too square/, () => beadedCap(0, (cap, solids) => cap.subtract(ring(solids, 14.3, 5, 2, 4)))],
  [
    "a wall with the core behind it",
    /holds its wall from behind/,
    () =>
      beadedCap(0.4, (cap, solids) => solids.union([cap, ring(solids, 22, 15, 10.5, 12), ring(solids, 22, 20, 0, 12)])),
  ],
  [
    "a groove in the cavity's side",
    /towards the core/,
    () => beadedCap(0.4, (cap) => cap.mirror([0, 0, 1]).translate([0, 0, 6])),
  ],
])("%s is not stripped, and says why if it is asked for", (_, why, make) => {
  const { stripped, findings } = split(make(), asked([15.5, 0, 3]));
  expect(stripped).toEqual([]);
  expect(findings.map(({ message }) => message)).toContainEqual(expect.stringMatching(why));
});

test("a snap hook bends alone: by a cantilever's formula", () => {
  const hook = (length) =>
    model((solids) =>
      solids.union([
        solids.cube([40, 40, 1.5]).translate([-20, -20, length]),
        solids.hull(
          [-2.5, 2.5].flatMap((y) => [
            [19, y, -1],
            [20.1, y, -1],
            [20, y, length + 1],
            [19, y, length + 1],
          ]),
        ),
        solids.hull(
          [-2.5, 2.5].flatMap((y) => [
            [19.1, y, -1],
            [18.5, y, 0],
            [19.1, y, 1.2],
          ]),
        ),
      ]),
    );
  const strainOf = (length) => split(hook(length), { allowed: 1 }).stripped[0].strain;
  // Between the cantilever with a rigid root, 1.5 · t · y / L², and half of that.
  for (const length of [4, 10]) {
    expect(strainOf(length)).toBeLessThan((1.5 * 0.5) / length ** 2);
    expect(strainOf(length)).toBeGreaterThan((0.75 * 0.5) / length ** 2);
  }
});
