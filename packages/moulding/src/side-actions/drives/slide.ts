import { boxSize, invert, placeBox } from "@toolroom/model";
import { numbers } from "../../proposal/objects.ts";
import { bearingFrame } from "../action.ts";
import { type Site, strip, type Track } from "../position.ts";
import { pulledByPins } from "./angle-pin.ts";
import type { Drive } from "./drive.ts";
import { belowOf, bodyWidth, plateOver, proposeSlide, type SlidePosition, slideCore } from "./slide-parts.ts";

/** mm by which two tips that meet are drawn into each other; the second gives way. */
export const KISS = 0.01;
/** mm that guides add to each side of a slide, and the length that body and wedge take. */
const MECHANISM = { guide: 17, length: 70 };

/** The X at which a track has wholly left the inserts. */
export function edgeOf({ block }: Site, { bearing, across, width }: Track): number {
  const frame = bearingFrame(bearing);
  const exits = [0, 1].map((k) => {
    const sideways = Math.sign(frame.x[k]) * across * frame.y[k] - (width / 2) * Math.abs(frame.y[k]);
    return frame.x[k] === 0 ? Infinity : (block.max[k] - sideways) / Math.abs(frame.x[k]);
  });
  return Math.min(placeBox(invert(frame), block).max[0], ...exits);
}

/** A slide core that comes in level from outside the inserts. Nothing of the cavity may lie under it. */
export const slide: Drive<SlidePosition> = {
  leaving: () => ({ half: "core" }),
  isFromOutside: true,

  ground(site, position) {
    const width = bodyWidth(position) + 2 * MECHANISM.guide;
    const edge = edgeOf(site, { ...position, width });
    return [
      strip(position, position.tip + 2 * KISS, edge),
      strip({ ...position, width }, edge, edge + MECHANISM.length + position.travel),
    ];
  },

  trial(position, _, block) {
    const [core, [width, length]] = [slideCore("trial", "", position), boxSize(block)];
    return { ...core, params: { ...core.params, ...numbers({ insert_x: width, insert_y: length }) } };
  },

  propose: proposeSlide,
  requires: (positions) => ({
    aPlate: Math.max(...positions.map(plateOver)),
    below: Math.max(...positions.map(belowOf)),
  }),
  movements: pulledByPins,
};
