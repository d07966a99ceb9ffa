import { type Forecast, type Nearness, sumOf } from "./forecast.ts";

/** A place for a lane, with the baffles that it could carry. */
export interface Lane {
  u: number;
  nearness: Nearness;
  /** How many wanted things it leaves no room for. */
  spoils: number;
}

/** K of harm that two more lanes must take away. */
const WORTH = 0.4;
/** A boss without its ejector, or a core pin left in the solid, counts as so many K and as this share more. */
const SPOILT = { harm: 0.5, share: 0.04 };
const PASSES = 2;

export const withSpoilt = (harm: number, spoils: number): number =>
  harm * (1 + SPOILT.share * spoils) + SPOILT.harm * spoils;

const spoilsOf = (lanes: Lane[]) => lanes.reduce((sum, { spoils }) => sum + spoils, 0);

/** The nearest to each of some places, in order and `apart`. Empty if they do not fit. */
function snapped(free: Lane[], places: number[], apart: number): Lane[] {
  const lanes: Lane[] = [];
  for (const place of places) {
    const onward = free.filter(({ u }) => u >= (lanes.at(-1)?.u ?? -Infinity) + apart);
    if (onward.length === 0) return [];
    lanes.push(onward.reduce((a, b) => (Math.abs(b.u - place) < Math.abs(a.u - place) ? b : a)));
  }
  return lanes;
}

/** Each in turn moves to the best place between its neighbours. */
function settled(free: Lane[], start: Lane[], apart: number, forecast: Forecast): { lanes: Lane[]; harm: number } {
  const lanes = [...start];
  let harm = Infinity;
  for (let turn = 0; turn < PASSES * lanes.length; turn++) {
    const i = turn % lanes.length;
    const others = lanes.toSpliced(i, 1);
    const [water, spoils] = [sumOf(others.map(({ nearness }) => nearness)), spoilsOf(others)];
    const harmWith = (lane: Lane) => withSpoilt(forecast.harm(water, lane.nearness), spoils + lane.spoils);
    const [from, to] = [(lanes[i - 1]?.u ?? -Infinity) + apart, (lanes[i + 1]?.u ?? Infinity) - apart];
    harm = harmWith(lanes[i]);
    for (const lane of free) {
      const there = lane.u >= from && lane.u <= to ? harmWith(lane) : Infinity;
      if (there < harm) [lanes[i], harm] = [lane, there];
    }
  }
  return { lanes, harm };
}

/** The coolest places for two lanes, for four, and so on while more are worth their drilling. `spans` are widths to spread them over at first. */
export function coolestLayouts(free: Lane[], spans: number[], apart: number, most: number, forecast: Forecast) {
  const layouts: number[][] = [];
  for (let count = 2, before = Infinity; count <= most && count <= (layouts.at(-1)?.length ?? 0) + 4; count += 2) {
    const [best] = spans
      .map((span) => Math.max(apart, span / (count - 1)))
      .map((pitch) => Array.from({ length: count }, (_, i) => (i - (count - 1) / 2) * pitch))
      .map((places) => snapped(free, places, apart))
      .flatMap((start) => (start.length > 0 ? settled(free, start, apart, forecast) : []))
      .sort((a, b) => a.harm - b.harm);
    if (!best || before - best.harm < WORTH) continue;
    layouts.push(best.lanes.map(({ u }) => u));
    before = best.harm;
  }
  return layouts;
}
