import { flatten, type Offers, RATES_ID } from "@toolroom/model";
import type * as Y from "yjs";
import { asOneStep, setField } from "./fields.ts";
import { addSetting } from "./settings.ts";

/** Copies a maker's offers into the project's rates, so that a later table changes no stored mould. */
export const takeOffers = (doc: Y.Doc, offers: Offers): void =>
  asOneStep(doc, () => {
    addSetting(doc, "rates");
    for (const [key, { price = null, leadDays = null, ...named }] of Object.entries(offers))
      for (const [path, value] of flatten({ ...named, price, leadDays }, `offers.${key}.`))
        setField(doc, RATES_ID, path, value);
  });
