import { planPart, planTilted } from "@toolroom/assembly";
import { type Box, ID, isItem, type KnownItem, type NewObject } from "@toolroom/model";

/** mm of insert behind the product, at the most. */
const BACKING = 60;

/** Operations for both inserts, for every plate, and for the holes of angle pins. */
export function proposeMachining(impression: Box, objects: NewObject[]): NewObject[] {
  const depth = Math.max(impression.max[2], -impression.min[2]) + BACKING;
  const made = (...items: KnownItem[]) =>
    objects.filter((object) => object.type === "part" && isItem(object.item, ...items));
  return [
    ...planPart(ID.cavityInsert, impression),
    ...planPart(ID.coreInsert, impression),
    ...made("plate").flatMap(({ id }) => planPart(id, undefined, depth)),
    ...made("slide-body", "slide-wedge").flatMap(({ id }) => planTilted(id)),
  ];
}
