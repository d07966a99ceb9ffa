import { Assembly, recallImpression } from "@toolroom/assembly";
import { addObject, deleteObjects, readDesign, setField } from "@toolroom/document";
import { writeStl } from "@toolroom/formats";
import { meshVolume, verticalRays } from "@toolroom/geometry";
import { measurementsOf } from "@toolroom/model";
import { describe, expect, test } from "vitest";
import * as Y from "yjs";
import { cover, latchedCover, model, randomShell } from "../../moulding/test/split/products.ts";
import { buildFolder } from "../src/index.ts";
import { clashes } from "./opening.ts";
import { catalog, engine, errors, mould, partOf, solidOf } from "./workbench.ts";

const moulded = (mesh, pull = [0, 0, 1]) => mould({ bytes: writeStl(mesh), fileName: "part.stl" }, undefined, { pull });
const trapped = ({ products: [{ split }] }) =>
  split.undercuts.reduce((sum, hash) => sum + meshVolume(engine.mesh(hash)), 0);
const messages = (build) => errors(build).map(({ message }) => message);
const heads = ({ products: [{ split }] }) => split.actions.map(({ part }) => part);

let designed: Uint8Array | undefined;

/** A fresh copy of one proposed mould. */
async function latched() {
  const mesh = latchedCover();
  designed ??= Y.encodeStateAsUpdate((await moulded(mesh)).doc);
  const doc = new Y.Doc();
  Y.applyUpdate(doc, designed);
  const assembly = (build) => new Assembly(readDesign(doc), catalog, recallImpression(measurementsOf(build)));
  return {
    doc,
    assembly,
    set: (id, key, value) => setField(doc, id, `params.${key}`, String(value)),
    build: () => engine.build(readDesign(doc), async () => writeStl(mesh)),
  };
}

