import { cavityMoved } from "@toolroom/assembly";
import {
  addOtherHand,
  addProduct,
  applyProposal,
  initDocument,
  readDesign,
  removeProduct,
  setField,
  setProduct,
} from "@toolroom/document";
import { meshVolume, placeMesh, verticalRays } from "@toolroom/geometry";
import { framesOf, placePoint } from "@toolroom/model";
import { describe, expect, test } from "vitest";
import * as Y from "yjs";
import { assetHash, buildFolder } from "../src/index.ts";
import { cap, lid, tray } from "./products.ts";
import { catalog, engine, errors, mould, partOf } from "./workbench.ts";

const sourceOf = (file) => ({ asset: assetHash(file.bytes), fileName: file.fileName, bodies: [1] });
const assets = async (hash) => [tray, lid].find(({ bytes }) => assetHash(bytes) === hash)?.bytes;
const propose = (doc, options = {}) => engine.propose(readDesign(doc), assets, options);
const built = (doc) => engine.build(readDesign(doc), assets);

function started() {
  const doc = new Y.Doc();
  initDocument(doc, "Family");
  setProduct(doc, catalog, sourceOf(tray));
  return doc;
}

/** mm along an upright line through each impression, at a place of its own, that neither steel nor product fills. */
function voidsIn(build, product, [x, y]) {
  const solids = build.parts.filter(({ category }) => category === "insert");
  const rays = solids.map(({ mesh, frame }) => verticalRays(placeMesh(engine.mesh(mesh), frame)));
  return framesOf(build, product).map((frame) => {
    const [u, v] = placePoint(frame, [x, y, 0]);
    const plastic = verticalRays(placeMesh(engine.mesh(product.mesh), frame))(u, v);
    expect(plastic).toHaveLength(1);
    const all = [...rays.flatMap((ray) => ray(u, v)), ...plastic].sort(([a], [b]) => a - b);
    const at = all.indexOf(plastic[0]);
    return Math.abs(all[at][0] - all[at - 1][1]) + Math.abs(all[at + 1][0] - all[at][1]);
  });
}

describe("a tray and a larger lid in one mould", async () => {
  const doc = started();
  addProduct(doc, "b", sourceOf(lid));
  setField(doc, "b--product", "params.shrinkage", "0.7");
  applyProposal(doc, await propose(doc));

  test("each has its own steel and shrinkage, and they are full together", async () => {
    const build = await built(doc);
    expect(errors(build)).toEqual([]);
    expect(build.impressions.map(({ productId }) => productId)).toEqual(["product", "b--product"]);
    for (const product of build.products) {
      expect(meshVolume(engine.mesh(product.mesh)) / product.volume).toBeCloseTo((1 + product.shrinkage / 100) ** 3, 4);
      expect(voidsIn(build, product, [1.3, -0.7])[0]).toBeLessThan(0.01);
    }
    const [first, second] = build.products;
    expect([second.shrinkage, second.volume > 1.5 * first.volume]).toEqual([0.7, true]);
    expect(build.shot.volume - build.shot.runner).toBeCloseTo(
      first.volume * 1.005 ** 3 + second.volume * 1.007 ** 3,
      -1,
    );
    const times = first.flow.impressions.map(({ fillTime }) => fillTime);
    expect(Math.min(...times) / Math.max(...times)).toBeGreaterThan(0.95);
    const machined = build.setups.map(({ part }) => part);
    expect(machined).toEqual(expect.arrayContaining(["core-insert/c1", "b--core-insert/c1", "b--cavity-insert/c1"]));
    const { report } = buildFolder(build, engine.mesh, []);
    expect(report.others).toMatchObject([{ shrinkage: 0.7, split: { core: "split/b-core.stl" } }]);
  });

  test("with equal runners they would not be, and that is told", async () => {
    const copy = new Y.Doc();
    Y.applyUpdate(copy, Y.encodeStateAsUpdate(doc));
    for (const id of ["runner", "b--runner"]) setField(copy, id, "params.d", "4");
    expect((await built(copy)).findings.find(({ rule }) => rule === "out-of-step").parts).toEqual([
      "product",
      "b--product",
    ]);
  });

  test("a fault of the second is found by its own shape, and a person's edit of it outlasts a proposal", async () => {
    const { id, mates } = readDesign(doc).objects.find((each) => each.id.startsWith("b--ejector-"));
    // Under the lid, and beside the tray.
    setField(doc, id, "mates.axis.x", "17");
    setField(doc, id, "mates.axis.y", "1");
    expect((await built(doc)).findings.map(({ rule }) => rule)).not.toContain("off-product");
    setField(doc, id, "mates.axis.x", "27");
    expect((await built(doc)).findings.find(({ rule }) => rule === "off-product").parts).toEqual([`${id}/c1`]);
    const again = await propose(doc, { isUntried: true });
    expect(again.objects.find((each) => each.id === id).mates.axis.x).toBe(mates.axis.x);
    expect(again.unmatched.filter((set) => set.id.includes("ejector"))).toEqual([]);
  });

  test("what cannot serve a family is refused", async () => {
    await expect(propose(doc, { base: "three-plate" })).rejects.toThrow(/family mould cannot have a three-plate base/);
    await expect(propose(doc, { cavities: [1, 2, 3] })).rejects.toThrow(/3 counts of cavities for 2 products/);
    await expect(propose(doc, { cavities: [40, 40] })).rejects.toThrow(/1 to 64 cavities, not 80/);
  });

  test("without the second, nothing of it is left", async () => {
    removeProduct(doc, "b");
    applyProposal(doc, await propose(doc, { isUntried: true }));
    expect(JSON.stringify(readDesign(doc).objects)).not.toMatch(/b--|shut-off/);
  });
});

