import { Assembly, captureBase } from "@toolroom/assembly";
import { baseObjects } from "@toolroom/catalog";
import { addObject, applyProposal, readDesign } from "@toolroom/document";
import { expect, test } from "vitest";
import { catalog, engine, errors, faults, mould, sample, solidOf } from "./workbench.ts";

const families = catalog.bases.map((family) => [`${family.supplier}/${family.type}`, family]);

test("two catalogues offer every type, from size 1515", () => {
  const TYPES = [
    "three-plate",
    "three-plate-support",
    "two-plate",
    "two-plate-stripper",
    "two-plate-support",
    "two-plate-support-stripper",
    "two-plate-two-stage",
  ];
  for (const supplier of ["generic", "generic-euro"])
    expect(
      catalog.bases.filter((family) => family.supplier === supplier).map(({ type, sizes }) => [type, sizes[0].name]),
    ).toEqual(TYPES.map((type) => [type, "1515"]));
});

test.each(families)("every size of %s solves with no finding, each part located", (_, family) => {
  for (const size of family.sizes) {
    const objects = baseObjects({ family, size }).map((object) => ({ ...object, edited: [] }));
    const assembly = new Assembly({ objects, items: [] }, catalog);
    const loose = assembly.instances.filter(({ object }) => assembly.placement(object.id).freedoms.slide.length > 0);
    expect([size.name, assembly.findings, loose]).toEqual([size.name, [], []]);
  }
});

// Room is tightest in the shortest base of each width. The types take turns, so that every width and type is built.
test.each(families)("%s builds with no fault where room is tightest", async (name, family) => {
  const shortest = family.sizes.filter(({ values }, i) => values.width !== family.sizes[i - 1]?.values.width);
  const turn = catalog.bases.indexOf(family) % 6;
  for (const size of shortest.filter((_, i) => i === 0 || i % 6 === turn))
    expect([size.name, (await (await mould(undefined, `${name}:${size.name}`)).build()).findings]).toEqual([
      size.name,
      [],
    ]);
});

test("a larger base has more screws, and the paper's edit gives six guide pins with their holes", async () => {
  const count = (build, category) => build.parts.filter((part) => part.category === category).length;
  const small = await (await mould(undefined, "two-plate:1515")).build();
  const { set, build: make } = await mould(undefined, "two-plate:7580");
  expect(count(await make(), "screw")).toBeGreaterThan(count(small, "screw"));

  for (const [key, value] of Object.entries({ n_y: 3, dis_x: 540, dis_y: 614 })) set("guide-pattern", key, value);
  const build = await make();
  expect([count(build, "guide-pin"), count(build, "guide-bush")]).toEqual([6, 6]);
  for (const plate of ["a-plate", "b-plate"])
    for (const x of [-270, 270]) for (const y of [-305, 0, 307]) expect(solidOf(build, plate).ray(x, y)).toEqual([]);

  set("guide-pattern", "dis_x", 430);
  set("guide-pattern", "dis_y", 730);
  expect(faults(await make()).map(({ message }) => message)).toContainEqual(
    expect.stringMatching(/(Guide pin.*Return pin|Return pin.*Guide pin)/),
  );
});

test("another type and size regenerates in place, and keeps a person's parts and values", async () => {
  const { doc, set, propose, build: make, assembly } = await mould(sample);
  set("a-plate", "thickness", 88);
  const hole = addObject(doc, { type: "form", kind: "hole", parent: "bottom-clamp", params: { u: "40" } });
  const ids = async (base) => {
    await propose(base);
    const build = await make();
    expect([base, errors(build)]).toEqual([base, []]);
    expect(assembly(build).value("a-plate", "thickness")).toBe(88);
    expect([assembly(build).object(hole).parent, solidOf(build, "bottom-clamp").ray(40, 0)]).toEqual([
      "bottom-clamp",
      [],
    ]);
    return build.parts.map(({ id }) => id);
  };
  expect(await ids("two-plate-support-stripper:2535")).toEqual(
    expect.arrayContaining(["support-plate", "stripper-plate"]),
  );
  const euro = await ids("generic-euro/three-plate");
  expect(["runner-plate", "index-pin", "support-plate"].map((id) => euro.includes(id))).toEqual([true, true, false]);
});

test("a captured base carries its edits and added parts into another project, without the product", async () => {
  const { doc, set, build, assembly } = await mould(sample);
  set("guide-pattern", "offset", 4);
  addObject(doc, { type: "form", kind: "slot", parent: "top-clamp", params: { u: "100" } });
  const source = assembly(await build());
  const saved = {
    supplier: "team",
    type: "mine",
    name: "Mine",
    plates: [],
    objects: captureBase(source),
    sizes: [{ name: "2027", values: {} }],
  };

  const other = await mould();
  applyProposal(
    other.doc,
    await engine.propose(readDesign(other.doc), other.assets, { base: "team/mine", bases: [saved] }),
  );
  const copy = other.assembly();
  expect([copy.findings, copy.object("product"), copy.object("core-insert")]).toEqual([[], undefined, undefined]);
  for (const [id, key] of [
    ["guide-pattern", "offset"],
    ["a-plate", "thickness"],
    ["riser", "thickness"],
  ])
    expect(copy.value(id, key)).toBe(source.value(id, key));
  expect(copy.instances.find(({ id }) => id === "top-clamp").shape.features).toHaveLength(1);
});
