import { setField } from "@toolroom/document";
import { liveKernelObjects } from "@toolroom/geometry";
import { KEPT_BUILDS, ResultCache, resultKind } from "@toolroom/model/cache";
import { expect, test } from "vitest";
import { sizeOf } from "../../model/src/cache/size.ts";
import { createEngine, Superseded } from "../src/index.ts";
import { bridge, tray } from "./products.ts";
import { catalog, engine, mould, sample } from "./workbench.ts";

test("moving an ejector recuts only what it passes through, and renaming recuts nothing", async () => {
  const { doc, set, build, assembly } = await mould(sample);
  const before = await build();
  const runs = engine.runs();
  setField(doc, "b-plate", "name", "Core plate");
  await build();
  expect(engine.runs()).toEqual(runs);

  set("ejector-1", "mates.axis.y", Number(assembly(before).object("ejector-1").mates.axis.y) + 0.5);
  const after = await build();
  const changed = after.parts.filter((part, i) => part.mesh !== before.parts[i].mesh && part.id !== "ejector-1");
  expect(changed.map(({ id }) => id).sort()).toEqual(["b-plate", "core-insert", "ejector-retainer"]);
  expect(engine.runs().parts - runs.parts).toBeLessThanOrEqual(4);
  expect(engine.runs().split).toBe(runs.split);
  const stale = after.setups.filter(({ key }) => !before.setups.some((setup) => setup.key === key));
  expect(new Set(stale.map(({ part }) => part))).toEqual(new Set(["b-plate", "core-insert", "ejector-retainer"]));
  const milling = ({ setups }) =>
    setups.flatMap(({ operations }) => operations.filter(({ id }) => /^core-(rough|finish)|b-plate-pocket$/.test(id)));
  expect(milling(after)).toEqual(milling(before));
});

test("a proposal finds the parting, and the builds that follow it do not", async () => {
  const { set, propose, build } = await mould(tray);
  set("product", "shrinkage", 0.6125);
  const before = engine.runs();
  await propose();
  expect(engine.runs().parting).toBe(before.parting + 1);
  await build();
  expect(engine.runs()).toMatchObject({ parting: before.parting + 1, split: before.split + 1 });
});

test("a build is the same whatever was built before it", async () => {
  const { set, build } = await mould(sample);
  await build();
  set("b-plate", "thickness", 75);
  await build();
  set("ejector-2", "mates.axis.x", 7);
  const fresh = await createEngine(catalog);
  expect(await build()).toEqual(await build(fresh));
  fresh.dispose();
});

test("what is kept for unchanged parts never outlives an edit that reaches it", async () => {
  const { doc, set, build, assembly } = await mould(sample, undefined, { cavities: 2 });
  const bare = await mould(undefined, "two-plate:1515");
  let before = await build();
  const first = assembly(before);
  const one = (isWanted) => first.instances.find(isWanted).object.id;
  const nudge = (id, pattern, by) => {
    const { path, expression } = first.fields(id).find((field) => pattern.test(field.path));
    set(id, path, `(${expression}) + ${by}`);
  };
  const edits = [
    // Next to another pin, so that there are findings whose words can go stale.
    () => {
      for (const key of "xy")
        set("ejector-1", `mates.axis.${key}`, `(${first.object("ejector-2").mates.axis[key]}) + 4`);
    },
    () => setField(doc, "ejector-2", "name", "Neighbour"),
    () => setField(doc, "core-insert", "name", "Punch"),
    () =>
      nudge(
        one(({ item }) => item.fills === "water"),
        /^mates\./,
        6,
      ),
    () =>
      nudge(
        one(({ item }) => item.category === "screw"),
        /^params\.(l|length)$/i,
        -10,
      ),
    () => set("ejector-2", "when", 0),
    () => nudge("core-rough", /^params\.step/, 0.1),
    () => setField(doc, "b-plate", "material", "H13"),
    () => nudge("layout", /^params\.lane$/, 4),
  ];
  for (const edit of edits) {
    edit();
    const kept = await build();
    expect(kept, String(edit)).not.toEqual(before);
    // Another mould in between leaves no instance to take over.
    await bare.build();
    before = await build();
    expect(kept, String(edit)).toEqual(before);
  }
});

test("the browser's own solve agrees with the server's build", async () => {
  const { build: make, assembly } = await mould(sample);
  const build = await make();
  expect(new Map(assembly(build).instances.map(({ id, frame, shape }) => [id, [frame, shape.box]]))).toEqual(
    new Map([...build.parts, ...build.channels].map(({ id, frame, box }) => [id, [frame, box]])),
  );
});

