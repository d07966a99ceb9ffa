import { type Assembly, likelyMetal, metalsOf } from "@toolroom/assembly";
import {
  type BomLine,
  type Box,
  boxSize,
  formBox,
  hasPricedBase,
  IdentityMemo,
  invert,
  placeBox,
} from "@toolroom/model";
import type { Work } from "@toolroom/moulding";
import { sawnSize } from "../assembly/bom.ts";
import { cutsLeftIn, type PocketedPart } from "../steel/part.ts";
import type { Cut } from "../steel/recipe.ts";

/** mm. A wider bore is milled. */
const LARGEST_DRILL = 40;

/** How deep a hole's round forms go within a box, and the steel that they take. */
function drillingOf({ forms, frame }: Cut, box: Box): { depth: number; volume: number } {
  const { min, max } = placeBox(invert(frame), box);
  const drilled = { depth: 0, volume: 0 };
  for (const form of forms) {
    if (form.kind !== "round") continue;
    const reach = form.frame ? placeBox(invert(form.frame), { min, max }) : { min, max };
    const own = formBox({ ...form, frame: undefined });
    const [diameter] = boxSize(own);
    const depth = Math.min(own.max[2], reach.max[2]) - Math.max(own.min[2], reach.min[2]);
    if (depth <= 0 || diameter > LARGEST_DRILL) continue;
    drilled.depth += depth;
    drilled.volume += (Math.PI * diameter ** 2 * depth) / 4;
  }
  return drilled;
}

const drillings = new IdentityMemo<ReturnType<typeof drillingOf>>();

/** What there is to do on each part that the bill of materials lists as steel to be sawn. */
export function workIn(assembly: Assembly, hosts: PocketedPart[], bom: BomLine[]): Work[] {
  const made = new Set(bom.flatMap(({ steel, parts }) => (steel === undefined ? [] : parts)));
  const paid = new Set(hasPricedBase(bom) ? bom.flatMap(({ isInBase, parts }) => (isInBase ? parts : [])) : []);
  const metals = metalsOf(assembly);
  return hosts
    .filter(({ instance }) => made.has(instance.id))
    .map((part) => {
      const { instance, blank, volume } = part;
      const stock = sawnSize(boxSize(blank.box)).reduce((all, side) => all * side);
      const bores = cutsLeftIn(part)
        .map((hole) => drillings.get(hole, [blank.key], () => drillingOf(hole, blank.box)))
        .filter(({ depth }) => depth > 0);
      return {
        metal: likelyMetal(metals, instance.material),
        stock: paid.has(instance.id) ? 0 : stock,
        milled: Math.max(0, stock - volume - bores.reduce((sum, bore) => sum + bore.volume, 0)),
        holes: bores.length,
        drilled: bores.reduce((sum, { depth }) => sum + depth, 0),
      };
    });
}
