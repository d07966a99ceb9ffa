import { type Build, type Catalog, type Design, measurementsOf } from "@toolroom/model";
import { Assembly } from "./assembly.ts";
import { recallImpression } from "./impression.ts";

/** A design's assembly, from what a build measured of its product and with no need of the product's file. */
export const assembleAsBuilt = (design: Design, catalog: Catalog, build: Build | undefined): Assembly =>
  new Assembly(design, catalog, recallImpression(measurementsOf(build)));
