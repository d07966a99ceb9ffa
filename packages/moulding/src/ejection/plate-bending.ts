import type { Box } from "@toolroom/model";
import { STEEL_MODULUS } from "./strut.ts";

/** A plate that lies on the two risers, centred on the origin. Lengths are millimetres. */
export interface Span {
  /** Between the risers, along X. */
  width: number;
  length: number;
  /** The cube root of the sum of the cubes, where several plates bend together. */
  thickness: number;
  /** Each is pressed evenly, with `force` newtons. */
  patches: Box[];
  force: number;
  /** Of that force, for each, where they differ. */
  shares?: number[];
}

export interface Prop {
  x: number;
  y: number;
  diameter: number;
  length: number;
}

export type Sag = (x: number, y: number) => number;

/** Half waves across the span. */
const WAVES = 11;

function dot(a: number[], b: number[]): number {
  let sum = 0;
  for (let k = 0; k < a.length; k++) sum += a[k] * b[k];
  return sum;
}

/** Solves a symmetric, positive definite system in place, by elimination. */
function solve(rows: number[][], right: number[]): number[] {
  for (const [i, pivot] of rows.entries())
    for (const [j, row] of rows.entries()) {
      if (j === i) continue;
      const share = row[i] / pivot[i];
      for (let k = i; k < row.length; k++) row[k] -= share * pivot[k];
      right[j] -= share * right[i];
    }
  return right.map((value, i) => value / rows[i][i]);
}

/**
 * How far the plate sags at any point, as a series of the shapes sin(mπx/L) · cos(nπy/W), which store their energy
 * independently. Under a load that is even along the length, it is a beam's sag. Each prop is a spring, E · A / L.
 */
export function sagOf({ width, length, thickness, patches, force, shares = [] }: Span, props: Prop[]): Sag {
  const rigidity = (STEEL_MODULUS * thickness ** 3) / 12;
  const across = Array.from({ length: WAVES }, (_, m) => ((m + 1) * Math.PI) / width);
  const along = Array.from(
    { length: Math.min(40, Math.ceil((WAVES * length) / width)) },
    (_, n) => (n * Math.PI) / length,
  );
  const stiffness = across.flatMap((a) =>
    along.map((b) => (rigidity * (a * a + b * b) ** 2 * width * length) / (b === 0 ? 2 : 4)),
  );
  // The mean of a wave over a stretch is its value at the middle, times this.
  const spread = (wave: number, size: number) =>
    wave * size === 0 ? 1 : Math.sin((wave * size) / 2) / ((wave * size) / 2);
  const shapesOver = (x: number, y: number, sizeX: number, sizeY: number) => {
    const row = along.map((b) => Math.cos(b * (y + length / 2)) * spread(b, sizeY));
    const shapes: number[] = [];
    for (const a of across) {
      const wave = Math.sin(a * (x + width / 2)) * spread(a, sizeX);
      for (const value of row) shapes.push(value * wave);
    }
    return shapes;
  };

  const loads = patches.map(({ min, max }) => {
    // What lies over a riser bends nothing.
    const [from, to] = [Math.max(min[0], -width / 2), Math.min(max[0], width / 2)];
    const share = Math.max(0, to - from) / (max[0] - min[0]);
    return shapesOver((from + to) / 2, (min[1] + max[1]) / 2, to - from, max[1] - min[1]).map((each) => each * share);
  });
  const free = stiffness.map(
    (k, mode) => (force * loads.reduce((sum, load, i) => sum + (shares[i] ?? 1) * load[mode], 0)) / k,
  );
  // A square of the prop's area.
  const tops = props.map(({ x, y, diameter }) => shapesOver(x, y, 0.886 * diameter, 0.886 * diameter));
  const yields = tops.map((top) => top.map((value, mode) => value / stiffness[mode]));
  const squeeze = (prop: Prop) => prop.length / ((STEEL_MODULUS * Math.PI * prop.diameter ** 2) / 4);
  const pushes = solve(
    tops.map((top, i) => yields.map((other, j) => dot(top, other) + (i === j ? squeeze(props[i]) : 0))),
    tops.map((top) => dot(top, free)),
  );
  const sags = free.map((sag, mode) => pushes.reduce((left, push, i) => left - push * yields[i][mode], sag));
  return (x, y) => {
    if (Math.abs(x) >= width / 2) return 0;
    const row = along.map((b) => Math.cos(b * (y + length / 2)));
    let sag = 0;
    for (let m = 0; m < WAVES; m++) {
      const wave = Math.sin(across[m] * (x + width / 2));
      for (let n = 0; n < row.length; n++) sag += wave * row[n] * sags[m * row.length + n];
    }
    return sag;
  };
}

/** The deepest sag under the patches, from a grid on each. */
export function deepest({ patches }: Span, sag: Sag): { x: number; y: number; sag: number } {
  const shares = patches.length > 2 ? [0.1, 0.5, 0.9] : [0.05, 0.2, 0.35, 0.5, 0.65, 0.8, 0.95];
  return patches
    .flatMap(({ min, max }) =>
      shares.flatMap((u) => shares.map((v) => [min[0] + u * (max[0] - min[0]), min[1] + v * (max[1] - min[1])])),
    )
    .map(([x, y]) => ({ x, y, sag: sag(x, y) }))
    .reduce((worst, each) => (each.sag > worst.sag ? each : worst));
}
