import { type Box, boxSize } from "@toolroom/model";

/** Pitches that give coordinates a machinist likes. */
const PITCHES = [0.1, 0.25, 0.5, 1, 2, 2.5, 5, 10, 20];
const MAX_POINTS = 12_000;

/** Round-numbered points over a box's plan, symmetric about its centre lines. */
export function planGrid(box: Box, most = MAX_POINTS): [x: number, y: number][] {
  const [width, length] = boxSize(box);
  const pitch = PITCHES.find((step) => (width / step) * (length / step) <= Math.min(most, MAX_POINTS)) ?? 50;
  const steps = (size: number) => {
    const half = Math.floor(size / 2 / pitch);
    return Array.from({ length: 2 * half + 1 }, (_, i) => Math.round((i - half) * pitch * 100) / 100);
  };
  return steps(length).flatMap((y) => steps(width).map((x): [number, number] => [x, y]));
}
