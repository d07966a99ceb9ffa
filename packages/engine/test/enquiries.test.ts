import { ARRANGEMENTS } from "@toolroom/assembly";
import {
  addSetting,
  applyProposal,
  initDocument,
  readDesign,
  setField,
  setPlastic,
  setProduct,
} from "@toolroom/document";
import { InputError } from "@toolroom/model";
import { GATES } from "@toolroom/moulding/editing";
import fc from "fast-check";
import { expect, test } from "vitest";
import * as Y from "yjs";
import { assetHash } from "../src/index.ts";
import { tray } from "./products.ts";
import { catalog, engine, errors } from "./workbench.ts";

const [SEED, RUNS] = [Number(process.env.SEED ?? 1), Number(process.env.RUNS ?? 4)];
const unsaidOr = (values) => fc.option(fc.constantFrom(...values), { nil: undefined, freq: 3 });

const enquiry = fc.record({
  plastic: fc.constantFrom(...catalog.plastics.map(({ name }) => name)),
  shots: fc.constantFrom(5000, 200_000, 800_000, 3_000_000),
  cavities: fc.constantFrom(1, 2, 3, 4, 6, 7, 8, 12),
  arrangement: unsaidOr(ARRANGEMENTS),
  gate: unsaidOr(GATES.map(({ name }) => name)),
  base: unsaidOr(catalog.bases.map(({ supplier, type }) => `${supplier}/${type}`)),
});

test.each(fc.sample(enquiry, { seed: SEED, numRuns: RUNS }).map((each) => [JSON.stringify(each), each]))(
  `seed ${SEED}: %s gives a mould with no error, or a refusal that says what would work`,
  async (_, { plastic, shots, ...layout }) => {
    const [doc, assets] = [new Y.Doc(), async () => tray.bytes];
    initDocument(doc, "Enquiry");
    setProduct(doc, catalog, { asset: assetHash(tray.bytes), fileName: tray.fileName });
    setPlastic(doc, catalog, plastic);
    addSetting(doc, "job");
    setField(doc, "job", "params.shots", String(shots));
    const proposal = await engine.propose(readDesign(doc), assets, layout).catch((error) => error);
    if (proposal instanceof Error) {
      expect(proposal).toBeInstanceOf(InputError);
      return expect(proposal.message).toMatch(/\. (Choose|Use|Try) /);
    }
    applyProposal(doc, proposal);
    const build = await engine.build(readDesign(doc), assets);
    expect(errors(build).map(({ message }) => message)).toEqual([]);
    expect(build.impressions).toHaveLength(layout.cavities);
  },
);
