import { loadKernel, meshVolume, toMesh, withKernel } from "@toolroom/geometry";
import { IDENTITY, LOOKS, placePoint } from "@toolroom/model";
import { describe, expect, test } from "vitest";
import { hatching, spreadOut } from "../src/marks/basic.ts";
import { distance } from "../src/plane.ts";
import { edgesOf } from "../src/projection/edges.ts";
import { VIEW_FRAMES } from "../src/projection/looks.ts";
import { project } from "../src/projection/project.ts";

await loadKernel();

let made = 0;
const solidOf = (make, axes = []) => ({
  ...{ id: "part", hash: `mesh ${made++}`, frame: IDENTITY, axes, cut: "hatched" },
  mesh: withKernel(({ Manifold }) => toMesh(make(Manifold))),
});
const lengthOf = (curves) =>
  curves.reduce(
    (sum, curve) =>
      sum +
      (curve.kind === "arc"
        ? ((curve.to - curve.from) * Math.PI * curve.radius) / 180
        : curve.points.slice(1).reduce((all, point, i) => all + distance(point, curve.points[i]), 0)),
    0,
  );

/** 60 × 40 × 20, with a Ø8 hole at (20, 10) that is counterbored Ø14 × 6 from the top, and a Ø10 half hole in its right edge. */
const plate = solidOf(
  (M) =>
    M.difference([
      M.cube([60, 40, 20]),
      M.cylinder(22, 4, 4, 32).translate(20, 10, -1),
      M.cylinder(7, 7, 7, 44).translate(20, 10, 14),
      M.cylinder(22, 5, 5, 36).translate(60, 20, -1),
    ]),
  [
    { through: [20, 10, 0], along: [0, 0, 1], radii: [4, 7] },
    { through: [60, 20, 0], along: [0, 0, 1], radii: [5] },
  ],
);
const arcs = (curves) =>
  curves
    .filter(({ kind }) => kind === "arc")
    .map(({ centre, radius, from, to }) => [...centre, radius, Math.round(from), Math.round(to)]);

describe("a counterbored plate", () => {
  test("has true circles and arcs from the top, and nothing drawn twice", () => {
    const { visible, hidden } = project({ look: "top", solids: [plate], hiddenLines: true });
    expect(arcs(visible)).toEqual([
      [20, 10, 4, 0, 360],
      [20, 10, 7, 0, 360],
      [60, 20, 5, 90, 270],
    ]);
    expect(visible.filter(({ kind }) => kind === "line")).toHaveLength(5);
    expect(lengthOf(visible)).toBeCloseTo(190 + Math.PI * (8 + 14 + 5), 2);
    expect(hidden).toEqual([]);
  });

  test("hides the counterbore from below, where X runs the other way", () => {
    const { visible, hidden } = project({ look: "bottom", solids: [plate], hiddenLines: true });
    expect(arcs(visible)).toEqual([
      [-20, 10, 4, 0, 360],
      [-60, 20, 5, 270, 450],
    ]);
    expect(arcs(hidden)).toEqual([[-20, 10, 7, 0, 360]]);
  });

  test("is a rectangle from the front, with the holes' walls hidden", () => {
    const { visible, hidden } = project({ look: "front", solids: [plate], hiddenLines: true });
    expect(lengthOf(visible)).toBeCloseTo(160, 2);
    expect(lengthOf(hidden)).toBeCloseTo(2 * 14 + 2 * 6 + 14 + 20, 1);
  });

  test.each([false, true])("is hatched where a section cuts steel, leaning left: %s", (leansLeft) => {
    const { cuts, visible } = project({ look: "front", solids: [plate], cutAt: 10 });
    expect(lengthOf(hatching(cuts[0].loops, 0.1, leansLeft)) * 0.1).toBeCloseTo(1200 - 8 * 14 - 14 * 6, -0.3);
    expect(lengthOf(visible)).toBeCloseTo(160 + 2 * 20 + 14, 1);
  });
});

