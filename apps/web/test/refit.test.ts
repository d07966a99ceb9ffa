import { Assembly } from "@toolroom/assembly";
import { applyProposal, contentOf, createUndo, hashOf, readDesign, readDraft, setField } from "@toolroom/document";
import { whyIncomplete } from "@toolroom/model";
import { expect, test, vi } from "vitest";
import * as Y from "yjs";
import { createStore } from "zustand";
import { tray } from "../../../packages/engine/test/products.ts";
import { catalog, engine, errors, mould } from "../../../packages/engine/test/workbench.ts";
import { watchCrossedRefits } from "../src/project/crossed-refits.ts";
import { chooseGateCount } from "../src/project/gates.ts";
import { Project } from "../src/project/project.ts";
import { chooseBase, setValue } from "../src/project/redesign.ts";
import { makeAgain, takeBack } from "../src/project/undoing.ts";

/** A project with a designed mould and no socket. Each proposal waits until the test answers it. */
async function open(twin?) {
  const { doc, assets, build } = twin ? { ...twin, doc: new Y.Doc() } : await mould(tray);
  if (twin) Y.applyUpdate(doc, Y.encodeStateAsUpdate(twin.project.doc));
  const evaluate = () => ({ assembly: new Assembly(readDesign(doc), catalog) });
  const store = createStore(() => ({ ...evaluate(), jobs: [], link: "online", unsaved: false }));
  const updates = [];
  doc.on("update", (update) => {
    updates.push(update);
    store.setState(evaluate());
  });
  const asked = [];
  const propose = ({ base, edit }, signal) =>
    new Promise((resolve, reject) => {
      const design = edit ? readDraft(doc, edit) : readDesign(doc);
      asked.push(() => engine.propose(design, assets, { base }).then(resolve, reject));
      signal.addEventListener("abort", reject);
    });
  const project = Object.assign(Object.create(Project.prototype), {
    doc,
    store,
    undo: createUndo(doc),
    api: { propose },
  });
  watchCrossedRefits(project);
  const awaited = (count) => vi.waitFor(() => expect(asked).toHaveLength(count), 60_000);
  return {
    project,
    updates,
    assets,
    async colleagueSets(...field) {
      const theirs = new Y.Doc();
      Y.applyUpdate(theirs, Y.encodeStateAsUpdate(doc));
      setField(theirs, ...field);
      applyProposal(theirs, await engine.propose(readDesign(theirs), assets));
      Y.applyUpdate(doc, Y.encodeStateAsUpdate(theirs));
    },
    build,
    awaited,
    answer: (count) => awaited(count).then(() => asked[count - 1]()),
    hash: () => hashOf(contentOf(doc)),
  };
}

const cavitiesOf = ({ state }) => state.assembly.value("layout", "cavities");

test("a typed gate place reaches the document only with the mould that suits it", async () => {
  const { project, updates, awaited, answer, build } = await open();
  const moved = setValue(project, "gate-x", "params.value", "12");
  await awaited(1);
  expect(updates).toEqual([]);
  await answer(1);
  expect([await moved, updates.length, project.state.assembly.value("gate-x", "value")]).toEqual([true, 1, 12]);
  expect(errors(await build())).toEqual([]);
});

test("the last choice on a subject wins, another subject waits its turn, and each is one undo step", async () => {
  const { project, awaited, answer, hash } = await open();
  const before = hash();
  const outcomes = [setValue(project, "layout", "params.cavities", "4")];
  await awaited(1);
  outcomes.push(setValue(project, "layout", "params.cavities", "2"), setValue(project, "layout", "params.lane", "80"));
  await answer(2);
  await awaited(3);
  const between = hash();
  await answer(3);
  expect(await Promise.all(outcomes)).toEqual([false, true, true]);
  expect([cavitiesOf(project), project.state.assembly.value("layout", "lane")]).toEqual([2, 80]);
  for (const earlier of [between, before]) {
    takeBack(project);
    expect(hash()).toBe(earlier);
  }
});

test("a refit that is undone on its way, or refused, changes nothing and costs no earlier edit", async () => {
  const { project, updates, awaited, answer } = await open();
  setField(project.doc, "a-plate", "name", "Mine");
  const undone = setValue(project, "product", "pull", [0, 0, -1]);
  await awaited(1);
  takeBack(project);
  const refused = chooseBase(project, "generic/no-such-base", undefined);
  await answer(2);
  expect([await undone, await refused, updates.length]).toEqual([false, false, 1]);
  expect(project.state.notice).toContain("no-such-base");
});

