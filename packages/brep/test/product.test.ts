import { IDENTITY } from "@toolroom/model";
import { expect, test } from "vitest";
import { withCascade } from "../src/cascade.ts";
import { formShape } from "../src/forms.ts";
import { placedProduct } from "../src/product.ts";
import { edgesOf, facesOf, isValid, volumeOf } from "../src/shapes.ts";
import { revive, store } from "../src/stored.ts";

test("a stored solid is placed with its shrinkage", async () => {
  const form = { kind: "block", x: 0, y: 0, width: 10, length: 20, from: 0, to: 5 };
  const block = await withCascade((cascade) => store(cascade, formShape(cascade, { form, frame: IDENTITY })));
  const placed = await placedProduct(
    { solids: [block] },
    {
      origin: [1, 2, 3],
      x: [0, 1.02, 0],
      y: [-1.02, 0, 0],
      z: [0, 0, 1.02],
    },
  );
  const found = await withCascade((cascade) =>
    [volumeOf, facesOf, edgesOf, isValid].map((measure) => measure(cascade, revive(cascade, placed))),
  );
  expect(found).toMatchObject([expect.closeTo(1000 * 1.02 ** 3, 6), { length: 6 }, { length: 12 }, true]);
});
