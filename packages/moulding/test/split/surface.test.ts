import { loadKernel, meshBox, meshVolume, placeMesh, verticalRays } from "@toolroom/geometry";
import {
  add,
  type Box,
  boxSize,
  cross,
  distance,
  dot,
  lerp,
  type Mesh,
  norm,
  normalize,
  subtract,
  translation,
} from "@toolroom/model";
import { beforeAll, describe, expect, test } from "vitest";
import { placeProduct } from "../../src/analysis/index.ts";
import { nearestLevel, partingLevel } from "../../src/split/parting-level.ts";
import { reportLoose } from "../../src/split/parting-surface.ts";
import { findParting, plainHalves, type Split, splitBlock } from "../../src/split/split-product.ts";
import { cover, model, randomRim } from "./products.ts";

beforeAll(loadKernel);

const DEGREE = Math.PI / 180;

function blockAround(impression) {
  const { min, max } = meshBox(impression);
  return { min: min.map((mm) => mm - 25), max: max.map((mm) => mm + 25) };
}

function surfaceOf(impression) {
  const { surface, core } = plainHalves(findParting(impression), blockAround(impression));
  const rays = verticalRays(core);
  return { surface, heightAt: (x, y) => rays(x, y)[0][1] };
}

const loopsOf = (face) => (face.kind === "plane" ? face.loops : [[...face.rails[0], ...face.rails[1].toReversed()]]);
const edgesOf = (face) => loopsOf(face).flatMap((loop) => loop.map((from, i) => [from, loop[(i + 1) % loop.length]]));
const areaOf = (face) =>
  edgesOf(face)
    .reduce((sum, [a, b]) => add(sum, cross(a.at, b.at)), [0, 0, 0])
    .map((twice) => twice / 2);
const kindsOf = (surface, use) =>
  surface.filter((face) => face.use === use).map((face) => face.shape?.kind ?? face.kind);

/** A drafted slab, 40 × 60 with round corners, that stands on whatever `below` leaves of it. */
const slab = (below) =>
  model((solids) =>
    solids
      .hull([-14, 14].flatMap((x) => [-24, 24].map((y) => solids.cylinder(30, 6, 5, 32).translate([x, y, -10]))))
      .subtract(below(solids)),
  );

