import { Assembly } from "@toolroom/assembly";
import { loadCatalog } from "@toolroom/catalog";
import { initDocument, readDesign } from "@toolroom/document";
import { loadKernel, meshBox, withKernel } from "@toolroom/geometry";
import { expect, test } from "vitest";
import * as Y from "yjs";
import { planSideActions } from "../src/side-actions/propose.ts";
import { sortPieces } from "../src/side-actions/side-cores.ts";
import { fingerStress, roundModulus, thrustsOf } from "../src/side-actions/slides/loads.ts";
import { thinSteelOn } from "../src/side-actions/slides/thin-steel.ts";
import { findParting } from "../src/split/index.ts";
import { model } from "./split/products.ts";

await loadKernel();
const doc = new Y.Doc();
initDocument(doc, "Slides");
const assembly = new Assembly(readDesign(doc), loadCatalog());

function plan(build) {
  const mesh = model(build);
  const box = meshBox(mesh);
  const block = { min: [-50, -50, box.min[2] - 25], max: [50, 50, box.max[2] + 25] };
  const { planned, left } = planSideActions(assembly, box, block, findParting(mesh));
  expect(left.length).toBe(0);
  return planned.map(({ position }) => position).sort((a, b) => a.bearing - b.bearing);
}

const alongX = (solids, length, radius) => solids.cylinder(length, radius, radius, 32, true).rotate([0, 90, 0]);

test("a knuckle on the parting line gets one pin, which the plastic grips over its whole bore", () => {
  const [pin, ...others] = plan((solids) =>
    solids
      .cube([40, 20, 2])
      .translate([-20, -22, 0])
      .add(alongX(solids, 20, 3))
      .subtract(alongX(solids, 22, 1.5)),
  );
  expect([pin.head, others]).toEqual([undefined, []]);
  expect(pin).toMatchObject({ across: 0, top: 0, width: 3.4 });
  expect(pin.gripped / (Math.PI * 3 * 20)).toBeCloseTo(1, 1);
  expect(pin.travel).toBeGreaterThanOrEqual(22);
});

test("a tee that lies flat gets a pin for each of its three bores, and the branch ends on the run", () => {
  const tee = (solids, radius, more) =>
    alongX(solids, 50 + more, radius).add(
      alongX(solids, 20 + more, radius - 1)
        .translate([10 + more / 2, 0, 0])
        .rotate([0, 0, 90]),
    );
  const pins = plan((solids) => tee(solids, 8, 0).subtract(tee(solids, 6, 2)));
  expect(pins.map(({ bearing, order, head }) => [bearing, order, head])).toEqual([
    [0, 0, undefined],
    [90, 1, undefined],
    [180, 0, undefined],
  ]);
});

test("a bobbin gets two slides that meet on its axis, and leave its bore to the halves", () => {
  const slides = plan((solids) =>
    solids
      .union([
        solids.cylinder(16, 6, 6, 32),
        ...[0, 15].map((z) => solids.cylinder(1, 12, 12, 32).translate([0, 0, z])),
      ])
      .subtract(solids.cylinder(16, 4, 4, 32)),
  );
  expect(slides.map(({ bearing }) => bearing % 180)).toEqual([slides[0].bearing, slides[0].bearing]);
  for (const { tip, head, travel } of slides) {
    expect(Math.abs(tip)).toBeLessThan(0.05);
    expect(head.notch).toBeCloseTo(10, 0);
    expect(travel).toBeGreaterThan(Math.sqrt(12 ** 2 - 5 ** 2));
  }
});

test("a side core that wraps the product in half a millimetre of steel is reported, and one of a millimetre is not", () => {
  const product = model((solids) => solids.cube([10, 10, 10]));
  const said = (wall) => {
    const room = model((solids) => solids.cube([15, 10 + 2 * wall, 14]).translate([5, -wall, -2]));
    const mesh = model((solids) =>
      solids
        .cube([15, 10 + 2 * wall, 14])
        .translate([5, -wall, -2])
        .subtract(solids.cube([10, 10, 10])),
    );
    return thinSteelOn({ action: { id: "slide", name: "Slide", room }, mesh }, product).map(({ values }) => values);
  };
  const [{ area, thickness }] = said(0.5);
  expect([area / (2 * 5 * 10), thickness]).toEqual([expect.closeTo(1, 1), expect.closeTo(0.5, 2)]);
  expect(said(1)).toEqual([]);
});

test.each([
  [20, 1],
  [45, 0],
])("a side core that runs out on the product at %i° has %i lips", (degrees, lips) => {
  const rise = 8 * Math.tan((degrees * Math.PI) / 180);
  const outline = [
    [2, 10],
    [10, 10],
    [10, 10 + rise],
  ];
  const mesh = model((solids) => solids.hull([0, 40].flatMap((y) => outline.map(([x, z]) => [x, y, z]))));
  const product = model((solids) => solids.cube([10, 40, 10]));
  expect(thinSteelOn({ action: { id: "slide", name: "Slide", room: mesh }, mesh }, product)).toHaveLength(lips);
});

test("a pin's stress and a cylinder's thrusts are the textbook's", () => {
  // 1 kN to draw, through 18° and twice 6° of friction, on an arm of 7 mm, and Ø10.
  expect(fingerStress(500, 18, 12, roundModulus(10))).toBeCloseTo(86.6, 1);
  expect(thrustsOf(20, 10)).toEqual([expect.closeTo(4398, 0), expect.closeTo(3299, 0)]);
});

test("a slot that rises by 4° is cored along its floor, and the core runs on to where its cylinder clears the parting", () => {
  const [core, ...others] = plan((solids) =>
    solids
      .cube([30, 30, 20])
      .translate([-15, -15, 0])
      .subtract(solids.cube([24, 6, 3], true).rotate([0, -4, 0]).translate([15, 0, 14])),
  );
  expect([core.drive, core.bearing, core.tilt, others]).toEqual(["cylinder", 0, expect.closeTo(4, 1), []]);
  // The cylinder that can draw it is Ø32, and needs 5 mm of plate under it. The insert ends at X 50.
  const seat = core.top + Math.tan((4 * Math.PI) / 180) * (50 - core.tip + core.beyond + core.travel);
  expect([core.beyond > 0, seat]).toEqual([true, expect.closeTo(16 + 5, 0)]);
});

test("a film of steel is dropped, unless rays would miss it somewhere", () => {
  const looseWith = (bump) =>
    withKernel(({ Manifold }) => {
      const film = Manifold.cube([20, 20, 0.005]).add(Manifold.cube([0.4, 0.4, bump]));
      return sortPieces(film.add(Manifold.cube([5, 5, 5]).translate([30, 0, 0]))).loose.length;
    });
  expect([0.02, 0.1].map(looseWith)).toEqual([0, 1]);
});
