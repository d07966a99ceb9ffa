import { takeOffers } from "@toolroom/document";
import { currencyOf, offersFor, type PriceTable, RATES_ID } from "@toolroom/model";
import { libraryApi } from "../api/library.ts";
import type { Project } from "./project.ts";

/** Gives the BOM's bought lines the order numbers and prices that a table has for them. */
export function takePrices(project: Project, table: PriceTable): void {
  const { assembly, built } = project.state;
  const { offers, message } = offersFor(table, built?.build.bom ?? [], currencyOf(assembly.object(RATES_ID)));
  if (Object.keys(offers).length > 0) takeOffers(project.doc, offers);
  else project.set({ notice: message });
}

/** Into the organisation's library, and from there into this mould. */
export const importPrices = (project: Project, file: File): Promise<boolean> =>
  project.run(`Reading ${file.name}`, async () => {
    const { maker } = await libraryApi(project.api).uploadPrices(file);
    await project.refreshLibrary();
    const table = project.state.library.prices.find((each) => each.maker === maker);
    if (table) takePrices(project, table);
  });
