import { meshBox, meshVolume } from "@toolroom/geometry";
import {
  add,
  boxSize,
  cornerPoint,
  distance,
  dot,
  type Mesh,
  memoized,
  norm,
  scale,
  subtract,
  surfaceArea,
  type Vec3,
} from "@toolroom/model";
import FlatQueue from "flatqueue";
import { raysOf } from "../rays.ts";

/** About how many cells the plastic is divided into, and the most that its box may be. */
const CELLS = 80_000;
const MOST_CELLS = 6e6;
/** A front's direction is taken over this many cells behind it. */
const LOOK_BACK = 8;
/** Fronts whose directions have a cosine below this meet, where others only flow side by side. */
const HEAD_ON = -0.17;
/** Cells to each side of a weld line that count as on it. */
const WIDENING = 2;

/** The order in which a product fills, as the shortest way through its plastic from the nearest gate. */
export interface Fill {
  /** mm. NaN off the plastic, and where no melt arrives. */
  lengthAt(point: Vec3): number;
  /** Whether two fronts meet there. */
  isWeld(point: Vec3): boolean;
  last: { at: Vec3; length: number };
}

/** The cells that hold plastic, numbered from 1. The grid has an empty cell on every side. */
class Cells {
  readonly size: number;
  readonly counts: number[];
  readonly numbers: Int32Array;
  /** By number: the place in the grid. */
  readonly places = [0];
  private readonly origin: Vec3;

  constructor(mesh: Mesh) {
    const box = meshBox(mesh);
    const extent = boxSize(box);
    const volume = extent[0] * extent[1] * extent[2];
    this.size = Math.max(
      Math.cbrt(meshVolume(mesh) / CELLS),
      Math.sqrt(surfaceArea(mesh) / CELLS),
      Math.cbrt(volume / MOST_CELLS),
    );
    this.origin = subtract(box.min, scale([1.5, 1.5, 1.5], this.size));
    this.counts = extent.map((mm) => Math.ceil(mm / this.size) + 4);
    this.numbers = new Int32Array(this.counts[0] * this.counts[1] * this.counts[2]);
    this.takeInside(mesh);
    this.takeSurface(mesh);
  }

  placeOf(point: Vec3): number {
    const [i, j, k] = point.map((mm, axis) =>
      Math.max(0, Math.min(this.counts[axis] - 1, Math.floor((mm - this.origin[axis]) / this.size))),
    );
    return i + this.counts[0] * (j + this.counts[1] * k);
  }

  centreOf(cell: number): Vec3 {
    const [place, [nx, ny]] = [this.places[cell], this.counts];
    const steps: Vec3 = [(place % nx) + 0.5, (Math.floor(place / nx) % ny) + 0.5, Math.floor(place / nx / ny) + 0.5];
    return add(this.origin, scale(steps, this.size));
  }

  private take(place: number): void {
    this.numbers[place] ||= this.places.push(place) - 1;
  }

  private takeInside(mesh: Mesh): void {
    const [ray, { origin, size }, [nx, ny]] = [raysOf(mesh), this, this.counts];
    for (let j = 0; j < ny; j++)
      for (let i = 0; i < nx; i++)
        for (const [from, to] of ray(origin[0] + (i + 0.5) * size, origin[1] + (j + 0.5) * size))
          for (let k = Math.ceil((from - origin[2]) / size - 0.5); origin[2] + (k + 0.5) * size < to; k++)
            this.take(i + nx * (j + ny * k));
  }

  /** A wall thinner than a cell may hold no cell's centre. */
  private takeSurface(mesh: Mesh): void {
    const { origin, size, counts } = this;
    for (let t = 0; t < mesh.indices.length; t += 3) {
      const [a, b, c] = [0, 1, 2].map((k) => scale(subtract(cornerPoint(mesh, t + k), origin), 1 / size));
      const [u, v] = [subtract(b, a), subtract(c, a)];
      const [rows, across] = [Math.ceil(1.5 * Math.max(norm(u), norm(v))) || 1, 1.5 * distance(c, b)];
      for (let row = 0; row <= rows; row++) {
        const columns = Math.ceil((across * row) / rows) || 1;
        for (let column = 0; column <= columns; column++) {
          const q = ((row / rows) * column) / columns;
          const p = row / rows - q;
          let place = 0;
          for (let k = 2; k >= 0; k--) place = place * counts[k] + Math.floor(a[k] + p * u[k] + q * v[k]);
          this.take(place);
        }
      }
    }
  }
}