describe("a cover with a window and a catch", () => {
  test("gets a slide and a lifter, and opens and ejects with nothing in the way", async () => {
    const { build, assembly } = await latched();
    const built = await build();
    expect([messages(built), heads(built)]).toEqual([[], ["slide-1-head", "lifter-1"]]);
    expect(trapped(built)).toBeLessThan(0.1);
    expect(built.parts.map(({ id }) => id)).toEqual(
      expect.arrayContaining(
        ["body", "guide-1", "guide-2", "pin", "wedge", "retainer"].map((role) => `slide-1-${role}`),
      ),
    );
    expect(clashes(built, assembly(built), [1, 4, 10, 25], [0.1, 0.5, 1, 1.2])).toEqual([]);

    // 2 of wall, 0.3 of pilot and 2 to spare; 1.2 of catch and 1.5 to spare.
    const [slide, lifter] = buildFolder(built, engine.mesh, []).report.split.actions;
    expect(slide.travel).toBeGreaterThan(4.3);
    expect(slide.travel).toBeLessThan(5.6);
    expect(lifter.travel).toBeGreaterThan(2.7);
    expect(lifter.travel).toBeLessThan(3.6);
    expect([slide.direction[2], lifter.direction[2]]).toEqual([0, 0]);
  });

  test("its pin stays in the slide for the whole travel, and its lifter's angle follows the stroke", async () => {
    const { build, assembly, set } = await latched();
    set("slide-1-head", "travel", 12);
    set("slide-1-body", "angle", 15);
    set("ejector-stroke", "value", 50);
    const built = await build();
    // The slide stops where the pin's full diameter leaves the top of its hole.
    const engaged = solidOf(built, "slide-1-body").box.max[2] - solidOf(built, "slide-1-pin").box.min[2];
    const pulled = (engaged - 5) * Math.tan(Math.PI / 12);
    expect(pulled).toBeGreaterThan(12);
    expect(pulled).toBeLessThan(13);
    expect(assembly(built).value("lifter-1", "angle")).toBe(3.1);
    expect(clashes(built, assembly(built), [20, 45], [1])).toEqual([]);
  });

  test.each([
    ["slide-1-head", "travel", 1, /Slide 1 head still holds the product after its 1 mm.*Give it (4.5|5) mm/],
    ["slide-1-head", "foot", 3, /Slide 1 head lies over cavity steel/],
    ["slide-1-head", "tip", 19, /mm³ of undercut.* deep, is formed by no half/],
    ["lifter-1", "top", 17.5, /Lifter 1 runs into the core/],
    ["lifter-1", "angle", 1, /Lifter 1 still holds the product/],
    ["slide-1-head", "travel", 90, /Slide 1 body needs .* more of B plate/],
  ])("with %s's %s at %d, it is an error", async (id, key, value, message) => {
    const { build, set } = await latched();
    set(id, key, value);
    expect(messages(await build())).toContainEqual(expect.stringMatching(message));
  });

  test("too short a travel, which the build reports, is also a clash", async () => {
    const { build, assembly, set } = await latched();
    set("slide-1-head", "travel", 1);
    const built = await build();
    expect(clashes(built, assembly(built), [], [0.1])).toEqual([expect.stringMatching(/^product and slide-1-head/)]);
  });

  test("a pin through the lifter or the slide's body is an error, not a hole", async () => {
    const { doc, build } = await latched();
    const before = await build();
    for (const [name, id] of [
      ["First", "lifter-1"],
      ["Second", "slide-1-body"],
    ]) {
      const { min, max } = solidOf(before, id).box;
      const [x, y] = [0, 1].map((k) => String((min[k] + max[k]) / 2));
      addObject(doc, {
        type: "part",
        name,
        item: "generic/return-pin",
        params: { L: "150" },
        place: { x, y, z: "-140" },
      });
    }
    const found = messages(await build());
    expect(found).toContainEqual(expect.stringMatching(/(Lifter 1 runs into First|First runs into Lifter 1)/));
    expect(found).toContainEqual(expect.stringMatching(/Second is .* in the way of Slide 1 body/));
  });

  test("an ejector pin that clears the lifter when closed, but not as they rise, is an error", async () => {
    const { build, assembly, doc } = await latched();
    deleteObjects(doc, ["core-cooling"]);
    const before = await build();
    const [{ box }, core] = [solidOf(before, "lifter-1"), partOf(before, "core-insert").frame.origin];
    const way = Math.sign(before.products[0].split.actions[1].direction[1]);
    const y = box[way > 0 ? "max" : "min"][1] + way * (assembly(before).value("ejector-1", "d") / 2 + 1);
    setField(doc, "ejector-1", "mates.axis.x", "0");
    setField(doc, "ejector-1", "mates.axis.y", String(y - core[1]));
    const built = await build();
    expect(messages(built)).toContainEqual(expect.stringMatching(/Ejector pin 1 is .* of Lifter 1 as they rise/));
    expect(clashes(built, assembly(built), [], [1])).toEqual([expect.stringMatching(/ejector-1 and lifter-1/)]);
  });

  test("without its actions the undercuts are an error again, and nothing else is", async () => {
    const { doc, build } = await latched();
    deleteObjects(doc, ["slide-1", "slide-1-drive", "lifter-1", "lifter-1-rod"]);
    const built = await build();
    expect(errors(built).map(({ code }) => code)).toEqual(["undercut"]);
    // The window is 10 × 5 × 2, and the space over the catch 8 × 14 × 1.05 on average.
    expect(trapped(built) / (100 + 8 * 14 * 1.05)).toBeCloseTo(1, 1);
  });
});

test("a long cross hole is cored from both ends, at its own angle", async () => {
  const block = model((solids) =>
    solids.cube([40, 60, 14], true).subtract(solids.cylinder(90, 3, 3, 32, true).rotate([0, 90, 20])),
  );
  const { build, assembly } = await moulded(block);
  const built = await build();
  expect(messages(built)).toEqual([]);
  const [first, second] = built.products[0].split.actions.map(({ direction }) => direction);
  expect(Math.abs(first[0])).toBeCloseTo(Math.cos(Math.PI / 9), 3);
  expect(second).toEqual(first.map((part) => expect.closeTo(-part, 6)));
  expect(clashes(built, assembly(built), [3, 30, 70], [1])).toEqual([]);
});

