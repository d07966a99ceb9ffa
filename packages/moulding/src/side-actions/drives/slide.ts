import { boxSize, invert, placeBox, toRadians } from "@toolroom/model";
import { numbers } from "../../proposal/objects.ts";
import { bearingFrame } from "../action.ts";
import { gridOver, roundDown, roundUp, type Search, type Site, spaced, strip, type Track } from "../position.ts";
import { pulledByPins } from "./angle-pin.ts";
import type { Drive } from "./drive.ts";
import { plateOver, proposeSlide, type SlidePosition, slideCore } from "./slide-parts.ts";

/** mm of steel round the undercut, which seals on the product's wall. */
const SEAL = 1.5;
/** mm that the tip enters the steel behind a window, and the shoulder the wall. */
const PILOT = 0.3;
/** mm by which two tips that meet are drawn into each other; the second gives way. */
const KISS = 0.01;
/** Degrees that the slide core's sides lean above Z = 0, where the cavity slides over them. */
const DRAFT = 3;
/** mm that the slide core is let into the core. */
const SLOT = 2;
/** mm of core that a slide core must have over it to run in a tunnel, not in an open slot. */
const ROOF = 8;
/** mm that guides add to each side of a slide, the narrowest body, what a body adds to its slide core, and the length that body and wedge take. */
const MECHANISM = { guide: 17, body: 32, key: 16, length: 70 };

/** mm. A deeper hole is cored from both ends, if it has two. */
const DEEPEST = 25;
/** What a second slide costs, in mm of depth. */
const SECOND = 25;

/** The X at which a track has wholly left the inserts. */
function edgeOf({ block }: Site, { bearing, across, width }: Track): number {
  const frame = bearingFrame(bearing);
  const exits = [0, 1].map((k) => {
    const sideways = Math.sign(frame.x[k]) * across * frame.y[k] - (width / 2) * Math.abs(frame.y[k]);
    return frame.x[k] === 0 ? Infinity : (block.max[k] - sideways) / Math.abs(frame.x[k]);
  });
  return Math.min(placeBox(invert(frame), block).max[0], ...exits);
}

/** A slide core that comes in level from outside the inserts. Nothing of the cavity may lie under it. */
export const slideSearch: Search<SlidePosition> = {
  drive: "slide",
  fits: (room) => room === Infinity,
  // A slide core that crosses the product to reach its undercut is long and weak.
  cost: (depth, reach) => depth + reach + (depth > DEEPEST ? SECOND : 0),
  pairCost: (depth, width) => (depth + width) / 2 + SECOND,

  positions(site, { bearing, box, meets }) {
    const tip = meets === undefined ? roundDown(box.min[0] - PILOT, 0.1) : meets - KISS;
    const across = roundDown((box.min[1] + box.max[1]) / 2 + 0.05, 0.1);
    const sealed = box.max[1] - box.min[1] + 2 * SEAL;
    const track = { bearing, across, width: sealed + 2 * SEAL };
    const parting = gridOver(track, tip, edgeOf(site, track))
      .filter((at) => site.plastic(...at).length === 0)
      .map((at) => site.cavity(...at)[0]?.[0] ?? 0);
    const [lowest, highest] = [Math.min(0, ...parting), Math.max(0, ...parting)];

    const roofed = box.max[2] + SEAL <= lowest - ROOF;
    const top = roundUp(Math.max(box.max[2] + SEAL, roofed ? -Infinity : highest + PILOT), 0.5);
    const width = roundUp(sealed + 2 * Math.max(0, box.max[2]) * Math.tan(toRadians(DRAFT)), 1);
    const place = { drive: "slide" as const, bearing, across, width, top, travel: 0 };
    const sill = roundDown(box.min[2] - SEAL, 0.5);
    const foot = Math.min(sill, roundDown(lowest - SLOT, 0.5));

    const [from, to] = [across - width / 2, across + width / 2];
    const lines = site.along(bearing, { min: [0, from, foot], max: [0, to, top] });
    const wall = spaced(from, to)
      .flatMap((y) => spaced(foot, sill).flatMap((z) => lines(y, z).at(-1)?.[1] ?? []))
      .reduce((least, x) => Math.min(least, x), Infinity);
    const shoulder = roundDown(wall - PILOT, 0.1);

    const plain = (x: number): SlidePosition => ({ ...place, tip: x, shoulder: x, sill: foot, foot });
    return [
      ...(sill > foot && shoulder > tip && wall < Infinity ? [{ ...place, tip, shoulder, sill, foot }] : []),
      plain(tip),
      // Where the cavity lies behind the window, the tip may only touch it.
      ...(meets === undefined ? [plain(roundDown(box.min[0] - KISS / 2, 0.001))] : []),
    ];
  },
};

export const slide: Drive<SlidePosition> = {
  leaving: () => ({ half: "core" }),
  isFromOutside: true,

  ground(site, position) {
    const width = Math.max(position.width + MECHANISM.key, MECHANISM.body) + 2 * MECHANISM.guide;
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
  requires: (positions) => ({ aPlate: Math.max(...positions.map(plateOver)) }),
  movements: pulledByPins,
};
