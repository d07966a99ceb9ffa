import { defineRules, type Facts, type Finding, type Metal, metalNamed, objectsOf } from "@toolroom/model";
import type { Assembly } from "../assembly.ts";
import type { Instance } from "../instances.ts";
import { STEEL_DENSITY } from "../kinds/metal.ts";

/** Those that the project describes, and then the catalogue's. */
export const metalsOf = (assembly: Assembly): Metal[] => [
  ...objectsOf(assembly.design, "metal").map(({ id, name, cutting }) => ({
    name,
    cutting,
    density: assembly.value(id, "density") ?? STEEL_DENSITY,
    conductivity: assembly.value(id, "conductivity"),
  })),
  ...assembly.catalog.metals,
];

export const metalOf = (assembly: Assembly, name: string): Metal | undefined => metalNamed(metalsOf(assembly), name);

/** For weights, prices and heat only, where a material that nobody has described counts as a tool steel. It is never cut as one. */
export const likelyMetal = (metals: Metal[], name: string): Metal =>
  metalNamed(metals, name) ?? { name, density: STEEL_DENSITY, cutting: "alloy" };

const unknown = defineRules("error", "material", {
  undescribed: ({ name, material }: Facts<never, { material: string }>) =>
    `${name} is of "${material}", which has no speeds and feeds, so it gets no program. Say what it cuts like, under its Material.`,
});

/** An error for each part that is to be machined, and whose speeds and feeds cannot be known. */
export function undescribedMetals(assembly: Assembly, parts: Instance[]): Finding[] {
  const operations = objectsOf(assembly.design, "operation").filter(({ id }) => !assembly.isSuppressed(id));
  const planned = new Set(operations.map(({ parent }) => parent));
  const materials = new Map(
    parts.flatMap(({ object, material }) => (planned.has(object.id) ? [[object, material]] : [])),
  );
  const metals = metalsOf(assembly);
  return [...materials]
    .filter(([, material]) => !metalNamed(metals, material))
    .map(([object, material]) => unknown("undescribed", [object], {}, { material }));
}