test("a lifter reaches a catch over a stepped rim with a nose, and its mirror image frees the opposite one", async () => {
  const stepped = cover((shell, solids) =>
    solids.union([
      shell,
      ...[0, 180].map((turn) =>
        solids
          .cube([1.5, 8, 5])
          .translate([16.5, -4, -3])
          .add(solids.cube([1, 8, 2]).translate([17.9, -4, 0]))
          .rotate([0, 0, turn]),
      ),
    ]),
  );
  const { doc, build, assembly } = await moulded(stepped);
  const built = await build();
  expect([messages(built), heads(built)]).toEqual([[], ["lifter-1", "lifter-2"]]);
  expect(clashes(built, assembly(built), [], [0.1, 1])).toEqual([]);

  deleteObjects(doc, ["lifter-2", "lifter-2-rod"]);
  const mirror = addObject(doc, { type: "feature", kind: "mirror", name: "Mirror" });
  for (const id of ["lifter-1", "lifter-1-rod"]) setField(doc, id, "pattern", mirror);
  const mirrored = await build();
  expect(messages(mirrored)).toEqual([]);
  expect(mirrored.products[0].split.actions.map(({ direction }) => direction[0]).sort()).toEqual([-1, 1]);
});

test("neighbouring windows share a slide", async () => {
  const windows = cover((shell, solids) =>
    solids.difference([shell, ...[-14, 6].map((y) => solids.cube([6, 6, 4]).translate([16, y, 8]))]),
  );
  const built = await (await moulded(windows)).build();
  expect([messages(built), heads(built)]).toEqual([[], ["slide-1-head"]]);
});

test("a hollow behind a narrow neck gets no action and stays an error; a pinhole gets a slide", async () => {
  const flask = model((solids) =>
    solids.difference([
      solids.cylinder(15, 15, 15, 48),
      solids.cylinder(13, 2, 2, 48),
      solids.cylinder(11, 13, 13, 48).translate([0, 0, 2]),
    ]),
  );
  const built = await (await moulded(flask)).build();
  expect(heads(built)).toEqual([]);
  expect(messages(built)).toEqual([expect.stringMatching(/undercut/)]);

  const pinhole = cover((shell, solids) => shell.subtract(solids.cube([6, 0.9, 0.9]).translate([16, 0, 8])));
  const clean = await (await moulded(pinhole)).build();
  expect([messages(clean), heads(clean)]).toEqual([[], ["slide-1-head"]]);
});

test("a shut-off in the document moves where the halves meet, until it is deleted", async () => {
  const washer = model((solids) => solids.cylinder(6, 15, 14.5, 32).subtract(solids.cylinder(6, 3, 3, 24)));
  const { doc, build } = await moulded(washer);
  const coreTop = async () => verticalRays(engine.mesh((await build()).products[0].split.core))(0, 0)[0][1];
  const id = addObject(doc, { type: "feature", kind: "shut_off", name: "Shut-off", params: { x: "1", y: "0" } });
  expect(await coreTop()).toBe(0);
  deleteObjects(doc, [id]);
  expect(await coreTop()).toBeCloseTo(6.03, 1);
});

test.each(["core", "cavity"])(
  "a sub-insert takes exactly what the %s gives up, and its pins pass through it",
  async (side) => {
    const { doc, build } = await latched();
    deleteObjects(doc, [`${side}-cooling`]);
    const before = await build();
    const insert = `${side}-insert`;
    const [x, y] = partOf(before, "ejector-1").frame.origin;
    const id = addObject(doc, {
      type: "part",
      name: "Sub-insert",
      item: `generic/${side}-sub-insert`,
      params: { depth: `[${insert}]::height`, width: "7.8", length: "7.8" },
      place: { x: String(x), y: String(y) },
    });
    const after = await build();
    expect(messages(after)).toEqual([]);
    expect(partOf(after, id).volume).toBeGreaterThan(1500);
    // Half of the Ø7 pocket round its Ø6 heel, whose facets lie 0.013 mm inside on average.
    const play = (Math.PI / 2) * (3.487 ** 2 - 2.987 ** 2) * 5;
    const left = partOf(after, id).volume + partOf(after, insert).volume;
    expect(left + play).toBeCloseTo(partOf(before, insert).volume, 0);
    expect(solidOf(after, id).ray(x, y)).toHaveLength(side === "core" ? 0 : 1);
  },
);

test.each([1, 2, 4])("the shell of seed %i gets slides for its windows, and opens", async (seed) => {
  const shell = randomShell(seed, "any");
  const { build, assembly } = await moulded(shell.mesh, shell.axis);
  const built = await build();
  expect(messages(built)).toEqual([]);
  expect(heads(built).length).toBeGreaterThan(0);
  expect(trapped(built)).toBeLessThan(0.02 * shell.trapped);
  expect(clashes(built, assembly(built), [2, 15], [1])).toEqual([]);
});
