import type { Assembly, Instance } from "@toolroom/assembly";
import { type BomLine, boxSize, type Catalog, formatNumber, type Metal } from "@toolroom/model";

/** Parts that the toolroom makes. Each is a line of its own, whatever else has the same size. */
const MADE = ["plate", "insert", "own"];

/** A material that the catalogue does not know is weighed and cut as a tool steel. */
export const metalOf = (catalog: Catalog, name: string): Metal =>
  catalog.metals.find((metal) => metal.name === name) ?? { name, density: 7.85, cutting: "alloy" };

export function billOfMaterials(parts: { instance: Instance; volume: number }[], { catalog }: Assembly): BomLine[] {
  const lines = new Map<string, BomLine>();
  for (const { instance, volume } of parts) {
    const { id, item, object, material, shape } = instance;
    const code =
      instance.code ||
      boxSize(shape.box)
        .map((mm) => formatNumber(mm))
        .join(" × ");
    // A bought part with features of its own has to be worked on, so it is listed by its name too.
    const isMade = MADE.includes(item.category) || shape.features.length > 0;
    const key = JSON.stringify([isMade ? object.id : item.id, code, material]);
    const line = lines.get(key) ?? {
      parts: [],
      name: isMade ? object.name : item.name,
      category: item.category,
      code,
      material,
      quantity: 0,
      mass: 0,
    };
    line.parts.push(id);
    line.quantity++;
    line.mass += ((volume * metalOf(catalog, material).density) / 1e6 - line.mass) / line.quantity;
    lines.set(key, line);
  }
  const rank = ({ category }: BomLine) => (MADE.includes(category) ? MADE.indexOf(category) : MADE.length);
  const collator = new Intl.Collator("en", { numeric: true });
  return [...lines.values()].sort(
    (a, b) =>
      rank(a) - rank(b) || (rank(a) < MADE.length ? 0 : collator.compare(`${a.name} ${a.code}`, `${b.name} ${b.code}`)),
  );
}