describe("a simple line gives a simple surface", () => {
  test("a level rim gives one plane, with the product's outline as its hole", () => {
    const { surface } = surfaceOf(cover((shell) => shell));
    expect(surface).toMatchObject([{ kind: "plane", use: "flat", normal: [0, 0, 1], offset: 0 }]);
    expect(surface[0].loops.map((loop) => loop.filter(({ corner }) => corner).length)).toEqual([4, 4]);
  });

  test("a rim in a plane that is askew to the block gets that plane, and a ramp with radiused corners", () => {
    const normal = normalize([0.06, -0.1, 1]);
    const { surface, heightAt } = surfaceOf(
      slab((solids) =>
        solids.cube([200, 200, 200], true).trimByPlane(
          normal.map((part) => -part),
          0,
        ),
      ),
    );
    expect(kindsOf(surface, "land")).toEqual(["plane"]);
    expect(new Set(kindsOf(surface, "ramp"))).toEqual(new Set(["plane", "cone"]));
    for (const [x, y] of [
      [24, 0],
      [-23, 33],
      [0, -34],
      [23, 33],
    ])
      expect(heightAt(x, y)).toBeCloseTo(0.1 * y - 0.06 * x, 3);
  });

  test("an arched rim is extruded along the arch's axis", () => {
    const { surface, heightAt } = surfaceOf(
      slab((solids) => solids.cylinder(99, 100, 100, 360, true).rotate([0, 90, 0]).translate([0, 0, -95])),
    );
    const curved = surface.filter(({ use, kind }) => use === "land" && kind === "ruled");
    expect(curved.map(({ shape }) => Math.abs(shape.direction[0]))).toEqual([1, 1]);
    for (let y = -28; y <= 28; y += 4)
      for (const x of [-24, 24]) expect(heightAt(x, y)).toBeCloseTo(Math.sqrt(100 ** 2 - y * y) - 95, 1);
  });

  test("a notch with upright sides gets a pad whose flanks have 5° of draft", () => {
    const { surface } = surfaceOf(
      cover((shell, solids) => shell.subtract(solids.cube([10, 12, 12], true).translate([20, 0, 0]))),
    );
    const flanks = surface.filter((face) => Math.abs(areaOf(face)[1]) > 20);
    expect(flanks.map(({ normal }) => Math.round(Math.asin(normal[2]) / DEGREE))).toEqual([5, 5]);
    expect(surface.length).toBeLessThanOrEqual(9);
  });

  test("a window in a curved wall is shut off by the wall's own curve", () => {
    const arch = (solids, radius) =>
      solids.cylinder(40, radius, radius, 360, true).rotate([0, 90, 0]).translate([0, 0, -50]);
    const window = (solids) =>
      solids.hull(
        [-1, 1].flatMap((x) =>
          [-1, 1].flatMap((y) => [
            [x * 10, y * 15, -5],
            [x * 12, y * 17, 15],
          ]),
        ),
      );
    const { surface, heightAt } = surfaceOf(
      model((solids) =>
        solids.difference([arch(solids, 62), arch(solids, 60), window(solids)]).trimByPlane([0, 0, 1], 0),
      ),
    );
    expect(kindsOf(surface, "shut-off")).toEqual(["ruled"]);
    for (let y = -15; y <= 15; y += 3) expect(heightAt(y / 2, y)).toBeCloseTo(Math.sqrt(60 ** 2 - y * y) - 50, 1);
  });
});

const rulesOf = (impression, actions) =>
  splitBlock(findParting(impression), blockAround(impression), actions)
    .findings.filter(({ code }) => /sliding|knife|parting/.test(code))
    .map(({ rule, about, values }) => ({ rule, about, ...values }));

/** 40 × 60 × 20 with walls of 2 mm, open towards −Z, each wall leaning in by `lean` mm. */
const shell = (lean, cut) =>
  model((solids) => {
    const tub = (inset, from, to) =>
      solids.hull(
        [from, to].flatMap((z) =>
          [-1, 1].flatMap((x) =>
            [-1, 1].map((y) => [...[20, 30].map((mm, k) => [x, y][k] * (mm - inset - (lean * z) / 20)), z]),
          ),
        ),
      );
    return cut(tub(0, 0, 20).subtract(tub(2, -1, 18)), solids);
  });
const notched = (lean, width, height) =>
  shell(lean, (whole, solids) => whole.subtract(solids.cube([99, width, 2 * height], true)));

describe("steel slides on steel only where the product forces it", () => {
  test("beside the upright sides of a slot in a wall with 2.5° of draft, and not all over its mouth", () => {
    const [found, ...others] = rulesOf(notched(0.87, 4, 12));
    expect([found.about, others]).toEqual(["product", []]);
    expect(found.area).toBeLessThan((2 * 4 * 12) / 8);
  });

  test("not where a slide has the steel of both halves", () => {
    const lug = shell(0.35, (whole, solids) => whole.add(solids.cube([3, 8, 4], true).translate([20, 0, 14])));
    const room = model((solids) => solids.cube([40, 40, 22], true).translate([39, 0, 8]));
    const slide = {
      id: "s",
      name: "Slide",
      room,
      direction: [1, 0, 0],
      travel: 5,
      half: "core",
      drive: "slide",
      rise: 0,
    };
    expect(rulesOf(lug).map(({ rule }) => rule)).toContain("sliding");
    expect(rulesOf(lug, [slide]).map(({ rule }) => rule)).not.toContain("sliding");
  });
});

