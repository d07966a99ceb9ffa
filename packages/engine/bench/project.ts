import { loadCatalog } from "@toolroom/catalog";
import { applyProposal, initDocument, readDesign, setProduct } from "@toolroom/document";
import { objectsOf, type ProductFile } from "@toolroom/model";
import * as Y from "yjs";
import { assetHash, createEngine, type Engine } from "../src/index.ts";

export type Edit = [id: string, path: string, value: string];

/** A new engine, and a document with a product in it. */
export async function benchProject(product: (engine: Engine) => ProductFile) {
  const catalog = loadCatalog();
  const engine = await createEngine(catalog);
  const file = product(engine);
  const [doc, assets] = [new Y.Doc(), async () => file.bytes];
  initDocument(doc, file.fileName);
  setProduct(doc, catalog, { asset: assetHash(file.bytes), fileName: file.fileName });
  return {
    catalog,
    engine,
    file,
    doc,
    propose: async (cavities: number) =>
      applyProposal(doc, await engine.propose(readDesign(doc), assets, { cavities })),
    // A copy, as the server's thread is sent one.
    build: () => engine.build(structuredClone(readDesign(doc)), assets),
    /** For each ejector of those kinds, the edit that moves it this far towards the middle. */
    pinMoves: (mm: number, kinds = /ejector-pin/) =>
      objectsOf(readDesign(doc), "part")
        .filter(({ item, mates }) => kinds.test(item) && Number.isFinite(Number(mates.axis?.x)))
        .map(
          ({ id, mates: { axis } }): Edit => [
            id,
            "mates.axis.x",
            String(Number(axis.x) - Math.sign(Number(axis.x) || 1) * mm),
          ],
        ),
  };
}
