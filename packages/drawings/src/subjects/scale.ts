import { type Box, boxSize, SCALES } from "@toolroom/model";

/** mm² of paper that a tag needs around it. */
const TAG_ROOM = 230;

/** The smallest scale at which a plan is `length` mm long on paper, or half that if enlarged, and has room for its tags. */
export function readableScale(box: Box, length: number, tags: number): number {
  const [x, y, z] = boxSize(box);
  const isReadable = (scale: number) =>
    Math.max(x, y, z) * scale >= (scale > 1 ? length / 2 : length) && x * y * scale ** 2 >= tags * TAG_ROOM;
  return SCALES.findLast(isReadable) ?? SCALES[0];
}