test("a window in the corner of three faces is shut off by all three", () => {
  const roof = (x, y) => Math.min(12, 22 - x / 2, 22 - y / 2);
  const hip = (solids, drop) =>
    solids
      .cube([80, 80, 12], true)
      .translate([0, 0, 6 - drop])
      .trimByPlane(normalize([-0.5, 0, -1]), -(22 - drop) / Math.hypot(0.5, 1))
      .trimByPlane(normalize([0, -0.5, -1]), -(22 - drop) / Math.hypot(0.5, 1));
  const { surface, heightAt } = surfaceOf(
    model((solids) => hip(solids, 0).subtract(solids.cylinder(30, 12, 9, 48).translate([21, 21, -5]))),
  );
  expect(kindsOf(surface, "shut-off")).toEqual(["plane", "plane", "plane"]);
  for (const [x, y] of [
    [20.1, 19.8],
    [26, 21],
    [21, 26],
    [17, 17],
  ])
    expect(heightAt(x, y)).toBeCloseTo(roof(x, y), 2);
});

test("a shut-off that is left as loose facets is a warning", () => {
  const arch = (solids) => solids.cylinder(30, 60, 60, 90, true).rotate([0, 90, 0]).translate([0, 0, -55]);
  const pierced = (sides) =>
    model((solids) =>
      arch(solids)
        .trimByPlane([0, 0, 1], 0)
        .subtract(solids.cylinder(9, 10, 9, sides).translate([0, 0, -1])),
    );
  expect(
    [40, 1600].map((sides) => plainHalves(findParting(pierced(sides)), blockAround(pierced(4))).loose.length),
  ).toEqual([0, 1]);
  expect(reportLoose([[1, 2, 3]])).toMatchObject([{ severity: "warning", rule: "no-land", at: [1, 2, 3] }]);
});

describe("the parting level", () => {
  test("of a shell is its rim, though a level higher up would pass over its notches", () => {
    const bracket = notched(0, 30, 15);
    expect([partingLevel(bracket), partingLevel(bracket, true)]).toEqual([15, 0]);
    expect(rulesOf(bracket)).toEqual([]);
    const solid = model((solids) =>
      solids.cube([40, 60, 20]).subtract(solids.cube([99, 20, 15]).translate([-1, 20, 0])),
    );
    expect(partingLevel(solid, true)).toBe(15);
  });

  test("moves up an upright wall, and on a drafted one only to another edge", () => {
    const [upright, drafted] = [notched(0, 30, 6), notched(1, 30, 6)];
    expect([3, 25, -4].map((shift) => nearestLevel(upright, shift))).toEqual([3, 20, 0]);
    expect([2, 5, 25].map((shift) => nearestLevel(drafted, shift))).toEqual([0, 6, 6]);
  });
});

test("an outline that zigzags across a rounded edge leaves no ripple", () => {
  // A lens on a slope, whose rim's points are by turns just above and just below its widest place.
  const count = 120;
  const ring = (radius, lift) =>
    Array.from({ length: count }, (_, i) => {
      const [x, y] = [Math.cos, Math.sin].map((of) => radius * of((2 * Math.PI * i) / count));
      return [x, y, 0.2 * x + lift(i)];
    });
  const lens = model((solids) =>
    solids.hull([...ring(30, (i) => (i % 2 ? 0.05 : -0.05)), ...ring(29.96, () => 1), ...ring(29.96, () => -1)]),
  );
  const { heightAt } = surfaceOf(placeMesh(lens, translation([0, 0, 7])));
  for (const side of [-1, 1])
    for (let x = -15; x <= 15; x += 0.7) expect(Math.abs(heightAt(x, side * 32) - 7 - 0.2 * x)).toBeLessThan(0.015);
});

