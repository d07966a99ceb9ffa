import { type Assembly, likelyMetal, metalsOf, processIn } from "@toolroom/assembly";
import { type Build, conductivityOf, plasticOf, productOf, type Role } from "@toolroom/model";
import { keyOf, keyOfLists } from "../../cache/cache.ts";

/**
 * What carries the heat or leads the water. An ejector, a screw or a pillar is steel in its own hole, so where it
 * stands makes no difference that the study's cells could show.
 */
const CARRIERS: Role[] = [
  "plate",
  "insert",
  "core-pin",
  "centre-pin",
  "own",
  "sprue-bush",
  "slide",
  "lifter",
  "cooling",
  "other",
];

/** Names all that a study reads. Builds with the same key share one study. With no impression there is none. */
export function studyKey(assembly: Assembly, build: Build): string | undefined {
  const product = productOf(assembly.design);
  if (!product || !build.products.some(({ split }) => split)) return undefined;
  const metals = metalsOf(assembly);
  const carriers = assembly.instances.filter(({ role }) => CARRIERS.includes(role));
  return keyOf(
    build.products.map(({ mesh, split }) => [mesh, split?.cavity, split?.core, split?.actions]),
    build.impressions,
    build.channels.map(({ category, mesh, frame }) => [category, mesh, frame]),
    build.circuits,
    build.calculations.flatMap(({ system, id, value }) =>
      system === "feed" || system === "cooling" ? [id, value] : [],
    ),
    { ...build.press?.chosen, name: undefined },
    plasticOf(product, assembly.catalog),
    processIn(assembly),
    carriers.map(({ frame, material }) => [frame, conductivityOf(likelyMetal(metals, material))]),
    keyOfLists(
      "steel",
      carriers.map(({ shape }) => shape.real),
    ),
  );
}
