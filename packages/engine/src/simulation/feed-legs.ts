import { type Instance, relativeFrame } from "@toolroom/assembly";
import { type Kernel, placeSolid, type Solid, toMesh } from "@toolroom/geometry";
import { type BuiltImpression, boxesOverlap, InputError, invert, isColdFeed, pointAt } from "@toolroom/model";
import type { Stretch } from "@toolroom/simulation";
import { keyOf } from "../cache/cache.ts";
import { axisOf, type ChannelAxis } from "./channel-axis.ts";

export interface Channel {
  instance: Instance;
  /** Of its mesh. */
  hash: string;
  solid: Solid;
}

/** The part of a channel that one gate's melt runs through, as places on its axis. */
export interface Leg {
  channel: Channel;
  axis: ChannelAxis;
  from: number;
  to: number;
}

/** A stretch is no longer than this many of its diameters, and they differ by no more than this share along it. */
const STRETCH = { length: 2, taper: 0.06 };
/** mm: a gate whose runner all but touches the product still has this much land. */
const LEAST_LAND = 0.1;

function sharedBy(a: Solid, b: Solid): Solid | undefined {
  const both = boxesOverlap(a.boundingBox(), b.boundingBox()) ? a.intersect(b) : undefined;
  return both && both.volume() > 0 ? both : undefined;
}

/** The least and the greatest place of a solid, on an axis. */
function spanOf(solid: Solid, { placeOf }: ChannelAxis): [number, number] {
  const { positions } = toMesh(solid);
  const places = Float64Array.from({ length: positions.length / 3 }, (_, i) => placeOf(pointAt(positions, i))).sort();
  return [places[0], places[places.length - 1]];
}

/** A runner counts between the middles of its joints. A gate counts only where it is clear of its runner and the product. */
function legOf(channel: Channel, inlet: Solid | undefined, outlet: Solid): Leg {
  const axis = axisOf(channel.instance);
  const [start, end] = [inlet ? spanOf(inlet, axis) : [axis.knots[0], axis.knots[0]], spanOf(outlet, axis)];
  const [from, to] = [start, end].map(([least, most]) => (least + most) / 2);
  if (channel.instance.role !== "gate") return { channel, axis, from, to };
  const way = to > from ? 1 : -1;
  const mouth = to - (way * outlet.volume()) / axis.sectionAt(to).area / 2;
  const land = Math.max(LEAST_LAND, way * (mouth - start[way > 0 ? 1 : 0]));
  return { channel, axis, from: mouth - way * land, to: mouth };
}

/** A channel between two places on its axis. */
export function stretchesOf({ axis, from, to, channel }: Omit<Leg, "channel"> & Partial<Leg>): Stretch[] {
  // The land of a hot gate is in the cavity's own steel, which chills it.
  const isHot = channel?.instance.item.hot && channel.instance.role !== "gate";
  const inner = axis.knots.filter((knot) => (knot - from) * (knot - to) < 0);
  const ends = [from, ...(to > from ? inner : inner.reverse()), to];
  const diameterAt = (place: number) => (4 * axis.sectionAt(place).area) / axis.sectionAt(place).perimeter;
  return ends.slice(1).flatMap((end, i) => {
    const [span, near, far] = [end - ends[i], diameterAt(ends[i]), diameterAt(end)];
    if (Math.abs(span) < 1e-6) return [];
    const least = Math.max(0.1, Math.min(near, far));
    const count = Math.ceil(Math.max(Math.abs(span) / STRETCH.length, Math.abs(far - near) / STRETCH.taper) / least);
    return Array.from({ length: count }, (_, k) => {
      const [place, length] = [ends[i] + (span * (k + 0.5)) / count, Math.abs(span) / count];
      const { area, width } = axis.sectionAt(place);
      const stretch = { length, area, diameter: diameterAt(place), feeds: 1 };
      return isHot ? { ...stretch, plan: 0, isHot } : { ...stretch, plan: width * length * axis.level };
    });
  });
}

/** The melt's way from the nozzle to each gate of each impression, and the mm³ of the cold feed outside the products. */
export function traceLegs(
  kernel: Kernel,
  channels: Channel[],
  impressions: (Pick<BuiltImpression, "frame" | "gates"> & { product: number; solid: Solid })[],
) {
  const [sprue] = channels.toSorted((a, b) => b.solid.boundingBox().max[2] - a.solid.boundingBox().max[2]);
  const sources = new Map<Channel, { channel: Channel; joint: Solid } | undefined>([[sprue, undefined]]);
  for (const channel of sources.keys())
    for (const next of channels) {
      const joint = sources.has(next) ? undefined : sharedBy(channel.solid, next.solid);
      if (joint) sources.set(next, { channel, joint });
    }
  const legsTo = (channel: Channel, outlet: Solid): Leg[] => {
    const source = sources.get(channel);
    return [...(source ? legsTo(source.channel, source.joint) : []), legOf(channel, source?.joint, outlet)];
  };
  const reached = [...sources.keys()];
  const cold = reached.filter(({ instance }) => isColdFeed(instance));
  let volume = kernel.Manifold.union(cold.map(({ solid }) => solid)).volume();
  // Impressions that are gated alike share the one boolean with the product.
  const mouths = new Map<string, Solid | undefined>();
  const legs = impressions.map(({ frame, gates, product, solid }) =>
    gates.map(({ channel: id }) => {
      const gate = reached.find(({ instance }) => instance.id === id);
      const key = keyOf(product, gate?.hash, gate && relativeFrame(frame, gate.instance.frame));
      if (gate && !mouths.has(key)) mouths.set(key, sharedBy(placeSolid(gate.solid, invert(frame)), solid));
      const mouth = mouths.get(key);
      if (!gate || !mouth) throw new InputError("The melt could not be followed from the sprue to every gate.");
      if (cold.includes(gate)) volume -= mouth.volume();
      return legsTo(gate, placeSolid(mouth, frame));
    }),
  );
  return { legs, volume };
}
