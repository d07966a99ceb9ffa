import { IDENTITY } from "@toolroom/model";
import fc from "fast-check";
import { expect, test } from "vitest";
import {
  cutPockets,
  loadKernel,
  loneBores,
  meshVolume,
  Punchable,
  punch,
  toMesh,
  toSolid,
  withKernel,
} from "../src/index.ts";

await loadKernel();

const box = { min: [-40, -30, 0], max: [40, 30, 20] };
const plate = (kernel) => kernel.Manifold.cube([80, 60, 20]).translate(box.min);
const TURNED_OVER = { x: [1, 0, 0], y: [0, -1, 0], z: [0, 0, -1] };

const round = (x, y, profile, axes = {}, z = 0) => ({
  form: { kind: "round", x: 0, y: 0, profile },
  frame: { ...IDENTITY, ...axes, origin: [x, y, z] },
});

// Whole and half millimetres, so that holes often touch each other, share an axis, or end on a floor.
const halves = (min, max) => fc.integer({ min: 2 * min, max: 2 * max }).map((n) => n / 2);
const bores = fc
  .record({
    x: halves(-42, 42),
    y: halves(-32, 32),
    d: halves(1, 8),
    kind: fc.constantFrom("through", "counterbored", "blind", "pointed", "tapered", "buried"),
    depth: halves(2, 18),
    isFromAbove: fc.boolean(),
    hasPin: fc.boolean(),
  })
  .map(({ x, y, d, kind, depth, isFromAbove, hasPin }) => {
    const profile = {
      through: [
        [d, -1],
        [d, 21],
      ],
      counterbored: [
        [d + 3, 0],
        [d + 3, depth],
        [d, depth],
        [d, 20],
      ],
      blind: [
        [d, 0],
        [d, depth],
      ],
      pointed: [
        [d, 0],
        [d, depth],
        [0.1, depth + 1],
      ],
      tapered: [
        [d + 2, -3],
        [d, 24],
      ],
      buried: [
        [d, 1],
        [d, depth],
      ],
    }[kind];
    const placed = (each) => (isFromAbove ? round(x, y, each, TURNED_OVER, 20) : round(x, y, each));
    return [
      placed(profile),
      ...(hasPin && kind !== "buried"
        ? [
            placed([
              [d / 2, -1],
              [d / 2, 21],
            ]),
          ]
        : []),
    ];
  });
const recesses = fc
  .record({ x: halves(-30, 30), y: halves(-20, 20), width: halves(4, 40), length: halves(4, 30), from: halves(2, 18) })
  .map((sizes) => ({ form: { kind: "block", ...sizes, to: 20 }, frame: IDENTITY }));

/** As a build cuts them, with how many were punched. */
function punched(kernel, pockets) {
  const { bores, rest } = loneBores(pockets, box, box);
  const cut = (some) => new Punchable(toMesh(cutPockets(kernel, plate(kernel), box, some)));
  const start = cut([...rest]);
  const plain = bores.filter((bore) => start.stretchesOf(bore));
  const others = bores.filter((bore) => !plain.includes(bore)).map(({ pocket }) => pocket);
  return { mesh: punch(cut([...rest, ...others]), plain), count: plain.length };
}

test("a punched plate is the closed solid that booleans give", () => {
  let [holes, refused] = [0, 0];
  fc.assert(
    fc.property(
      fc.array(bores, { minLength: 3, maxLength: 14 }),
      fc.array(recesses, { maxLength: 2 }),
      (some, blocks) =>
        withKernel((kernel) => {
          const pockets = [...blocks, ...some.flat()];
          const { mesh, count } = punched(kernel, pockets);
          if (!mesh) return void refused++;
          holes += count;
          // The kernel takes only a closed, consistently oriented mesh.
          const [ours, truth] = [toSolid(kernel, mesh), cutPockets(kernel, plate(kernel), box, pockets)];
          expect(Math.abs(meshVolume(mesh) - truth.volume())).toBeLessThan(0.05);
          // Faces that fold over each other would cancel in a volume, but not in an area.
          expect(Math.abs(ours.surfaceArea() - truth.surfaceArea())).toBeLessThan(0.1);
          expect(ours.subtract(truth).volume() + truth.subtract(ours).volume()).toBeLessThan(0.1);
        }),
    ),
    { seed: 11, numRuns: 50 },
  );
  expect(holes).toBeGreaterThan(100);
  expect(refused).toBeLessThan(3);
});

test("bores that meet each other or a side are left to the kernel", () => {
  const through = (x, y) =>
    round(x, y, [
      [6, -1],
      [6, 21],
    ]);
  withKernel((kernel) => {
    expect(punched(kernel, [through(0, 0), through(5, 0), through(38, 0), through(-20, 0)]).count).toBe(1);
  });
});

test.each([
  ["the lower first", [0, 1]],
  ["the upper first", [1, 0]],
])("two bores that meet end to end are punched as one, %s", (_, order) => {
  const stack = [
    round(5, -3, [
      [6.8, -1],
      [6.8, 9],
    ]),
    round(
      5,
      -3,
      [
        [3.5, -1],
        [3.5, 8],
        [6.2, 8],
        [6.2, 11],
      ],
      TURNED_OVER,
      20,
    ),
  ];
  withKernel((kernel) => {
    const { mesh, count } = punched(
      kernel,
      order.map((i) => stack[i]),
    );
    expect(count).toBe(1);
    const solid = toSolid(kernel, mesh);
    const taken = (Math.PI / 4) * (6.8 ** 2 * 9 + 6.2 ** 2 * 3 + 3.5 ** 2 * 8);
    expect((80 * 60 * 20 - solid.volume()) / taken).toBeCloseTo(0.995, 2);
    expect(solid.genus()).toBe(1);
  });
});

test("bores that meet end to end and touch a third go to the kernel as they were given", () => {
  const pockets = [
    round(0, 0, [
      [6, -1],
      [6, 9],
    ]),
    round(0, 0, [
      [4, 9],
      [4, 21],
    ]),
    round(3, 0, [
      [2, -1],
      [2, 21],
    ]),
  ];
  expect(loneBores(pockets, box, box)).toEqual({ bores: [], rest: new Set(pockets) });
});
