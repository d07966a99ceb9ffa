import { exactHalves, HalvesFailure, withCascade } from "@toolroom/brep";
import { meshVolume } from "@toolroom/geometry";
import { boxSize, IDENTITY, scale, surfaceArea, TOLERANCE, translation } from "@toolroom/model";
import { expect, test } from "vitest";
import { solidOfMesh } from "../../brep/src/from-mesh/solid.ts";
import { placeShape } from "../../brep/src/place.ts";
import { facesOf, volumeOf } from "../../brep/src/shapes.ts";
import { modeller, randomExactShell } from "./exact-products.ts";
import { expectToFillBlock, expectToMould, halvesOf, planFor } from "./exact-split.ts";

/** `EXACT_SEEDS=100` tries more. */
const SEEDS = Array.from({ length: Number(process.env.EXACT_SEEDS ?? 4) }, (_, i) => i + 1);

/** A trap in the kernel would otherwise pass for a test with nothing to say. */
const exactly = (work) => async () => expect(await withCascade((cascade) => work(cascade) ?? true)).toBe(true);

function expectExactHalves(cascade, product) {
  const { cavity, core, plan } = halvesOf(cascade, product);
  expectToFillBlock(cascade, product, [cavity, core], plan.block);
  expectToMould(cascade, product, [cavity, core]);
  for (const [half, mesh] of [
    [cavity, plan.plain.cavity],
    [core, plan.plain.core],
  ]) {
    const facets = TOLERANCE.usual * surfaceArea(plan.impression);
    expect(Math.abs(volumeOf(cascade, half) - meshVolume(mesh))).toBeLessThan(facets + plan.trapped);
  }
  return { cavity, core, plan };
}

for (const seed of SEEDS)
  test(
    `a shell and its exact halves fill the block, face on face (seed ${seed})`,
    exactly((cascade) => {
      const shrinkage = {
        ...IDENTITY,
        ...Object.fromEntries(["x", "y", "z"].map((k) => [k, scale(IDENTITY[k], 1.006)])),
      };
      const product = placeShape(cascade, randomExactShell(cascade, seed, { sideWindows: seed % 4 === 0 }), shrinkage);
      const { cavity, core, plan } = expectExactHalves(cascade, product);
      const added = facesOf(cascade, cavity).length + facesOf(cascade, core).length - facesOf(cascade, product).length;
      expect(added).toBeLessThan(2 * plan.surface.length + 30);
    }),
  );

const round = (from, to, diameter) => ({
  kind: "round",
  profile: [
    [diameter, from],
    [diameter, to],
  ],
});

test(
  "a ball is parted through its poles",
  exactly((cascade) => {
    const ball = modeller(cascade).form({ kind: "ball", radius: 8, z: 0 }, [0, 0, 0], [90, 20, 0]);
    const { cavity, core, plan } = expectExactHalves(cascade, ball);
    const { min, max } = plan.block;
    const half = (height) => (max[0] - min[0]) * (max[1] - min[1]) * height - (2 / 3) * Math.PI * 8 ** 3;
    expect([volumeOf(cascade, cavity), volumeOf(cascade, core)]).toEqual([
      expect.closeTo(half(max[2]), -1),
      expect.closeTo(half(-min[2]), -1),
    ]);
  }),
);

test(
  "the line follows the silhouette of a tilted ring",
  exactly((cascade) => void expectExactHalves(cascade, modeller(cascade).torus(15, 4, [0, 0, 0], [15, 0, 0]))),
);

test(
  "the halves close round a pipe that leaves a drafted wall above the parting level",
  exactly((cascade) => {
    const { form, fuse } = modeller(cascade);
    const cone = form({
      kind: "round",
      profile: [
        [30, 0],
        [26, 20],
      ],
    });
    expectExactHalves(cascade, fuse(cone, [form(round(0, 24, 6), [0, 0, 10], [0, 90, 40])]));
  }),
);

test(
  "a level through a side window of an upright wall parts across the wall and over the window's mouth",
  exactly((cascade) => {
    const { cut, form } = modeller(cascade);
    const cup = cut(form(round(-8, 8, 30)), [form(round(-9, 6, 26)), form(round(10, 20, 6), [0, 0, 1], [0, 90, 30])]);
    expectExactHalves(cascade, cup);
  }),
);

test(
  "a product that came as a mesh gives halves that fill the block",
  exactly((cascade) => {
    const { impression } = planFor(cascade, modeller(cascade).form(round(-6, 6, 10), [0, 0, 0], [70, 0, 10]));
    const product = solidOfMesh(cascade, impression, IDENTITY);
    const { cavity, core, plan } = halvesOf(cascade, product);
    expectToFillBlock(cascade, product, [cavity, core], plan.block);
  }),
);

const block = ([left, right], [front, back], [from, to]) => ({
  kind: "block",
  x: (left + right) / 2,
  y: (front + back) / 2,
  width: right - left,
  length: back - front,
  from,
  to,
});

test(
  "the core reaches through a window to the hook that is exactly over it, on a wall that both halves form",
  exactly((cascade) => {
    const { cut, form, fuse } = modeller(cascade);
    const parts = [block([0, 1.5], [-8, 8], [1, 11]), block([1, 3], [-3, 3], [8, 10])].map((one) => form(one));
    const plate = cut(form(block([-9, 9], [-9, 9], [0, 2])), [form(block([1.5, 3], [-3, 3], [-1, 3]))]);
    const { core, plan } = halvesOf(cascade, fuse(plate, parts));
    const [width, length] = boxSize(plan.block);
    expect(volumeOf(cascade, core)).toBeCloseTo(width * length * -plan.block.min[2] + 1.5 * 6 * 8, 1);
  }),
);

test(
  "a recess too slight to count as an undercut is left empty, as in the mesh",
  exactly((cascade) => {
    const { cut, form } = modeller(cascade);
    const product = cut(form(block([-9, 9], [-9, 9], [0, 8])), [form(block([8.7, 10], [-4, 4], [4, 4.6]))]);
    const plan = planFor(cascade, product);
    const { cavity, core } = halvesOf(cascade, product, { ...plan, slight: plan.parting.undercuts });
    const steel = boxSize(plan.block).reduce((a, b) => a * b) - 18 * 18 * 8;
    expect(volumeOf(cascade, cavity) + volumeOf(cascade, core)).toBeCloseTo(steel, 2);
  }),
);

test(
  "a product that is not where its mesh is gets no halves, but the place",
  exactly((cascade) => {
    const peg = modeller(cascade).form(round(0, 10, 20));
    const failure = exactHalves(cascade, placeShape(cascade, peg, translation([1, 0, 0])), planFor(cascade, peg));
    expect(failure).toBeInstanceOf(HalvesFailure);
    expect(Math.hypot(...failure.at)).toBeCloseTo(10, 0);
  }),
);
