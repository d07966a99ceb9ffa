import { MM_AN_INCH } from "../../ui/lengths.ts";

const GRIDS = {
  mm: [0.01, 0.05, 0.1, 0.5, 1, 5, 10],
  in: [0.001, 0.005, 0.01, 1 / 32, 1 / 16, 1 / 8, 1 / 4, 1 / 2].map((inches) => inches * MM_AN_INCH),
};
/** Pixels: between the grid's lines at least, and from a stop that catches the pointer at most. */
const [PITCH, PULL] = [1.5, 5];

/** A value at which the dragged part lines up with something. */
export interface Stop {
  value: number;
  name: string;
}

interface Snapping {
  /** How much the value changes when the pointer moves a pixel. */
  perPixel: number;
  unit: keyof typeof GRIDS;
  stops: Stop[];
  /** The only values that the field takes are `min` plus multiples of `step`. */
  step?: number;
  min?: number;
  max?: number;
}

/** To the nearest stop that is close, or else to a round figure: the finer, the nearer the view. */
export function snap(value: number, snapping: Snapping): { value: number; stop?: Stop } {
  const { perPixel, unit, stops, step, min = -Infinity, max = Infinity } = snapping;
  const away = (stop: Stop) => Math.abs(stop.value - value);
  const [stop] = stops
    .filter((each) => away(each) <= PULL * perPixel && each.value >= min && each.value <= max)
    .sort((a, b) => away(a) - away(b));
  if (stop && !step) return { value: stop.value, stop };
  const grid = step ?? GRIDS[unit].find((size) => size >= PITCH * perPixel) ?? Math.max(...GRIDS[unit]);
  const from = step && Number.isFinite(min) ? min : 0;
  return { value: Math.min(max, Math.max(min, from + Math.round((value - from) / grid) * grid)) };
}
