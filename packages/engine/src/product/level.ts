import { placeMesh } from "@toolroom/geometry";
import {
  defineRules,
  type Facts,
  type Finding,
  type Frame,
  formatNumber,
  THE_PRODUCT,
  unlessRefused,
} from "@toolroom/model";
import { type ResultCache, resultKind } from "@toolroom/model/cache";
import { nearestLevel } from "@toolroom/moulding";
import { keyOf } from "../cache/cache.ts";
import type { Shape } from "./measuring.ts";

/** mm. A shift that is cut short by less was typed to reach that edge. */
const NEAR_ENOUGH = 0.25;

const SHIFTS = resultKind<number>();

const held = defineRules("warning", "parting-edit", {
  "level-held": ({ asked, shift }: Facts<"asked" | "shift">) =>
    `The parting level is shifted by ${formatNumber(shift, 2)} mm, not by ${formatNumber(asked, 2)} mm: the halves can meet only on an upright wall or at the product's widest edge. Change the shift.`,
});

/**
 * As much of a typed shift as the parting line can follow. Beyond that the line would stay behind, in a moat or on a
 * mound. `unshifted` leads to the inserts' coordinates.
 */
export function shiftOf(
  cache: ResultCache,
  shape: Shape,
  unshifted: Frame,
  asked: number,
): { shift: number; findings: Finding[] } {
  const find = () => unlessRefused(() => nearestLevel(placeMesh(shape.mesh, unshifted), asked)) ?? asked;
  const shift = asked && cache.get(SHIFTS, keyOf(shape.key, unshifted, asked), find);
  const isHeld = Math.abs(shift - asked) > NEAR_ENOUGH;
  return { shift, findings: isHeld ? [held("level-held", [THE_PRODUCT], { asked, shift })] : [] };
}
