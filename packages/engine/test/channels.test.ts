import { addObject, pinItem, setField } from "@toolroom/document";
import { verticalRays } from "@toolroom/geometry";
import { IDENTITY, itemSchema, localPoint, placePoint } from "@toolroom/model";
import { ventAt } from "@toolroom/moulding/editing";
import { describe, expect, test } from "vitest";
import { surveyStretch } from "../../moulding/src/feed/course.ts";
import { builtRecipes } from "../src/steel/recipe.ts";
import { flooder } from "./flood.ts";
import { bridge } from "./products.ts";
import { catalog, engine, errors, mould, partOf } from "./workbench.ts";

const start = () => mould(bridge, "two-plate", { pull: [0, 0, 1] });
const rulesOf = (build) => errors(build).map(({ code, rule }) => `${code} ${rule}`);

/** Along a channel's middle, by rays through the steel: the split's height, and how much each finished insert has lost there. */
function sectionsOf(build, id, from, to) {
  const { frame, box } = build.channels.find(({ object }) => object === id);
  const [cavity, core] = ["cavity-insert", "core-insert"].map((insert) => partOf(build, insert));
  const [split, above, below] = [build.products[0].split.core, cavity.mesh, core.mesh].map((hash) =>
    verticalRays(engine.mesh(hash)),
  );
  return Array.from({ length: 20 }, (_, i) => {
    const at = placePoint(frame, [from + ((to - from) * (i + 0.37)) / 20, (box.min[1] + box.max[1]) / 2 + 0.013, 0]);
    const [x, y] = localPoint(core.frame, at);
    const level = split(x, y).at(-1)[1];
    return { level, cavity: above(x, y)[0][0] - level, core: level - below(x, y).at(-1)[1] };
  });
}

test("a vent's land may lie on a slope, but not across a corner", () => {
  const over = (face, kind) => surveyStretch(face, IDENTITY, { x: [0, 1.5], y: [-2, 2], kind }).hindrance?.rule;
  const [slope, corner] = [(_, y) => 0.3 * y, (_, y) => 0.3 * Math.abs(y)];
  expect([over(slope, "land"), over(corner, "land"), over(corner, "channel")]).toEqual([
    undefined,
    "uneven-land",
    undefined,
  ]);
});

describe("over a stepped or curved parting surface", () => {
  test("every vent, proposed or added, is as deep as it is said to be all along, and on no drawing as a flat pocket", async () => {
    const { doc, build: make, assembly } = await start();
    expect(rulesOf(await make())).toEqual([]);
    const added = [ventAt("Level", 0, 0), ventAt("Round", 180, 4)].map((vent) => addObject(doc, vent));
    const build = await make();
    expect(rulesOf(build)).toEqual([]);
    const vents = build.channels.filter(({ category }) => category === "vent").map(({ object }) => object);
    expect(vents.length).toBeGreaterThan(added.length);
    for (const id of vents) {
      const [edge, end] = ["edge", "end"].map((key) => assembly(build).value(id, key));
      const [land, relief] = [sectionsOf(build, id, edge + 0.05, edge + 1.4), sectionsOf(build, id, edge + 1.6, end)];
      for (const { cavity } of land) expect(Math.abs(cavity - 0.03)).toBeLessThan(0.005);
      // Beyond the land it opens into the relief, which is deeper.
      const opens = relief.findIndex(({ cavity }) => cavity > 0.75);
      expect(opens).toBeGreaterThan(0);
      for (const [i, { cavity }] of relief.entries())
        expect(Math.abs(cavity - (i < opens ? 0.5 : 1))).toBeLessThan(0.1);
      for (const { core } of [...land, ...relief]) expect(core).toBeCloseTo(0, 4);
      if (added.includes(id)) expect([land[0].level > 4, relief.at(-1).level]).toEqual([true, 0]);
    }
    const { cuts } = builtRecipes(assembly(build), engine.mesh)(partOf(build, "cavity-insert"));
    expect(cuts.filter(({ source }) => added.includes(source?.instance.id)).map(({ pockets }) => pockets)).toEqual([
      [],
      [],
    ]);
  }, 60_000);

  test("a runner is half in each side up to its gate, and the melt fills the impression and nothing else", async () => {
    const { doc, set, propose, build: make, assembly } = await start();
    setField(doc, "layout", "choices.gate", "edge");
    setField(doc, "layout", "params.side", "0");
    set("gate-y", "value", 0);
    await propose();
    const build = await make();
    expect(rulesOf(build)).toEqual([]);
    const [root, d] = [assembly(build).value("gate", "root"), assembly(build).value("runner", "d")];
    const sections = sectionsOf(build, "runner", root, assembly(build).value("core-insert", "width") / 2);
    expect([sections[0].level > 4, sections.at(-1).level]).toEqual([true, 0]);
    for (const { cavity, core } of sections)
      for (const depth of [cavity, core]) expect(Math.abs(depth - d / 2)).toBeLessThan(0.1);
    const [x, y, z] = build.channels.find(({ id }) => id === "sprue").frame.origin;
    const melt = flooder(build)([x, y, z - 2], { ceiling: z - 1 });
    expect([melt.leaks, melt.reaches(placePoint(build.impressions[0].frame, [3, -3, 11]))]).toEqual([false, true]);
  }, 60_000);

  test("a vent or a runner that cannot follow it is an error", async () => {
    const { doc, build: make } = await start();
    // As release 0.1.0 made it: a slot from the main level up to a typed height.
    const vent = catalog.items.find(({ id }) => id === "generic/vent");
    const slot = {
      kind: "block",
      x: "(edge + end) / 2",
      y: "offset",
      width: "end - edge",
      length: "width",
      from: 0,
      to: "level + relief",
    };
    const params = { ...vent.params, level: { label: "Height", default: 0 } };
    pinItem(
      doc,
      itemSchema.parse({ ...vent, id: "old/vent", params, real: [slot], virtual: [{ ...slot, only: "cavity" }] }),
    );
    const plain = ventAt("Vent", 0, 0);
    const lifted = { ...plain.mates, level: { ...plain.mates.level, offset: "3" } };
    const faulty = [
      ["vent off-parting", { ...plain, item: "old/vent", params: { ...plain.params, level: "5.025" } }],
      ["vent off-parting", { ...ventAt("Lifted", 90, 0), mates: lifted }],
      ["vent crosses-step", ventAt("Astride", 0, 12)],
      ["vent turned-over", { ...plain, mates: {}, place: { rx: "180" } }],
      ["vent over-impression", { ...plain, params: { ...plain.params, edge: "5" } }],
      [
        "melt-path off-parting",
        { ...plain, item: "generic/runner", mates: lifted, params: { bearing: "270", start: "25" } },
      ],
    ].map(([rule, object]) => [rule, addObject(doc, object)]);
    const found = errors(await make()).map(({ code, rule, parts }) => [`${code} ${rule}`, parts[0]]);
    expect(found).toEqual(expect.arrayContaining(faulty));
  }, 60_000);
});
