import { readDesign } from "@toolroom/document";
import { memoized, unlessRefused } from "@toolroom/model";
import { findParting, mouldProposer } from "../src/index.ts";

const partingOf = memoized(({ mesh }) => unlessRefused(() => findParting(mesh)));

/** As the engine asks for it, with the parting found first. */
export const propose = (doc, catalog, impression, base?, layout?) =>
  mouldProposer(readDesign(doc), catalog, impression, base, layout, partingOf(impression))();