test("a tilted egg parts in one plane, though its outline climbs from one row of facets to the next", () => {
  const egg = model((solids) => solids.sphere(10, 64).scale([3, 2, 1]).rotate([0, 25, 0]));
  const block = blockAround(egg);
  const land = splitBlock(findParting(egg), block).surface.filter(({ use }) => use === "land");
  expect(land.map(({ kind }) => kind)).toEqual(["plane"]);
  // An ellipsoid's outline lies in the diametral plane that is conjugate to the pull.
  const [sin, cos] = [Math.sin(25 * DEGREE), Math.cos(25 * DEGREE)];
  const slope = (sin * cos * (1 - 1 / 9)) / (cos ** 2 + sin ** 2 / 9);
  expect(land[0].normal[0] / land[0].normal[2]).toBeCloseTo(slope, 2);
});

describe.each(Array.from({ length: 12 }, (_, i) => i + 1))("the rim of seed %i", (seed) => {
  let impression: Mesh;
  let block: Box;
  let split: Split;
  beforeAll(() => {
    const mesh = randomRim(seed);
    impression = placeMesh(mesh, placeProduct(mesh, [0, 0, 1]));
    block = blockAround(impression);
    split = splitBlock(findParting(impression), block);
  });

  test("fills its block, in tens of faces that meet edge to edge", () => {
    const filled = [impression, split.cavity, split.core].reduce((sum, mesh) => sum + meshVolume(mesh), 0);
    expect(Math.abs(boxSize(block).reduce((a, b) => a * b) - filled)).toBeLessThan(1);
    expect(split.surface.length).toBeLessThan(80);
    const edges = split.surface.flatMap(edgesOf);
    const byEnds = new Map(edges.map(([a, b]) => [`${a.at} ${b.at}`, [a, b]]));
    const lone = edges.filter(([a, b]) => !byEnds.has(`${b.at} ${a.at}`) && !(a.onLine && b.onLine));
    expect(lone.map(([{ at }]) => at[0] === block.min[0] || at[0] === block.max[0])).toEqual([true, true, true, true]);
    for (const [a, b] of edges) expect(byEnds.get(`${b.at} ${a.at}`)?.[1].corner ?? a.corner).toBe(a.corner);
  });

  test("has faces that are what they say, and are where the core's mesh is", () => {
    const rays = verticalRays(split.core);
    for (const face of split.surface) {
      if (face.kind === "plane") {
        for (const { at } of face.loops.flat())
          expect(Math.abs(dot(face.normal, at) - face.offset)).toBeLessThan(0.002);
        continue;
      }
      const rulings = face.rails[0].map(({ at }, i) => [at, face.rails[1][i].at]);
      for (const [i, [from, to]] of rulings.entries()) {
        const way = face.shape?.direction ?? (face.shape && normalize(subtract(face.shape.apex, from)));
        if (way) expect(norm(cross(subtract(to, from), way))).toBeLessThan(0.002);
        if (i === 0) continue;
        const middle = lerp(lerp(from, to, 0.5), lerp(...rulings[i - 1], 0.5), 0.5);
        const normal = normalize(cross(subtract(to, rulings[i - 1][0]), subtract(from, rulings[i - 1][1])));
        expect(Math.abs((rays(middle[0], middle[1])[0][1] - middle[2]) * normal[2])).toBeLessThan(0.05);
      }
    }
  });

  test("has draft everywhere but right beside an upright edge of the product", () => {
    const line = split.surface.flatMap(edgesOf).filter(([a, b]) => a.onLine && b.onLine);
    const isUpright = ([{ at: a }, { at: b }]) => Math.abs(b[2] - a[2]) > distance(a, b) * Math.cos(5 * DEGREE);
    const edges = line.filter(isUpright).flat();
    for (const face of split.surface.filter((each) => areaOf(each)[2] < norm(areaOf(each)) * Math.sin(2.9 * DEGREE)))
      for (const { at } of loopsOf(face).flat())
        expect(Math.min(...edges.map((end) => Math.hypot(end.at[0] - at[0], end.at[1] - at[1])))).toBeLessThan(5);
  });
});
