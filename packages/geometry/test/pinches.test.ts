import fc from "fast-check";
import { expect, test } from "vitest";
import { loadKernel, stitch, toSolid, withKernel } from "../src/index.ts";

await loadKernel();

// Six triangles of 10 mm² round a point.
const plan = { x: [0, 4, 2, -2, -4, -2, 2], y: [0, 0, 5, 5, 0, -5, -5] };

test("wedges that touch along their edges keep their volume in the kernel", () => {
  const rises = fc.array(fc.nat(1), { minLength: 3, maxLength: 3 });
  fc.assert(
    fc.property(fc.array(rises, { minLength: 6, maxLength: 6 }), (all) => {
      // They stand by turns on two floors, so that one's top edge is the next one's foot.
      const wedges = all.flatMap((rise, i) =>
        rise.includes(1) ? { points: [0, 1 + i, 1 + ((i + 1) % 6)], floor: i % 2, rise } : [],
      );
      const mesh = stitch(
        plan,
        wedges.map(({ points, floor, rise }) => ({ points, heights: rise.map((by) => floor + by) })),
        wedges.map(({ points, floor }) => ({ points, heights: [floor, floor, floor] })),
      );
      const volume = (10 * all.flat().reduce((sum, by) => sum + by)) / 3;
      expect(withKernel((kernel) => toSolid(kernel, mesh).volume())).toBeCloseTo(volume, 5);
    }),
    { seed: 1, numRuns: 300 },
  );
});
