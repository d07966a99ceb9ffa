import { revive, store, withCascade } from "@toolroom/brep";
import { loadKernel, meshBox, meshVolume } from "@toolroom/geometry";
import { IDENTITY } from "@toolroom/model";
import { actionOf, splitBlock } from "@toolroom/moulding";
import { beforeAll, expect, test } from "vitest";
import { volumeOf } from "../../brep/src/shapes.ts";
import { withSideCores } from "../src/outputs/exact/side-cores.ts";
import { modeller, randomExactShell } from "./exact-products.ts";
import { expectToFillBlock, expectToMould, halvesOf } from "./exact-split.ts";

/** `EXACT_SEEDS=100` tries more. */
const SEEDS = Array.from({ length: Number(process.env.EXACT_SEEDS ?? 2) }, (_, i) => i + 1);

beforeAll(loadKernel);

/** A slide whose room is a block, from `tip` out to the block's side along ±X. */
const slide = (side, tip, { max }, [front, back], [from, to]) => ({
  id: `slide${side}`,
  name: "Slide",
  forms: [
    {
      kind: "block",
      x: (side * (tip + max[0])) / 2,
      y: (front + back) / 2,
      width: max[0] - tip,
      length: back - front,
      from,
      to,
    },
  ],
  frame: IDENTITY,
  direction: [side, 0, 0],
  travel: 30,
  half: "core",
  drive: "slide",
  rise: 0,
});

/** Forms the product with its slides, holds the pieces to the block and the product, and gives the side cores' volumes. */
async function formed(model, slidesFor) {
  const { solid, halves, plan } = await withCascade((cascade) => {
    const product = model(cascade);
    const { cavity, core, partingSurface, plan } = halvesOf(cascade, product);
    const [solid, ...stored] = [product, cavity, core, partingSurface].map((shape) => store(cascade, shape));
    return { solid, plan, halves: { cavity: stored[0], core: stored[1], surface: stored[2] } };
  });
  const actions = slidesFor(plan);
  const split = splitBlock(plan.parting, plan.block, actions.map(actionOf));
  expect(split.findings.filter(({ code }) => code === "undercut")).toEqual([]);
  const sideCores = split.sideCores.map(({ action, mesh }) => ({ part: action.id, mesh }));
  const made = await withSideCores(halves, { solid, mesh: plan.impression }, { actions, sideCores });
  expect(made.faceted).toBeUndefined();
  const volumes = await withCascade((cascade) => {
    const [product, ...pieces] = [solid, made.cavity, made.core, ...Object.values(made.sideCores)].map((shape) =>
      revive(cascade, shape),
    );
    expectToFillBlock(cascade, product, pieces, plan.block);
    expectToMould(cascade, product, pieces);
    return pieces.slice(2).map((piece) => volumeOf(cascade, piece));
  });
  expect(volumes).toHaveLength(actions.length);
  return { volumes, outside: plan.block.max[0] };
}

const round = (from, to, diameter) => ({
  kind: "round",
  profile: [
    [diameter, from],
    [diameter, to],
  ],
});
const block = (width, length, from, to) => ({ kind: "block", width, length, from, to });

/** 20 × 20 × 16 mm with walls of 2 mm, open towards −Z. */
function box(cascade) {
  const { cut, form } = modeller(cascade);
  return cut(form(block(20, 20, 0, 16)), [form(block(16, 16, -1, 14))]);
}

test("a slide through a round window takes only the window's own pilot from the core behind", async () => {
  const { volumes, outside } = await formed(
    (cascade) => {
      const { cut, form } = modeller(cascade);
      return cut(box(cascade), [form(round(7, 11, 5), [0, 0, 8], [0, 90, 0])]);
    },
    ({ block }) => [slide(1, 7, block, [-5, 5], [3, 13])],
  );
  expect(volumes[0]).toBeCloseTo((outside - 10) * 100 + Math.PI * 2.5 ** 2 * 3, 2);
});

test("a slide that reaches past a round post leaves the post's shadow to the core", async () => {
  const { volumes, outside } = await formed(
    (cascade) => {
      const { fuse, form } = modeller(cascade);
      const flanges = [0, 10].map((z) => form(block(20, 20, z, z + 2)));
      return fuse(form(round(1, 11, 6)), flanges);
    },
    ({ block }) => [slide(1, -1, block, [-12, 12], [1, 11]), slide(-1, -0.5, block, [-12, 12], [1, 11])],
  );
  const [room, flanges, post] = [(outside + 1) * 240, 11 * 20 * 2, 8 * ((Math.PI * 9) / 2 + 6)];
  // The silhouettes are moved 0.005 mm into the post.
  expect(Math.abs(volumes[0] - (room - flanges - post))).toBeLessThan(0.1);
});

for (const seed of SEEDS)
  test(`halves, slides and a shell with side windows fill the block (seed ${seed})`, async () => {
    await formed(
      (cascade) => randomExactShell(cascade, seed, { sideWindows: true }),
      ({ parting, block }) =>
        parting.undercuts
          .filter((mesh) => meshVolume(mesh) > 1)
          .map(meshBox)
          .map(({ min, max }) => {
            const side = Math.sign(min[0]);
            const tip = Math.min(side * min[0], side * max[0]) - 0.3;
            return slide(side, tip, block, [min[1] - 1.5, max[1] + 1.5], [min[2] - 1.5, max[2] + 1.5]);
          }),
    );
  });