test("a colleague's refit that lands first is not overwritten by a proposal for the mould before it", async () => {
  const { project, colleagueSets, awaited, answer } = await open();
  const mine = setValue(project, "insert-backing", "params.value", "30");
  await awaited(1);
  await colleagueSets("layout", "params.cavities", "2");
  await answer(1);
  await answer(2);
  expect([await mine, cavitiesOf(project), project.state.assembly.object("runner")?.type]).toEqual([true, 2, "part"]);
});

test("a refit that is undone after a colleague's leaves a whole mould with their choice, and can be redone", async () => {
  const { project, colleagueSets, answer, build } = await open();
  await Promise.all([setValue(project, "layout", "params.cavities", "2"), answer(1)]);
  await colleagueSets("insert-margin", "params.value", "45");
  takeBack(project);
  await answer(2);
  await vi.waitFor(() => expect(project.state.jobs).toEqual([]));
  const margin = project.state.assembly.value("insert-margin", "value");
  expect([cavitiesOf(project), margin, project.undo.canUndo(), errors(await build())]).toEqual([1, 45, false, []]);
  makeAgain(project);
  expect([cavitiesOf(project), project.state.jobs]).toEqual([2, []]);
});

test("two refits that cross are an error until either page has fitted the mould to both, and each undoes its own", async () => {
  const ann = await open();
  const [ben, inTurn] = [await open(ann), await open(ann)];
  const exchange = (...pages) => {
    const all = Y.mergeUpdates(pages.map(({ project }) => Y.encodeStateAsUpdate(project.doc)));
    for (const { project } of pages) Y.applyUpdate(project.doc, all);
  };
  const done = (page, count) =>
    page.answer(count).then(() => vi.waitFor(() => expect(page.project.state.jobs).toEqual([])));
  // An id depends on the moulds that came before.
  const designOf = ({ project }) => {
    const { objects, findings } = readDesign(project.doc);
    const names = new Map(objects.map(({ id, name }) => [id, name]));
    return { findings, objects: JSON.stringify(objects, null, 1).replace(/[\w-]+/g, (id) => names.get(id) ?? id) };
  };
  const choices = [
    ["layout", "params.cavities", "2"],
    ["insert-margin", "params.value", "45"],
  ];
  for (const [i, page] of [ann, ben].entries()) {
    await Promise.all([setValue(page.project, ...choices[i]), page.answer(1)]);
    await Promise.all([setValue(inTurn.project, ...choices[i]), inTurn.answer(i + 1)]);
  }

  exchange(ann, ben);
  const { findings, objects } = designOf(ben);
  expect(objects).not.toEqual(designOf(inTurn).objects);
  expect(whyIncomplete({ findings })).toMatch(/parts of both/);
  for (const page of [ann, ben]) await done(page, 2);
  exchange(ann, ben);
  for (const page of [ann, ben]) expect(designOf(page)).toEqual(designOf(inTurn));

  takeBack(ann.project);
  await done(ann, 3);
  const margin = ann.project.state.assembly.value("insert-margin", "value");
  expect([cavitiesOf(ann.project), margin, ann.project.undo.canUndo()]).toEqual([1, 45, false]);
  expect(errors(await ann.build())).toEqual([]);
});

test("a download neither ends a change nor waits for it", async () => {
  const { project, awaited } = await open();
  void setValue(project, "layout", "params.cavities", "2");
  await awaited(1);
  expect(await project.run("Writing the BOM", async () => {})).toBe(true);
  expect(project.state.jobs).toMatchObject([{ label: "Laying out the cavities" }]);
});

test("a count of gates turns a sprue into edge gates, each can be moved, and undo takes both back", async () => {
  const { project, answer, build, hash } = await open();
  const [before, gatesIn] = [hash(), async () => (await build()).impressions[0].gates.map(({ at }) => at)];
  const counted = chooseGateCount(project, 2);
  await answer(1);
  expect([await counted, (await gatesIn()).length]).toEqual([true, 2]);
  const moved = setValue(project, "gate-2-y", "params.value", "17");
  await answer(2);
  expect([await moved, errors(await build())]).toEqual([true, []]);
  expect((await gatesIn()).map(([, y]) => y)).toContainEqual(expect.closeTo(17, 1));
  takeBack(project);
  takeBack(project);
  expect(hash()).toBe(before);
});
