import { distance } from "@toolroom/model";
import { expect, test } from "vitest";
import { planManifold } from "../src/features/manifold-plan.ts";

const grid = (columns, rows, pitch = 100) =>
  Array.from({ length: columns * rows }, (_, i) => ({
    at: [((i % columns) - (columns - 1) / 2) * pitch * 1.3, (Math.floor(i / columns) - (rows - 1) / 2) * pitch],
    flow: 1,
  }));
const circle = (n) =>
  Array.from({ length: n }, (_, i) => ({
    at: [Math.cos, Math.sin].map((f) => 25 * n * f((2 * Math.PI * i) / n)),
    flow: 1,
  }));

/** Follows the runs from the inlet. Gives each end's place, and the pressure lost to it by a melt of index 0.3. */
function ends({ runs, height }, drops) {
  const onward = (at) => runs.filter(({ from }) => distance(from, at) < 2);
  const flowTo = (at) =>
    onward(at).reduce((sum, { to }) => sum + flowTo(to), 0) ||
    drops.find((drop) => distance([...drop.at, 0], at) < 1e-6).flow;
  const from = (at, loss) =>
    onward(at).length === 0
      ? [{ at, loss }]
      : onward(at).flatMap(({ from: start, to, d }) =>
          from(to, loss + (distance(start, to) * flowTo(to) ** 0.3) / d ** 1.9),
        );
  return from([0, 0, height], 0);
}

const spreadOf = (all) => Math.max(...all.map(({ loss }) => loss)) / Math.min(...all.map(({ loss }) => loss)) - 1;

test.each([
  [2, 1],
  [2, 2],
  [2, 4],
  [4, 4],
  [8, 8],
  [1, 4],
])("%i × %i drops all lose the same", (columns, rows) => {
  const drops = grid(columns, rows);
  const all = ends(planManifold(drops, 6, 0), drops);
  expect(all).toHaveLength(drops.length);
  expect(spreadOf(all)).toBeLessThan(1e-9);
});

test.each([
  ["3 in a circle", circle(3)],
  ["7 in a circle", circle(7)],
  ["2 × 3", grid(2, 3)],
  ["4 × 6", grid(4, 6)],
  ["one that takes three times the other's melt", grid(1, 2).map((drop, i) => ({ ...drop, flow: 1 + 2 * i }))],
])("%s are balanced to 5 %", (_, drops) => {
  const all = ends(planManifold(drops, 8, 0), drops);
  expect(all).toHaveLength(drops.length);
  expect(spreadOf(all)).toBeLessThan(0.05);
});

test("an H needs one level, and a row two", () => {
  expect(planManifold(grid(2, 4), 6, 0).height).toBe(0);
  expect(planManifold(grid(1, 4), 8, 3).height).toBeGreaterThan(8);
});

test("no channel passes through the valve pin of a nozzle that it does not end at", () => {
  const grids = [1, 2, 4].flatMap((columns) => [2, 3, 4, 5, 6, 7].map((rows) => grid(columns, rows)));
  // A nozzle on the axis has no room beside the inlet, and is never proposed.
  const layouts = [...grids, ...[3, 5, 6, 7, 9].map(circle)].filter((all) =>
    all.every(({ at }) => Math.hypot(...at) > 1),
  );
  for (const drops of layouts) {
    const { runs } = planManifold(drops, 8, 3);
    let least = Infinity;
    for (const { from, to, d } of runs)
      for (const { at } of drops.filter((drop) => Math.hypot(drop.at[0] - to[0], drop.at[1] - to[1]) > 1e-6))
        for (let share = 0; share <= 1; share += 0.01)
          least = Math.min(
            least,
            Math.hypot(...at.map((mm, k) => from[k] + share * (to[k] - from[k]) - mm)) - d / 2 - 1.5,
          );
    expect(least, `${drops.length} drops from ${drops[0].at}`).toBeGreaterThan(3);
  }
});
