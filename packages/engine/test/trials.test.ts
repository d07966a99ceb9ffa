import { applyProposal, initDocument, readDesign, setField, setProduct } from "@toolroom/document";
import { findParting, measureImpression, mouldProposer } from "@toolroom/moulding";
import { expect, test } from "vitest";
import * as Y from "yjs";
import { cover } from "../../moulding/test/split/products.ts";
import { otherPull } from "../src/proposal/other-pull.ts";
import { bestTry } from "../src/proposal/trials.ts";
import { catalog } from "./workbench.ts";

const impression = measureImpression(cover((shell) => shell));
const parting = findParting(impression.mesh);

function started() {
  const doc = new Y.Doc();
  initDocument(doc, "Test");
  setProduct(doc, catalog, { asset: "0".repeat(64), fileName: "cover.stl" });
  return doc;
}

/** Real proposals, judged by `faultsOf` in place of a build. Gives the objects of each try, and of the best. */
async function tried(faultsOf, doc = started()) {
  const [design, tries] = [readDesign(doc), []];
  const { proposal } = await bestTry({
    design,
    catalog,
    impression,
    propose: mouldProposer(design, catalog, impression, undefined, {}, parting),
    build: async ({ objects }) => ({ findings: faultsOf(objects, tries.push(objects)) }),
    onStage() {},
  });
  return { tries, proposal, best: proposal.objects };
}

const error = (code, ...objects) => ({
  severity: "error",
  code,
  rule: code,
  values: {},
  parts: objects.map(({ id }) => id),
});
const made = (objects, item) => objects.filter((object) => object.item === `generic/${item}`);
const byId = (objects, wanted) => objects.find(({ id }) => id === wanted);
const ids = (objects) => objects.map(({ id }) => id);

test("an ejector, a vent, a gate and a base that fail are each replaced at the next try", async () => {
  const { tries, best } = await tried((objects, count) =>
    count > 1
      ? []
      : [
          error("interference", made(objects, "ejector-pin")[0]),
          error("vent", made(objects, "vent")[0]),
          error("gate", byId(objects, "sprue")),
          error("collision", byId(objects, "guide-pin"), byId(objects, "cavity-insert")),
        ],
  );
  const [first] = tries;
  expect(tries).toHaveLength(2);
  for (const item of ["ejector-pin", "vent"]) {
    expect(made(best, item).length).toBeGreaterThan(1);
    expect(ids(best)).not.toContain(made(first, item)[0].id);
  }
  expect([made(first, "edge-gate").length, made(best, "edge-gate").length]).toEqual([0, 1]);
  const width = (objects) => Number(byId(objects, "base").choices.size.slice(0, 2));
  expect(width(best)).toBeGreaterThan(width(first));
});

test("tries are few, the first of equals is kept, and neither the product's faults nor a person's pin cause any", async () => {
  const always = await tried((objects) => [error("interference", made(objects, "ejector-pin")[0])]);
  expect(always.tries).toHaveLength(4);
  const [pin] = made(always.tries[0], "ejector-pin");
  expect(ids(always.best)).toContain(pin.id);

  expect((await tried(() => [{ ...error("interference", pin), about: "product" }])).tries).toHaveLength(1);
  const doc = started();
  applyProposal(doc, always.proposal);
  setField(doc, pin.id, "size", "2");
  expect((await tried(() => [error("interference", pin)], doc)).tries).toHaveLength(1);
});

test("another pull is tried for an undercut that it frees at a fair cost, unless the design has a pull", () => {
  const option = (direction, unfreed, cost) => ({ direction, unfreed, cost });
  const options = [option([0, 0, 1], 0, 0), option([0, 1, 0], 1, 1), option([1, 0, 0], 0, 2)];
  const placed = { object: {}, program: { sheets: [] }, shape: { options }, pull: [0, 0, 1] };
  const design = readDesign(started());
  expect([
    otherPull(design, placed, [error("undercut")]),
    otherPull(design, placed, [error("buckling")]),
    otherPull(design, { ...placed, object: { pull: [0, 0, 1] } }, [error("undercut")]),
    otherPull(design, { ...placed, shape: { options: [option([1, 0, 0], 0, 9)] } }, [error("undercut")]),
  ]).toEqual([[1, 0, 0], undefined, undefined, undefined]);
});
