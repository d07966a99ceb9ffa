import { Assembly, recallImpression } from "@toolroom/assembly";
import { loadCatalog } from "@toolroom/catalog";
import { applyProposal, initDocument, readDesign, setField, setProduct } from "@toolroom/document";
import { meshBox, placeMesh, verticalRays } from "@toolroom/geometry";
import { measurementsOf } from "@toolroom/model";
import * as Y from "yjs";
import { assetHash, createEngine } from "../src/index.ts";
import { withOrdinalIds } from "./ordinals.ts";

export const catalog = loadCatalog();
export const engine = await createEngine(catalog);
export const sample = engine.sample();

const proposals = new Map();

/** A document with a proposed mould in it, around `file` or bare. */
export async function mould(file?, base?, { pull, ...layout } = {}) {
  const doc = new Y.Doc();
  initDocument(doc, "Test");
  if (file) setProduct(doc, catalog, { asset: assetHash(file.bytes), fileName: file.fileName });
  if (pull) setField(doc, "product", "pull", pull);
  const assets = async () => file?.bytes;
  const propose = async (choice = base) =>
    applyProposal(doc, await engine.propose(readDesign(doc), assets, { base: choice, ...layout }));
  // Many tests start from the same proposal, which is a function of these alone.
  const key = JSON.stringify([file && assetHash(file.bytes), base, pull, layout]);
  if (!proposals.has(key))
    proposals.set(key, withOrdinalIds(await engine.propose(readDesign(doc), assets, { base, ...layout })));
  applyProposal(doc, proposals.get(key));
  return {
    doc,
    assets,
    propose,
    /** As the editor does: a plate's thickness is set in the stack that drives it. */
    set(id, key, value) {
      const path = key.includes(".") || key === "when" ? key : `params.${key}`;
      const assembly = new Assembly(readDesign(doc), catalog);
      const field = assembly.driverOf(assembly.fields(id).find((each) => each.path === path));
      setField(doc, field.object, field.path, String(value));
    },
    build: (on = engine, options?) => on.build(readDesign(doc), assets, options),
    assembly: (build?) => new Assembly(readDesign(doc), catalog, recallImpression(measurementsOf(build))),
  };
}

export const partOf = (build, id) => build.parts.find((part) => part.id === id);

/** In mould coordinates. Call it before the engine builds anything else. */
export function solidOf(build, id) {
  const { mesh, frame } = id === "product" ? build.products[0] : partOf(build, id);
  const placed = placeMesh(engine.mesh(mesh), frame);
  return { box: meshBox(placed), ray: verticalRays(placed) };
}

export const faults = (build) => build.findings.filter(({ severity }) => severity !== "note");
export const errors = (build) => build.findings.filter(({ severity }) => severity === "error");
