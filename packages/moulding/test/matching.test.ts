import { Assembly } from "@toolroom/assembly";
import { loadCatalog } from "@toolroom/catalog";
import { applyProposal, deleteObjects, initDocument, readDesign, setField, setProduct } from "@toolroom/document";
import { loadKernel } from "@toolroom/geometry";
import { describe, expect, test } from "vitest";
import * as Y from "yjs";
import { withOrdinalIds } from "../../engine/test/ordinals.ts";
import { checkMould, measureImpression } from "../src/index.ts";
import { propose } from "./propose.ts";
import { cover, model } from "./split/products.ts";

await loadKernel();
const catalog = loadCatalog();

/** A cover with a window in each wall that is listed, and a hole in its roof if given a place. */
const product = (turns, hole?) =>
  measureImpression(
    cover((shell, solids) =>
      solids.difference([
        shell,
        ...turns.map((turn) => solids.cube([6, 8, 4]).translate([16, -4, 8]).rotate([0, 0, turn])),
        ...(hole ? [solids.cylinder(30, 3, 3.5, 24).translate([...hole, 0])] : []),
      ]),
    ),
  );

function project(impression, stored = (proposal) => proposal, base?) {
  const doc = new Y.Doc();
  initDocument(doc, "Test");
  setProduct(doc, catalog, { asset: "0".repeat(64), fileName: "product.stl" });
  applyProposal(doc, stored(propose(doc, catalog, impression, base)));
  const again = (revised = impression, layout?) => applyProposal(doc, propose(doc, catalog, revised, base, layout));
  const parts = (item) => readDesign(doc).objects.filter((object) => object.item === `generic/${item}`);
  const told = () => readDesign(doc).findings.map(({ rule, message }) => `${rule}: ${message}`);
  return { doc, again, parts, told };
}

const placeOf = ({ mates: { axis } }) => [Number(axis.x), Number(axis.y)];
const [plain, oneWindow, twoWindows] = [[], [180], [0, 180]].map((turns) => product(turns));

describe.each([
  ["this release's ids", undefined],
  ["the ordinal ids of release 0.1.0", withOrdinalIds],
])("with %s", (_, stored) => {
  test("an edit stays on its slide when another comes before it, is left out with its window, and comes back", () => {
    const { doc, again, parts, told } = project(oneWindow, stored);
    const [head] = parts("slide-head");
    setField(doc, head.id, "params.travel", "11");
    const heads = () => parts("slide-head").map(({ name, params }) => [params.bearing, params.travel === "11", name]);
    again(twoWindows);
    expect([heads(), told()]).toEqual([
      [
        ["0", false, "Slide 2 head"],
        [head.params.bearing, true, "Slide 1 head"],
      ],
      [],
    ]);

    again(plain);
    expect(readDesign(doc).objects.filter(({ name }) => name.startsWith("Slide"))).toEqual([]);
    expect(told()).toEqual([expect.stringMatching(/^left-out: .*: travel of Slide 1 head\./)]);
    again(oneWindow);
    expect([heads(), told()]).toEqual([[[head.params.bearing, true, "Slide 1 head"]], []]);
  });

  test("edits and deletions of pins stay in their places, or are reported", () => {
    const { doc, again, parts, told } = project(plain, stored);
    const before = parts("ejector-pin");
    for (const pin of before.slice(1)) setField(doc, pin.id, "attributes.was", placeOf(pin).join());
    deleteObjects(doc, [before[0].id]);
    again();
    expect([parts("ejector-pin").map(placeOf), told()]).toEqual([before.slice(1).map(placeOf), []]);

    // The first pin's seat goes, and every other moves up in the order.
    const holed = product([], placeOf(before[0]));
    again(holed);
    const edited = parts("ejector-pin").filter(({ attributes }) => attributes.was);
    expect(edited).toHaveLength(before.length - 1);
    for (const pin of edited) {
      const [was, now] = [pin.attributes.was.split(",").map(Number), placeOf(pin)];
      expect(Math.hypot(now[0] - was[0], now[1] - was[1])).toBeLessThanOrEqual(2);
    }
    expect(told()).toContainEqual(expect.stringMatching(/^deleted: A deleted part, Ejector pin 1,/));
    const names = parts("ejector-pin").map(({ name }) => name);
    expect(new Set(names).size).toBe(names.length);
  });
});

test("a changed pin that matches nothing is kept and reported, the rest keep clear of it, and deleting it ends the matter", () => {
  const { doc, again, parts, told } = project(plain);
  const [pin] = parts("ejector-pin");
  setField(doc, pin.id, "params.bearing", "12");
  const wider = measureImpression(model((solids) => solids.cube([52, 70, 2]).translate([-26, -35, 0])));
  again(wider);
  expect(told()).toEqual([expect.stringMatching(/^kept: Ejector pin 1 .*: bearing of Ejector pin 1\./)]);
  const assembly = new Assembly(readDesign(doc), catalog, wider);
  const [x, y] = placeOf(pin);
  for (const other of parts("ejector-pin").filter(({ id }) => id !== pin.id))
    expect(Math.hypot(placeOf(other)[0] - x, placeOf(other)[1] - y)).toBeGreaterThan(
      (assembly.value(pin.id, "head") + assembly.value(other.id, "head")) / 2 + 1,
    );
  expect(checkMould(assembly).filter(({ severity }) => severity === "error")).toEqual([]);
  deleteObjects(doc, [pin.id]);
  again(wider);
  expect(told()).toEqual([]);
});

test("every numbered kind is found again: ordinal ids stay as they are, and nothing is written", () => {
  const tub = measureImpression(
    model((solids) =>
      solids
        .cube([110, 130, 50])
        .subtract(solids.cube([106, 126, 49]).translate([2, 2, -1]))
        .translate([-55, -65, 0]),
    ),
  );
  const { doc, again, parts, told } = project(tub, withOrdinalIds, "three-plate");
  for (const item of ["ejector-pin", "vent", "support-pillar", "baffle", "puller-bolt", "plate-latch", "water-line"])
    expect([item, parts(item).length > 0]).toEqual([item, true]);
  const state = Y.encodeStateVector(doc);
  again();
  expect(Y.encodeStateVector(doc)).toEqual(state);

  // A circuit that is kept for its edits keeps its baffles, less the one that was deleted.
  const baffles = parts("baffle");
  deleteObjects(doc, [baffles[0].id]);
  setField(doc, "core-water", "params.feed", "16");
  again();
  const stands = ({ id, mates }) => [id, mates.axis];
  expect([parts("baffle").map(stands), told()]).toEqual([baffles.slice(1).map(stands), []]);
}, 60_000);

test("an edited gate goes with its runner, and is reported", () => {
  const { doc, again, parts, told } = project(plain);
  again(plain, { gate: "edge" });
  setField(doc, "gate", "params.width", "2");
  again(plain, { gate: "direct" });
  expect([parts("edge-gate"), told()]).toEqual([[], [expect.stringMatching(/^left-out: .*width of Edge gate/)]]);
});
