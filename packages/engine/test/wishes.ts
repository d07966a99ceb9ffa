import { addObject } from "@toolroom/document";
import { picksOf } from "@toolroom/model";

/** As a click on the product would: `at` and `normal` are in the file's coordinates, and `area` is the face's. */
export const wish = (doc, by, at, normal, area) =>
  addObject(doc, {
    type: "feature",
    kind: "undercut",
    name: "Undercut 1",
    parent: "product",
    choices: { by },
    picks: picksOf([[...at, ...normal, area]]),
  });