test("500 rebuilds, some stopped midway, leave no kernel object behind", async () => {
  engine.dispose();
  const start = liveKernelObjects();
  const { set, build } = await mould(undefined, "two-plate:1515");
  let stopped = 0;
  for (let i = 0; i < 500; i++) {
    set("bottom-clamp", "bore", 20 + i / 100);
    let asked = 0;
    await build(engine, { superseded: () => i % 3 === 0 && asked++ > i % 30 }).catch((error) => {
      expect(error).toBeInstanceOf(Superseded);
      stopped++;
    });
  }
  expect(stopped).toBe(167);
  engine.dispose();
  expect(liveKernelObjects()).toBe(start);
});

test("a cache holds as much after 1,000 edits as after 200, and an undo finds a recent one", () => {
  let held = 0;
  const [cache, kind] = [new ResultCache(1e8), resultKind({ bytesOf: sizeOf, dispose: () => held-- })];
  const most = [0, 0];
  for (let edit = 0; edit < 1000; edit++) {
    cache.startBuild();
    cache.get(kind, `${edit}`, () => ++held);
    most[Number(edit >= 200)] = Math.max(most[Number(edit >= 200)], held);
  }
  expect(most[1]).toBe(most[0]);
  expect(most[1]).toBeLessThan(1.2 * KEPT_BUILDS);
  cache.get(kind, `${1000 - KEPT_BUILDS}`, () => 0);
  expect(cache.runs(kind)).toBe(1000);
});

test("what a result in use was made from stays, however long nothing has asked for it", () => {
  const [cache, blanks, plates, checks] = [new ResultCache(1e6), resultKind(), resultKind(), resultKind()];
  const blank = (name) => cache.get(blanks, name, () => ({ name }));
  const owner = {};
  for (let edit = 0; edit < 3 * KEPT_BUILDS; edit++) {
    cache.startBuild();
    cache.memo(checks, owner, [], () => cache.get(plates, "untouched", () => ({ from: blank("needed").name })));
    if (edit === 0) blank("forgotten");
    blank(`${edit}`);
  }
  const runs = cache.runs(blanks);
  blank("needed");
  expect(cache.runs(blanks)).toBe(runs);
  blank("forgotten");
  expect(cache.runs(blanks)).toBe(runs + 1);
});

test("an indispensable result too large for the budget pushes nothing out, and stays while builds use it", () => {
  const cache = new ResultCache(1e6);
  const [partings, splits] = [resultKind({ bytesOf: () => 2e6, isIndispensable: true }), resultKind()];
  const split = (key) => cache.get(splits, key, () => ({ of: cache.get(partings, "large", () => 1) }));
  for (let edit = 0; edit < 60; edit++) {
    cache.startBuild();
    split(edit < 50 ? "first" : "resized");
  }
  expect([cache.runs(partings), cache.runs(splits)]).toEqual([1, 2]);
  for (let edit = 0; edit < 20; edit++) cache.startBuild();
  expect(cache.find(partings, "large")).toBeUndefined();
});

test("those who ask at once share one computation, and a failure is not kept", async () => {
  const [cache, kind] = [new ResultCache(1e6), resultKind()];
  await expect(cache.getAsync(kind, "a", () => Promise.reject(new Error("down")))).rejects.toThrow("down");
  let runs = 0;
  const ask = () => cache.getAsync(kind, "a", async () => ++runs);
  expect(await Promise.all([ask(), ask()])).toEqual([1, 1]);
});

test("a result's size takes in every buffer that it refers to, once", () => {
  const [shared, other] = [new Float64Array(1e5), new Uint8Array(1e5)];
  const result = { views: [shared, shared.subarray(1, 2)], byName: new Map([["other", { other }]]) };
  expect(sizeOf(Object.assign(result, { itself: result })) / 9e5).toBeCloseTo(1, 2);
});

test("one budget holds across several products, and what it pushes out changes no build", async () => {
  const budget = 2 ** 20;
  engine.dispose();
  const start = liveKernelObjects();
  const small = await createEngine(catalog, budget);
  const benches = [await mould(tray), await mould(bridge)];
  for (const { build } of [...benches, benches[0]]) {
    const onObject = () => expect(small.cachedBytes()).toBeLessThanOrEqual(budget);
    expect(await build(small, { onObject })).toEqual(await build());
  }
  expect(engine.cachedBytes()).toBeGreaterThan(4 * budget);
  expect(small.runs().split).toBe(3);
  for (const each of [small, engine]) each.dispose();
  expect(liveKernelObjects()).toBe(start);
});
