import {
  dot,
  type Finding,
  type ProductAnalysis,
  placePoint,
  type Side,
  type Undercut,
  unstretched,
} from "@toolroom/model";
import { type ResultCache, resultKind } from "@toolroom/model/cache";
import { judgeMouldability, measureUndercuts, type Survey, sidesInSteel, surveyMesh } from "@toolroom/moulding";
import { type HashedMesh, hashed, keyOf } from "../cache/cache.ts";
import type { Split } from "../parting/inserts.ts";
import type { AnalysedProduct } from "../product/analysis.ts";
import type { Cooling } from "./cooling.ts";

export interface ProductMaps {
  analysis: ProductAnalysis;
  map: HashedMesh;
  /** Its place is in the inserts' coordinates. */
  hot?: Finding;
}

const FORMED = resultKind<{ survey: Survey; unformed?: Undercut[] }>();
const MAPS = resultKind<HashedMesh>();
const ANALYSES = resultKind<ProductAnalysis>();

const steelOf = ({ cavity, core, sideCores }: Split): (HashedMesh & { side: Side })[] => [
  { ...cavity, side: "cavity" },
  { ...core, side: "core" },
  ...sideCores.map((sideCore) => ({ ...sideCore, side: "action" as const })),
];

/** Adds what the mould does to the product's survey: which steel forms each face, and how it cools. */
export function mapProduct(
  cache: ResultCache,
  product: AnalysedProduct,
  split: Split | undefined,
  { heat }: Cooling,
): ProductMaps {
  const { shape, surface, pull, toImpression, plastic, survey: seen } = product;
  const pieces = split && [steelOf(split), split.undercuts].map((meshes) => meshes.map(({ hash }) => hash));
  const mapKey = keyOf(shape.key, pull, pieces, toImpression);
  const { survey, unformed } = split
    ? cache.get(FORMED, mapKey, () => ({
        survey: { ...seen, sides: sidesInSteel(seen, toImpression, steelOf(split)) },
        unformed: measureUndercuts(
          split.undercuts.map(({ mesh }) => mesh),
          product.mesh,
        ),
      }))
    : { survey: seen };
  const map = cache.get(MAPS, keyOf(mapKey, heat?.key), () => hashed(surveyMesh(survey, heat?.patches)));

  const analysis = cache.get(ANALYSES, keyOf(mapKey, map.hash, plastic, heat?.level), () => {
    const nominalWall = surface.wall;
    const inFile = (all?: Undercut[]) =>
      all?.map((each) => ({ ...each, at: placePoint(unstretched(toImpression), each.at) }));
    const undercuts = inFile(product.undercuts);
    // Rays only sample, and the pull that is in use has been measured.
    const pulls = shape.options.map((option) =>
      undercuts && Math.abs(dot(option.direction, pull)) > 1 - 1e-9
        ? { ...option, trapped: undercuts.reduce((sum, { volume }) => sum + volume, 0) }
        : option,
    );
    const voids = shape.measured.voids ?? [];
    return {
      area: shape.area,
      projectedArea: survey.projectedArea,
      nominalWall,
      pulls,
      suggestedPull: shape.best,
      undercuts,
      report: judgeMouldability({ survey, plastic, nominalWall, voids, undercuts, unformed: inFile(unformed) }),
      survey: map.hash,
      ...(heat && { coolSteel: heat.level }),
      toImpression,
    };
  });
  return { analysis, map, hot: heat?.hot };
}
