import { placePoint } from "@toolroom/model";
import fc from "fast-check";
import { expect, test } from "vitest";
import { planLayout } from "../src/features/layout-plan.ts";

const near = (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1]) < 1e-3;

const products = (cavities) =>
  fc.record({
    cavities,
    share: fc.constant(1),
    pitch: fc.constant(20),
    insert: fc.tuple(fc.integer({ min: 50, max: 200 }), fc.integer({ min: 50, max: 300 })),
    gate: fc.tuple(fc.integer({ min: -15, max: 15 }), fc.integer({ min: -15, max: 15 })),
    side: fc.constantFrom(0, 90, 180, 270),
  });

const layouts = (family, arrangements, lanes) =>
  fc
    .record({
      products: family,
      arrangement: fc.constantFrom(...arrangements),
      lanes: fc.constantFrom(...lanes),
      lane: fc.integer({ min: 100, max: 140 }),
      web: fc.integer({ min: 10, max: 40 }),
      turn: fc.constantFrom(0, 90, 22.5),
    })
    .map((inputs) => ({ ...inputs, edge: 10, back: inputs.web }));

/** The mm of trunk to each gate, found by walking back from it. */
function waysIn(inputs) {
  const plan = planLayout(inputs);
  const runners = plan.trunk.flatMap(({ length, frames }) =>
    frames.map((frame) => ({ length, from: frame.origin, to: placePoint(frame, [length, 0, 0]) })),
  );
  return plan.products.flatMap(({ frames, approach }, i) => {
    const { cavities, gate, side } = inputs.products[i];
    expect(frames).toHaveLength(cavities);
    const [cos, sin] = [Math.cos, Math.sin].map((f) => f((side * Math.PI) / 180));
    const aside = gate[1] * cos - gate[0] * sin;
    return frames.map((frame) => {
      let [at, length] = [placePoint(frame, [approach * cos - aside * sin, approach * sin + aside * cos, 0]), 0];
      while (!near(at, [0, 0])) {
        const runner = runners.find(({ to }) => near(to, at));
        [at, length] = [runner.from, length + runner.length];
      }
      return length;
    });
  });
}

const spreadOf = (ways) => Math.max(...ways) - Math.min(...ways);

test("any count is reached by runners of one length from the sprue (seed 6)", () => {
  const alone = (cavities) => fc.tuple(products(cavities));
  const inOneLane = layouts(alone(fc.integer({ min: 2, max: 64 })), ["rows", "circle"], [1]);
  const inTwo = layouts(alone(fc.integer({ min: 2, max: 16 }).map((n) => 4 * n)), ["rows"], [2]);
  fc.assert(
    fc.property(fc.oneof(inOneLane, inTwo), (inputs) => spreadOf(waysIn(inputs)) < 1e-2),
    { seed: 6 },
  );
});

test("so are impressions that share their inserts", () => {
  const product = { cavities: 48, share: 6, pitch: 20, insert: [70, 170], gate: [-4, 0], side: 180 };
  const inputs = { products: [product], arrangement: "rows", lanes: 2, lane: 80, edge: 10, web: 16, back: 16, turn: 0 };
  expect(planLayout(inputs).products[0].inserts).toHaveLength(8);
  expect(spreadOf(waysIn(inputs))).toBeLessThan(1e-6);
});

test("in a family every gate is reached, and no two inserts overlap (seed 7)", () => {
  const family = fc.array(products(fc.integer({ min: 2, max: 16 })), { minLength: 1, maxLength: 3 });
  fc.assert(
    fc.property(layouts(family, ["rows", "circle"], [1, 2]), (inputs) => {
      waysIn(inputs);
      const placed = planLayout(inputs).products.flatMap(({ inserts }, i) =>
        inserts.map((frame) => {
          const [width, length] = inputs.products[i].insert;
          const corners = [-1, 1].flatMap((u) =>
            [-1, 1].map((v) => placePoint(frame, [(u * width) / 2, (v * length) / 2, 0])),
          );
          return { frame, corners };
        }),
      );
      const along = (points, [x, y]) => points.map((point) => point[0] * x + point[1] * y);
      // Two rectangles are apart if their shadows are, along a side of one of them.
      const gap = (one, other) =>
        Math.max(
          ...[one.frame.x, one.frame.y, other.frame.x, other.frame.y].map((axis) => {
            const [a, b] = [along(one.corners, axis), along(other.corners, axis)];
            return Math.max(Math.min(...a) - Math.max(...b), Math.min(...b) - Math.max(...a));
          }),
        );
      expect(
        Math.min(...placed.flatMap((one, i) => placed.slice(0, i).map((other) => gap(one, other)))),
      ).toBeGreaterThan(5);
    }),
    { seed: 7 },
  );
});
