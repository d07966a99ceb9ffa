import { cuts, type Instance, relativeFrame } from "@toolroom/assembly";
import { placeSolid, withKernel } from "@toolroom/geometry";
import {
  type Box,
  type BuiltGate,
  boxCentre,
  boxesOverlap,
  defineRules,
  type Facts,
  type Finding,
  type Frame,
  formatNumber,
  localPoint,
  placeBox,
  placePoint,
  type Vec3,
} from "@toolroom/model";
import { type ResultCache, resultKind } from "@toolroom/model/cache";
import { keyOf } from "../cache/cache.ts";
import type { Blank, PocketedPart } from "../steel/part.ts";
import { carriesMelt } from "./filling.ts";

/** mm³ that two channels must share for melt to pass. The thinnest gate shares ten times this with its product. */
const OPEN = 0.002;
/** mm: steel in a channel that is thinner than this is only the facets of a shared wall. */
const FACET_NOISE = 0.03;

/** mm³: an ejector beside a gate may touch the end of it that runs into the product. */
const GRAZE = 0.1;

interface Body {
  frame: Frame;
  blank: Blank;
  /** In the mould. */
  box: Box;
}

interface Shared {
  volume: number;
  thickness: number;
  /** In the first body's coordinates. */
  at: Vec3;
}

const bodyOf = (frame: Frame, blank: Blank): Body => ({ frame, blank, box: placeBox(frame, blank.box) });

const OVERLAPS = resultKind<Shared>();

const stopped = defineRules("error", "melt-path", {
  blocked: ({ name, other, volume }: Facts<"volume">) =>
    `${name} stands in ${other} by ${formatNumber(volume, 1)} mm³, and blocks the melt. Move it.`,
  unreached({ empty, all, last }: Facts<"empty", { all: number; last?: string }>) {
    const remedy =
      last === undefined
        ? "No sprue starts in a sprue bush. Restore it."
        : `It gets no further than ${last}: lengthen that, or restore what follows it.`;
    return `The melt does not reach ${all === 1 ? "the impression" : `${empty} of the ${all} impressions`}. ${remedy}`;
  },
});

/** Follows the melt from the nozzle, through the solids of the channels that are cut, to the gates of each impression. */
export function traceMelt(
  cache: ResultCache,
  channels: PocketedPart[],
  steel: PocketedPart[],
  impression: Blank,
  cores: Instance[],
): { findings: Finding[]; gates: BuiltGate[][] } {
  const melt = channels
    .filter(({ instance }) => carriesMelt(instance))
    .map((channel) => ({ ...channel, body: bodyOf(channel.instance.frame, channel.finished) }));
  const bushes = steel.filter(({ instance }) => instance.role === "sprue-bush");
  const findings: Finding[] = [];

  for (const { instance, body } of melt)
    for (const part of steel) {
      // A channel cuts the plates and inserts, and a puller's tip or a valve pin is meant to be in it.
      if (cuts(instance, part.instance) || ["runner-puller", "valve"].includes(part.instance.role)) continue;
      const shared = sharedBy(cache, body, bodyOf(part.instance.frame, part.finished));
      if (!shared || shared.thickness < FACET_NOISE || shared.volume < GRAZE) continue;
      const at = placePoint(body.frame, shared.at);
      findings.push(stopped("blocked", [part.instance, instance], { volume: shared.volume }, { at }));
    }

  const startsAtNozzle = ({ body }: (typeof melt)[number]) =>
    bushes.some(({ instance: { frame, shape } }) => {
      const [x, y, z] = localPoint(frame, body.frame.origin);
      return Math.hypot(x, y) < 0.5 && z < shape.box.max[2];
    });
  const filled = new Set(melt.filter(startsAtNozzle));
  for (const from of filled)
    for (const to of melt) if (!filled.has(to) && isOpen(cache, from.body, to.body)) filled.add(to);

  const gates = cores.map((core) => {
    const cavity = bodyOf(core.frame, impression);
    return [...filled].flatMap(({ body, instance }) => {
      const shared = sharedBy(cache, cavity, body);
      return shared && shared.volume > OPEN ? [{ channel: instance.id, at: shared.at }] : [];
    });
  });
  const empty = cores.filter((_, i) => gates[i].length === 0);
  if (empty.length > 0) {
    const target = empty[0].frame.origin;
    const away = ({ body }: (typeof melt)[number]) => Math.hypot(...boxCentre(body.box).map((mm, k) => mm - target[k]));
    const [last] = [...filled].sort((a, b) => away(a) - away(b));
    const details = { all: cores.length, last: last?.instance.name, at: last ? boxCentre(last.body.box) : target };
    findings.push(stopped("unreached", last ? [last.instance, ...empty] : empty, { empty: empty.length }, details));
  }
  return { findings, gates };
}

function isOpen(cache: ResultCache, a: Body, b: Body): boolean {
  return (sharedBy(cache, a, b)?.volume ?? 0) > OPEN;
}

function sharedBy(cache: ResultCache, a: Body, b: Body): Shared | undefined {
  if (!boxesOverlap(a.box, b.box)) return undefined;
  const frame = relativeFrame(a.frame, b.frame);
  if (!boxesOverlap(a.blank.box, placeBox(frame, b.blank.box))) return undefined;
  return cache.get(OVERLAPS, keyOf(a.blank.key, b.blank.key, frame), () =>
    withKernel((kernel) => {
      const both = a.blank.make(kernel).intersect(placeSolid(b.blank.make(kernel), frame));
      const volume = both.volume();
      // Twice the volume over the area is a sheet's thickness.
      return volume > 0
        ? { volume, thickness: (2 * volume) / both.surfaceArea(), at: boxCentre(both.boundingBox()) }
        : { volume: 0, thickness: 0, at: [0, 0, 0] };
    }),
  );
}