test("a cone's mouth is a circle, though no form has that diameter", () => {
  const cone = solidOf(
    (M) => M.cube([30, 30, 10], true).subtract(M.cylinder(20, 2, 6, 40).translate(0, 0, -10)),
    [{ through: [0, 0, 0], along: [0, 0, 1], radii: [2, 6] }],
  );
  const radii = arcs(project({ look: "top", solids: [cone] }).visible).map(([, , radius]) => radius);
  expect(radii).toEqual([expect.closeTo(3, 4), expect.closeTo(5, 4)]);
});

function random(seed) {
  let state = seed;
  return () => {
    state = (state * 48271) % 2147483647;
    return state / 2147483647;
  };
}

/** How far the nearest triangle in front of a point is from it, by trying them all. */
function cover(triangles, [x, y, z]) {
  let most = 0;
  for (const [a, b, c] of triangles) {
    const weight = (p, q) => (p[0] - x) * (q[1] - y) - (p[1] - y) * (q[0] - x);
    const weights = [weight(b, c), weight(c, a), weight(a, b)];
    const all = weights[0] + weights[1] + weights[2];
    if (all > 1e-9 && weights.every((each) => each >= 0))
      most = Math.max(most, (weights[0] * a[2] + weights[1] * b[2] + weights[2] * c[2]) / all - z);
  }
  return most;
}

function gapTo(curves, [x, y]) {
  let least = Infinity;
  for (const { points } of curves)
    for (const [i, [bx, by]] of points.slice(1).entries()) {
      const [ax, ay] = points[i];
      const t = Math.max(
        0,
        Math.min(1, ((x - ax) * (bx - ax) + (y - ay) * (by - ay)) / ((bx - ax) ** 2 + (by - ay) ** 2)),
      );
      least = Math.min(least, Math.hypot(x - ax - t * (bx - ax), y - ay - t * (by - ay)));
    }
  return least;
}

test.each([11, 222, 3333])("tumbled blocks show just the edges that rays reach, seed %i", (seed) => {
  const next = random(seed);
  const solid = solidOf((M) =>
    M.union(
      Array.from({ length: 7 }, () =>
        M.cube([5 + 20 * next(), 5 + 20 * next(), 5 + 20 * next()], true)
          .rotate([360 * next(), 360 * next(), 360 * next()])
          .translate(25 * next(), 25 * next(), 25 * next()),
      ),
    ),
  );
  expect(meshVolume(solid.mesh)).toBeGreaterThan(0);
  const { positions, indices } = solid.mesh;
  const { bent, isCrease } = edgesOf(solid.mesh);
  for (const look of LOOKS) {
    const vertex = (i) => placePoint(VIEW_FRAMES[look], [...positions.subarray(i * 3, i * 3 + 3)]);
    const triangles = Array.from({ length: indices.length / 3 }, (_, i) =>
      [0, 1, 2].map((k) => vertex(indices[i * 3 + k])),
    );
    const { visible } = project({ look, solids: [solid] });
    const counts = { shown: 0, hidden: 0, wrong: 0 };
    for (let i = 0; i < isCrease.length; i++) {
      const [a, b, t] = [vertex(bent[i * 4]), vertex(bent[i * 4 + 1]), next()];
      const point = a.map((mm, k) => mm + t * (b[k] - mm));
      const depth = cover(triangles, point);
      if (!isCrease[i] || (depth > 0.01 && depth < 0.5)) continue;
      counts[depth > 0.01 ? "hidden" : "shown"]++;
      if (!(depth > 0.01 ? gapTo(visible, point) > 1e-4 : gapTo(visible, point) < 0.005)) counts.wrong++;
    }
    expect(Math.min(counts.shown, counts.hidden)).toBeGreaterThan(20);
    expect(counts.wrong).toBe(0);
  }
});

test("crowded figures spread evenly about where they belong", () => {
  expect(spreadOut([0, 10, 10.5, 11, 30], 4)).toEqual([0, 6.5, 10.5, 14.5, 30]);
});
