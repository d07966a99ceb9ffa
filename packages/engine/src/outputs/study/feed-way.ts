import type { Instance } from "@toolroom/assembly";
import { placeSolid, type Solid, toMesh, toSolid, withKernel } from "@toolroom/geometry";
import { boxesOverlap, InputError, type Mesh, pointAt } from "@toolroom/model";
import type { FeedWay, Stretch } from "@toolroom/simulation";
import type { BuiltMould } from "../exports/models.ts";
import { axisOf, type ChannelAxis } from "./channel-axis.ts";

interface Channel {
  instance: Instance;
  solid: Solid;
}

/** The part of a channel that one gate's melt runs through, as places on its axis. */
interface Leg {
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

/** `feedsAt` is how many impressions' melt passes a place. */
function stretchesOf({ axis, from, to }: Leg, feedsAt: (place: number) => number): Stretch[] {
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
      return { length, area, diameter: diameterAt(place), plan: width * length * axis.level, feeds: feedsAt(place) };
    });
  });
}

/** The melt's way from the nozzle to the first impression's first gate, and the whole feed as it is moulded. */
export function feedOf({ assembly, build, meshOf }: BuiltMould, product: Mesh): { way: FeedWay; mesh: Mesh } {
  return withKernel((kernel) => {
    const channels = build.channels.flatMap(({ id, mesh, frame }): Channel[] => {
      const instance = assembly.instances.find((each) => each.id === id);
      const isCut = instance?.item.fills === "melt" && instance.object.pockets;
      return isCut ? [{ instance, solid: placeSolid(toSolid(kernel, meshOf(mesh)), frame) }] : [];
    });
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

    const impression = toSolid(kernel, product);
    const impressions = build.impressions.map(({ frame }) => placeSolid(impression, frame));
    const ways = build.impressions.flatMap(({ gates }, i) =>
      gates.map(({ channel: id }) => {
        const gate = [...sources.keys()].find(({ instance }) => instance.id === id);
        const mouth = gate && sharedBy(gate.solid, impressions[i]);
        if (!gate || !mouth) throw new InputError("The melt could not be followed from the sprue to every gate.");
        return { legs: legsTo(gate, mouth), feeds: 1 / gates.length };
      }),
    );
    const stretches = ways[0].legs.flatMap((leg) =>
      stretchesOf(leg, (place) =>
        ways
          .filter(({ legs }) =>
            legs.some(({ channel, from, to }) => channel === leg.channel && (place - from) * (place - to) <= 0),
          )
          .reduce((sum, { feeds }) => sum + feeds, 0),
      ),
    );
    const whole = kernel.Manifold.union([...sources.keys()].map(({ solid }) => solid));
    const feed = kernel.Manifold.difference([whole, ...impressions]);
    return { way: { stretches, volume: feed.volume() / impressions.length }, mesh: toMesh(feed) };
  });
}
