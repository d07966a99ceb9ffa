import { type Assembly, type Instance, likelyMetal, metalsOf } from "@toolroom/assembly";
import { type BomLine, boxSize, formatNumber, type Role, roleOf, supplierOf, type Vec3 } from "@toolroom/model";
import { particularsIn } from "@toolroom/moulding";
import { asBought, inOrderedBase } from "./buying.ts";

/** Parts that the toolroom makes, in the order that they are listed. Each is a line of its own, whatever else has its size. */
const MADE: Role[] = ["plate", "insert", "slide", "lifter", "own"];
const STEEL_SUPPLIER = "steel";

const sizeText = (size: number[]): string => size.map((mm) => formatNumber(mm)).join(" × ");

/** General practice for sawn stock: at least 2.5 mm a side to square it up, in steps of 5 mm. */
export const sawnSize = (size: Vec3): number[] => size.map((mm) => Math.ceil((mm + 5) / 5 - 1e-6) * 5);

/** `blank.box` is around the part before its pockets: for an insert, with the steel that stands past the parting level. */
export function billOfMaterials(
  parts: { instance: Instance; volume: number; blank: Pick<Instance["shape"], "box"> }[],
  assembly: Assembly,
): BomLine[] {
  const [metals, particularsOf] = [metalsOf(assembly), particularsIn(assembly)];
  const comesWithBase = inOrderedBase(assembly);
  const lines = new Map<string, BomLine>();
  for (const { instance, volume, blank } of parts) {
    const { id, item, object, material, shape, role, half } = instance;
    const [particulars, sawn] = [particularsOf(instance), sawnSize(boxSize(blank.box))];
    const kg = (mm3: number) => (mm3 * likelyMetal(metals, material).density) / 1e6;
    const isMade = MADE.includes(role);
    // A bought part with features of its own has to be worked on, so it is listed by its name too.
    const isNamed = isMade || shape.features.length > 0;
    // An insert's own height runs only to the parting level, and a block of that size would be too thin.
    const size = boxSize(half ? blank.box : shape.box);
    const code = (!half && instance.code) || sizeText(size);
    const isInBase = comesWithBase(instance);
    const key = JSON.stringify([isNamed ? object.id : item.id, code, material, particulars, isInBase]);
    const line = lines.get(key) ?? {
      parts: [],
      name: isNamed ? object.name : item.name,
      category: item.category,
      supplier: isMade ? STEEL_SUPPLIER : supplierOf(item.id),
      code,
      steel: isMade ? sizeText(sawn) : undefined,
      sizes: isMade ? { sawn, finished: size } : undefined,
      sawnMass: isMade ? kg(sawn[0] * sawn[1] * sawn[2]) : undefined,
      material,
      ...particulars,
      ...(isInBase && { isInBase, sawnMass: undefined, price: undefined, leadDays: undefined }),
      quantity: 0,
      mass: 0,
    };
    line.parts.push(id);
    line.quantity++;
    line.mass += (kg(volume) - line.mass) / line.quantity;
    lines.set(key, line);
  }
  const rank = (line: BomLine) => (MADE.includes(roleOf(line)) ? MADE.indexOf(roleOf(line)) : MADE.length);
  const collator = new Intl.Collator("en", { numeric: true });
  const sorted = [...lines.values()].sort(
    (a, b) =>
      rank(a) - rank(b) || (rank(a) < MADE.length ? 0 : collator.compare(`${a.name} ${a.code}`, `${b.name} ${b.code}`)),
  );
  return asBought(sorted, assembly);
}
