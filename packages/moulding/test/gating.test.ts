import { Assembly } from "@toolroom/assembly";
import { loadCatalog } from "@toolroom/catalog";
import { initDocument, readDesign, setProduct } from "@toolroom/document";
import { loadKernel } from "@toolroom/geometry";
import { expect, test } from "vitest";
import * as Y from "yjs";
import { designAfter, findParting, learnFrom, measureImpression, mouldProposer, NO_LESSONS } from "../src/index.ts";
import { model } from "./split/products.ts";

await loadKernel();
const catalog = loadCatalog();

/** Slabs on the parting, each of a size and centred at a Y. */
function proposerFor(slabs, base, layout = {}) {
  const mesh = model((solids) =>
    solids.union(slabs.map(([size, y]) => solids.cube(size).translate([-size[0] / 2, y - size[1] / 2, 0]))),
  );
  const [doc, impression] = [new Y.Doc(), measureImpression(mesh)];
  initDocument(doc, "Test");
  setProduct(doc, catalog, { asset: "0".repeat(64), fileName: "product.stl" });
  const design = readDesign(doc);
  const propose = mouldProposer(design, catalog, impression, base, layout, findParting(mesh));
  return (lessons = NO_LESSONS) => new Assembly(designAfter(design, propose(lessons)), catalog, impression);
}

test("a hinged box is gated in the box, though its lid has the middle", () => {
  const box = [
    [[40, 26, 2.4], -22],
    [[30, 3, 0.4], -7.5],
    [[40, 41, 1], 14.5],
  ];
  expect(proposerFor(box, "two-plate")().value("gate-y", "value")).toBeLessThan(-9);
});

test("a strip too long for one gate gets more, unless one is asked for", () => {
  const strip = [[[20, 330, 0.8], 0]];
  const gatesOf = (layout) => proposerFor(strip, "three-plate", layout)().byRole("gate").length;
  expect([gatesOf({}) > 1, gatesOf({ gates: 1 })]).toEqual([true, 1]);
});

test("a short shot is answered by a larger gate and runner, and then by more gates", () => {
  const propose = proposerFor([[[20, 140, 1.5], 0]], "three-plate");
  const short = { code: "short-shot", rule: "stopped", parts: ["product"], values: {} };
  const first = propose();
  const larger = learnFrom([short], { assembly: first, lessons: NO_LESSONS });
  const second = propose(larger);
  const third = propose(learnFrom([short], { assembly: second, lessons: larger }));
  expect([first, second, third].map((each) => each.byRole("gate").length)).toEqual([1, 1, 2]);
  for (const id of ["gate", "runner"]) expect(second.value(id, "d")).toBeGreaterThan(1.15 * first.value(id, "d"));
});
