import { machine } from "@toolroom/cam";
import { addObject, deleteObjects } from "@toolroom/document";
import { offOutline, placePoint } from "@toolroom/model";
import { sketchedInsert } from "@toolroom/moulding/editing";
import { describe, expect, test } from "vitest";
import { model } from "../../moulding/test/split/products.ts";
import { drawingList } from "../src/outputs/drawings/list.ts";
import { proposed } from "./running.ts";
import { engine, errors, faults, partOf, solidOf } from "./workbench.ts";

/** A tray, open downwards. It has a Ø2 × 9 hole and a Ø6 × 9 one in thick pads, a rib 1.2 × 12 × 20, and a low one. */
const tray = () =>
  model((solids) => {
    const block = (x, y, width, length, from) =>
      solids.cube([width, length, 15 - from], true).translate([x, y, (15 + from) / 2]);
    const hole = (x, d) => solids.cylinder(10, d / 2, d / 2, 48).translate([x, 14, 2]);
    const shell = solids
      .cube([80, 60, 16], true)
      .translate([0, 0, 8])
      .subtract(block(0, 0, 76, 56, 0).translate([0, 0, -1]));
    const added = [
      block(-20, 14, 22, 10, 3),
      block(20, 14, 10, 10, 3),
      block(0, -10, 20, 1.2, 2),
      block(-25, -10, 1.2, 20, 11),
    ];
    return solids
      .union([shell, ...added])
      .subtract(hole(-20, 2))
      .subtract(hole(20, 6));
  });

const fresh = proposed(tray);
const piecesIn = ({ parts }) => parts.filter(({ id }) => /^(core-pin|sub-insert)/.test(id));
const finishedIn = (build, part) =>
  build.setups
    .filter((setup) => setup.part === part && (setup.role === "wire" || setup.side === "bottom"))
    .flatMap(
      (setup) =>
        machine(setup, engine.mesh(setup.mesh), { milled: setup.milled && engine.mesh(setup.milled) }).findings,
    );

describe("a tray with a slender core and a deep rib", () => {
  test("gets a pin for the one, and a joint along the bottom of the other", async () => {
    const { build, doc, assembly } = await fresh();
    const built = await build();
    const [pin, block] = piecesIn(built);
    expect(piecesIn(built).map(({ category }) => category)).toEqual(["core-pin", "insert"]);
    expect(faults(built).filter(({ code }) => code !== "draft")).toEqual([]);

    // The product shrinks by 0.5 %. Its hole's end is the pin's tip, and the core has nothing there.
    const [plastic, steel] = ["product", pin.id].map((id) => solidOf(built, id));
    const [x, y] = pin.frame.origin;
    expect(Math.hypot(x, y)).toBeCloseTo(1.005 * Math.hypot(20, 14), 1);
    expect(steel.ray(x, y)[0][1]).toBeCloseTo(plastic.ray(x, y)[0][0], 3);
    expect(solidOf(built, "core-insert").ray(x, y)).toEqual([]);

    // Under the rib's middle, one flank is the sub-insert's and the other the core's.
    const [own, rest] = [0.3, -0.3].map((u) => placePoint(block.frame, [block.box.min[0] + u, 0, 0]));
    for (const [id, [u, v]] of [
      [block.id, own],
      ["core-insert", rest],
    ]) {
      const [[from, to]] = plastic.ray(u, v);
      expect(to - from).toBeCloseTo(1.005 * 14, 2);
      expect(solidOf(built, id).ray(u, v).at(-1)[1]).toBeCloseTo(from, 3);
    }
    expect(drawingList(assembly(built), built).flatMap(({ parts }) => parts)).toEqual(
      expect.arrayContaining([pin.id, block.id]),
    );
    expect(faults({ findings: finishedIn(built, "core-insert") })).toEqual([]);

    deleteObjects(doc, [pin.id, block.id]);
    expect(solidOf(await build(), "core-insert").ray(x, y)).toHaveLength(1);
  });

  test.each(["core", "cavity"])("takes a sketched L out of its %s, and the pocket is wire-cut", async (side) => {
    const { build, doc } = await fresh();
    deleteObjects(doc, [`${side}-cooling`, "parting-relief"]);
    const before = await build();
    // Clockwise, on the flat beside the product.
    const outline = [
      [-10, 36],
      [-10, 46],
      [-4, 46],
      [-4, 41],
      [8, 41],
      [8, 36],
    ].map(([x, y]) => [y, 24 - x]);
    const id = addObject(doc, sketchedInsert(side, "L", outline));
    const after = await build();
    expect(errors(after)).toEqual([]);
    const { min, max } = solidOf(after, id).box;
    const [area, halfHeel] = [18 * 5 + 6 * 5, (Math.PI * 3 ** 2 * 5) / 2];
    expect(partOf(after, id).volume / (area * (max[2] - min[2]) + halfHeel)).toBeCloseTo(1, 3);
    const lost = partOf(before, `${side}-insert`).volume - partOf(after, `${side}-insert`).volume;
    expect(lost / (area * (max[2] - min[2]) + (Math.PI * 3.5 ** 2 * 5) / 2)).toBeCloseTo(1, 3);

    const setup = after.setups.find(({ part, role }) => part === `${side}-insert` && role === "wire");
    const slot = setup.slots.find((each) => each.outline);
    const program = machine(setup, engine.mesh(setup.mesh), {});
    expect(program.findings).toEqual([]);
    expect(slot.outline).toHaveLength(6);
    for (const [x, y] of outline)
      expect(Math.abs(offOutline(slot.outline, ...placePoint(setup.toProgram, [x, y, 0]).slice(0, 2)))).toBeLessThan(
        1e-6,
      );
  });
});

test("an outline that crosses itself is refused", () => {
  const bow = [
    [0, 0],
    [10, 10],
    [10, 0],
    [0, 12],
  ];
  expect(() => sketchedInsert("core", "Bow", bow)).toThrow("crosses itself");
});