const STEPS = [-1, 0, 1].flatMap((i) => [-1, 0, 1].flatMap((j) => [-1, 0, 1].map((k): Vec3 => [i, j, k])));

/** Dijkstra's search among each cell's 26 neighbours, which reads up to 13 % long on a slant. */
function spread(cells: Cells, sources: number[]): { lengths: Float64Array; from: Int32Array } {
  const { counts, numbers, places, size } = cells;
  const jumps = STEPS.map(([i, j, k]) => i + counts[0] * (j + counts[1] * k));
  const costs = STEPS.map((step) => norm(step) * size);
  const lengths = new Float64Array(places.length).fill(Infinity);
  const from = Int32Array.from(places, (_, cell) => cell);
  const queue = new FlatQueue<number>();
  for (const source of sources) {
    lengths[source] = 0;
    queue.push(source, 0);
  }
  while (queue.length > 0) {
    const [length = 0, cell = 0] = [queue.peekValue(), queue.pop()];
    if (length > lengths[cell]) continue;
    for (let s = 0; s < jumps.length; s++) {
      const next = numbers[places[cell] + jumps[s]];
      if (next === 0 || length + costs[s] >= lengths[next] - 1e-9) continue;
      lengths[next] = length + costs[s];
      from[next] = cell;
      queue.push(next, lengths[next]);
    }
  }
  return { lengths, from };
}

/** Marks the cells where two fronts meet, and those round them, so that a line is wide enough to see. */
function weldsIn(cells: Cells, lengths: Float64Array, from: Int32Array): Uint8Array {
  const {
    places,
    numbers,
    counts: [nx, ny],
  } = cells;
  const headings = places.map((_, cell) => {
    let behind = cell;
    for (let step = 0; step < LOOK_BACK; step++) behind = from[behind];
    const way = subtract(cells.centreOf(cell), cells.centreOf(behind));
    return scale(way, 1 / (norm(way) || 1));
  });
  const sides: [number, Vec3][] = [
    [1, [1, 0, 0]],
    [nx, [0, 1, 0]],
    [nx * ny, [0, 0, 1]],
  ];
  let front = places.flatMap((place, cell) => {
    // Round a gate, fronts part back to back.
    if (!(lengths[cell] > 2 * LOOK_BACK * cells.size && lengths[cell] < Infinity)) return [];
    return sides.flatMap(([jump, way]) => {
      const next = numbers[place + jump];
      const isClosing = next > 0 && dot(subtract(headings[cell], headings[next]), way) > 0;
      return isClosing && dot(headings[cell], headings[next]) < HEAD_ON ? [cell, next] : [];
    });
  });
  const marks = new Uint8Array(places.length);
  for (let ring = 0; ring <= WIDENING; ring++) {
    for (const cell of front) marks[cell] = 1;
    const around = front.flatMap((cell) =>
      sides.flatMap(([jump]) => [numbers[places[cell] + jump], numbers[places[cell] - jump]]),
    );
    front = [...new Set(around)].filter((cell) => cell > 0 && marks[cell] === 0);
  }
  return marks;
}

const gridOf = memoized((mesh: Mesh) => new Cells(mesh));

/** It knows nothing of thick and thin: melt that races along a thick rim arrives sooner than this says. */
export function fillFrom(mesh: Mesh, gates: Vec3[]): Fill {
  const cells = gridOf(mesh);
  const all = cells.places.map((_, cell) => cell).slice(1);
  const nearest = (point: Vec3) => {
    const away = all.map((cell) => distance(cells.centreOf(cell), point));
    return all[away.reduce((best, mm, i) => (mm < away[best] ? i : best), 0)];
  };
  const { lengths, from } = spread(
    cells,
    gates.map((gate) => cells.numbers[cells.placeOf(gate)] || nearest(gate)),
  );
  const [nx, ny] = cells.counts;
  let welds: Uint8Array | undefined;
  const last = all.reduce(
    (best, cell) => (lengths[cell] < Infinity && lengths[cell] > lengths[best] ? cell : best),
    nearest(gates[0]),
  );
  const cellAt = (point: Vec3) => {
    const place = cells.placeOf(point);
    return [0, 1, -1, nx, -nx, nx * ny, -nx * ny].map((jump) => cells.numbers[place + jump]).find(Boolean) ?? 0;
  };
  return {
    lengthAt(point) {
      const length = lengths[cellAt(point)];
      return length < Infinity ? length : Number.NaN;
    },
    isWeld(point) {
      welds ??= weldsIn(cells, lengths, from);
      return welds[cellAt(point)] === 1;
    },
    last: { at: cells.centreOf(last), length: lengths[last] },
  };
}
