import { type Assembly, processFor } from "@toolroom/assembly";
import {
  digest,
  KeyedMemo,
  type Measures,
  type Mesh,
  plasticOf,
  productOf,
  unlessRefused,
  type Vec3,
} from "@toolroom/model";
import { coarseSkins, type GateSurvey, type GateTrial, surveyOf, tryGates } from "@toolroom/simulation";
import { showFacesOf, weldsOn } from "../../job/show-faces.ts";
import { partingPaths } from "../../split/parting-paths.ts";
import type { Parting } from "../../split/split-product.ts";
import { fillTimeOf } from "../estimate.ts";

/** Tells how a product would fill from gates at any places. */
export interface Judge {
  survey: GateSurvey;
  measures: Measures;
  /** Of the product. */
  grams: number;
  /** The melt's power-law index. */
  index: number;
  /** Absent for a plastic with no viscosity, for a very intricate product, and where the fill cannot be worked out. */
  trialOf(gates: Vec3[]): GateTrial | undefined;
}

/** The share of the press's pressure that the gates may take. The rest is for the sprue and the runners. */
const AT_THE_GATES = 0.85;
/** Threads and lettering can leave a coarse mesh with more triangles than this. Its fill takes seconds, and is left to the build. */
const MOST_TRIANGLES = 16_000;
const USUAL_INDEX = 0.3;

/** What a weld line as long as the product adds to the cost, on a face that someone has picked as on show. */
const PICKED_WELD = 3;

const trials = new KeyedMemo<{ trial?: GateTrial }>();

/** `current` is the design as it stands, whose process people may have set. */
export function judgeOf(current: Assembly, mesh: Mesh, measures: Measures, parting: Parting | undefined): Judge {
  const plastic = plasticOf(productOf(current.design) ?? { plastic: "" }, current.catalog);
  const { melt, mould, mostPressure } = processFor(current, plastic);
  const flow = measures.volume / fillTimeOf({ assembly: current, measures, plastic });
  const partingLines = parting && partingPaths(parting);
  const shot = digest([plastic.flow, melt, mould, mostPressure, flow, partingLines]);
  const skins = coarseSkins(mesh);
  const tried = (gates: Vec3[]) =>
    !plastic.flow || skins.facets.length > MOST_TRIANGLES
      ? undefined
      : tryGates({
          ...{ product: mesh, plastic: plastic.flow, gates, pull: [0, 0, 1], partingLines, melt, mould, flow },
          most: () => AT_THE_GATES * mostPressure,
        });
  const show = showFacesOf(current);
  const shown = (trial: GateTrial | undefined): GateTrial | undefined => {
    if (!trial || show.picked.length === 0) return trial;
    const { length } = weldsOn(trial.weldLines, show.isBehindPicked);
    const worse = 1 + (PICKED_WELD * length) / Math.sqrt(measures.area / 2);
    return { ...trial, cost: trial.cost * worse, welding: trial.welding * worse };
  };
  return {
    survey: surveyOf(skins),
    measures,
    grams: (measures.volume * plastic.density) / 1000,
    index: plastic.flow?.viscosity.n ?? USUAL_INDEX,
    trialOf: (gates) =>
      shown(trials.get(mesh, `${shot} ${gates}`, () => ({ trial: unlessRefused(() => tried(gates)) })).trial),
  };
}
