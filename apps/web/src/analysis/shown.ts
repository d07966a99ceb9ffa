import { type Catalog, type Frame, KeyedMemo, mainProduct, plasticOf, productOf } from "@toolroom/model";
import type { State } from "../project/state.ts";
import { type Band, MAPS } from "./maps.ts";
import { type SurveyMesh, sortIntoBands } from "./paint.ts";

interface Sorted extends ReturnType<typeof sortIntoBands> {
  bands: Band[];
}

/** The view and the legend both ask, on every move of the pointer. */
const sorted = new KeyedMemo<Sorted>();

/** The colour map that a state shows. Nothing until the survey of its build has arrived. */
export function shownMap(
  { map, survey, built, assembly }: Pick<State, "map" | "survey" | "built" | "assembly">,
  catalog: Catalog,
): (Sorted & { survey: SurveyMesh; toImpression: Frame }) | undefined {
  const [product, analysis] = [productOf(assembly.design), mainProduct(built?.build)?.analysis];
  if (!map || map === "study" || !product || !analysis || survey?.hash !== analysis.survey) return undefined;
  const plastic = plasticOf(product, catalog);
  const result = sorted.get(survey.mesh, `${map} ${plastic.wall} ${plastic.draft}`, () => {
    const bands = MAPS[map].bands(plastic, analysis);
    return { bands, ...sortIntoBands(survey.mesh, bands) };
  });
  return { ...result, survey: survey.mesh, toImpression: analysis.toImpression };
}
