import { add, cross, dot, norm, normalize, placeDirection, placePoint, scale, subtract } from "@toolroom/model";
import fc from "fast-check";
import { expect, test } from "vitest";
import { solve } from "../src/solver/solve.ts";

const Z = [0, 0, 1];
const plane = (id, at, targetAt, offset = 0, sense = 1, z = Z) => ({
  id,
  own: { at, z },
  target: { at: targetAt, z },
  sense,
  position: { offset },
});
const axis = (id, at, targetAt) => ({ ...plane(id, at, targetAt), position: "in-line" });

test("a screw on its seat and its axis keeps one turn", () => {
  const { frame, freedoms } = solve([
    plane("seat", [0, 0, 5], [0, 0, 40], -11, -1),
    { ...axis("axis", [0, 0, 0], [30, 20, 0]), sense: -1 },
  ]);
  expect(placePoint(frame, [0, 0, 5])).toEqual([30, 20, 29]);
  expect(frame.z[2]).toBe(-1);
  expect([freedoms.slide.length, freedoms.turn.length]).toEqual([0, 1]);
});

test("a face alone leaves two slides and a turn; two dowels leave none", () => {
  const face = plane("face", [0, 0, 0], [0, 0, 10]);
  expect(solve([face]).freedoms).toEqual({
    slide: [
      [1, 0, 0],
      [0, 1, 0],
    ],
    turn: [Z],
  });
  const { frame, freedoms, redundant } = solve([
    axis("second", [40, 0, 0], [5, 45, 0]),
    face,
    axis("first", [0, 0, 0], [5, 5, 0]),
  ]);
  expect(norm(subtract(frame.x, [0, 1, 0]))).toBeLessThan(1e-12);
  expect([freedoms, redundant]).toEqual([{ slide: [], turn: [] }, []]);
});

test("a repeated mate is redundant, and a contradicting one is named with its miss", () => {
  const face = plane("face", [0, 0, 0], [0, 0, 10]);
  expect(solve([face, plane("again", [0, 0, 2], [9, 9, 12])])).toMatchObject({ redundant: ["again"], conflicts: [] });
  expect(solve([face, plane("other", [0, 0, 2], [0, 0, 15])]).conflicts).toEqual([{ id: "other", distance: 3 }]);
  expect(solve([face, plane("back", [0, 0, 0], [0, 0, 10], 0, -1)]).conflicts).toEqual([{ id: "back" }]);
});

test("mates taken from a true placement, in any order, satisfy their equations to 1e-9 (seed 5)", () => {
  const vector = (most) => fc.tuple(...[0, 1, 2].map(() => fc.integer({ min: -most, max: most })));
  const direction = fc.oneof(
    fc.constantFrom(Z, [0, 0, -1], [1, 0, 0]),
    vector(3)
      .filter((v) => norm(v) > 0)
      .map(normalize),
  );
  const placement = fc
    .tuple(vector(200), direction, direction)
    .filter(([, z, other]) => norm(cross(z, other)) > 0.1)
    .map(([origin, z, other]) => {
      const x = normalize(cross(z, other));
      return { origin, x, y: cross(z, x), z };
    });
  const mate = fc.record({
    at: vector(100),
    z: direction,
    sense: fc.constantFrom(1, -1),
    inLine: fc.boolean(),
    slip: vector(50),
  });
  fc.assert(
    fc.property(placement, fc.array(mate, { minLength: 1, maxLength: 5 }), (truth, mates) => {
      const constraints = mates.map(({ at, z, sense, inLine, slip }, i) => {
        const targetZ = scale(placeDirection(truth, z), sense);
        const shift = inLine ? scale(targetZ, slip[0]) : slip;
        const target = { at: add(placePoint(truth, at), shift), z: targetZ };
        return {
          id: String(i),
          own: { at, z },
          target,
          sense,
          position: inLine ? "in-line" : { offset: -dot(shift, targetZ) },
        };
      });
      const { frame, conflicts, freedoms } = solve(constraints);
      expect(conflicts).toEqual([]);
      for (const { own, target, sense, position } of constraints) {
        const apart = subtract(placePoint(frame, own.at), target.at);
        expect(Math.abs(dot(placeDirection(frame, own.z), target.z) - sense)).toBeLessThan(1e-9);
        expect(
          position === "in-line" ? norm(cross(apart, target.z)) : Math.abs(dot(apart, target.z) - position.offset),
        ).toBeLessThan(1e-9);
      }
      if (freedoms.slide.length + freedoms.turn.length === 0)
        expect(norm(subtract(frame.origin, truth.origin))).toBeLessThan(1e-8);
    }),
    { seed: 5, numRuns: 3000 },
  );
});