test("an other hand is the mirror image of its product", async () => {
  const doc = started();
  addOtherHand(doc, "b", readDesign(doc).objects[0]);
  const [own, other] = (await built(doc)).products.map(({ faces }) => engine.mesh(faces));
  expect(meshVolume(other)).toBeCloseTo(meshVolume(own), 3);
  expect(Array.from(other.positions, (mm, i) => (i % 3 === 0 ? 0 - mm : mm))).toEqual(
    Array.from(own.positions, (mm) => mm + 0),
  );
});

test("of three cavities, the one with a runner to itself gets another size, and all are full together", async () => {
  const build = await (await mould(tray, undefined, { cavities: 3 })).build();
  const times = build.products[0].flow.impressions.map(({ fillTime }) => fillTime);
  expect([errors(build), Math.min(...times) / Math.max(...times) > 0.95]).toEqual([[], true]);
  expect(build.channels.filter(({ id }) => /^runner(-size-2)?\//.test(id)).map(({ id }) => id)).toEqual([
    "runner/c3",
    "runner-size-2/c1",
    "runner-size-2/c2",
  ]);
});

describe("six small caps", async () => {
  const project = await mould(cap, undefined, { cavities: 6 });

  test("share two pairs of inserts, each impression with its own gate and pins", async () => {
    const build = await project.build();
    expect(errors(build)).toEqual([]);
    expect(build.parts.filter(({ object }) => object === "core-insert")).toHaveLength(2);
    expect(build.impressions.map(({ gates }) => gates.length)).toEqual(Array(6).fill(1));
    expect(Math.max(...voidsIn(build, build.products[0], [0.1, 0.2]))).toBeLessThan(0.01);
  });

  test("and an insert that is dragged takes its gates along", async () => {
    const before = await project.build();
    const [first, second] = framesOf(before, before.products[0]).map(({ origin }) => origin);
    const along = second.map((mm, k) => (mm - first[k]) / Math.hypot(second[0] - first[0], second[1] - first[1]));
    const shift = along.map((share) => 7 * share);
    for (const [id, key, value] of cavityMoved(project.assembly(before), "product/c5", shift))
      setField(project.doc, id, `params.${key}`, value);
    await project.propose();
    const after = await project.build();
    expect(errors(after)).toEqual([]);
    expect(after.impressions.map(({ gates }) => gates.length)).toEqual(Array(6).fill(1));
    // Along the row. The straight runner needs a narrower lane, so both rows also close in.
    const moved = (id) =>
      along.reduce(
        (sum, share, k) => sum + share * (partOf(after, id).frame.origin[k] - partOf(before, id).frame.origin[k]),
        0,
      );
    expect(moved("core-insert/c1")).toBeCloseTo(0, 3);
    expect(moved("core-insert/c2")).toBeCloseTo(7, 3);
  });
});
