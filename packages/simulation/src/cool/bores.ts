// A cell may be far smaller than a bore, or far larger. So the cells that a bore takes are water, and each face round
// them conducts as the sector of a thick tube that it stands for: k · θ · L / ln(r / R), in series with the film.
import {
  add,
  boxOfPoints,
  cross,
  distance,
  type Frame,
  lerp,
  localPoint,
  normalize,
  pointAt,
  subtract,
  type Vec3,
} from "@toolroom/model";
import type { Block } from "./block.ts";
import type { Grid } from "./grid.ts";

/** A straight length in which water flows. */
export interface WaterLine {
  from: Vec3;
  to: Vec3;
  radius: number;
  /** W/(m²·K) */
  film: number;
}

/** mm. An axis that lies between cells takes them all. */
const HAIR = 1e-3;
/** Of ln(r / R), so that a cell on the very wall has a finite link. */
const LEAST_LOG = 0.01;
/** Each side of a face is taken in this many pieces, for a bore that lies askew. */
const PIECES = 3;

function frameAlong({ from, to }: WaterLine): Frame {
  const z = normalize(subtract(to, from));
  const x = normalize(cross(z, Math.abs(z[0]) < 0.9 ? [1, 0, 0] : [0, 1, 0]));
  return { origin: from, x, y: cross(z, x), z };
}

/** Those whose middles are in it, and those that its axis passes through. */
function cellsOf(grid: Grid, line: WaterLine): Set<number> {
  const { from, to, radius } = line;
  const [frame, length, cells] = [frameAlong(line), distance(from, to), new Set<number>()];
  const steps = Math.ceil((4 * length) / grid.size);
  for (let step = 0; step < steps; step++)
    for (const aside of [frame.x, frame.y, subtract(frame.x, frame.y), add(frame.x, frame.y)])
      for (const by of [-HAIR, HAIR]) {
        const at = lerp(from, to, (step + 0.5) / steps);
        cells.add(grid.cellAt(lerp(at, add(at, aside), by)));
      }
  const box = boxOfPoints([from, to].flatMap((end) => [-radius, radius].map((by) => add(end, [by, by, by]))));
  const [xs, ys, zs] = [0, 1, 2].map((axis) => grid.span(box, axis));
  for (let k = zs[0]; k <= zs[1]; k++)
    for (let j = ys[0]; j <= ys[1]; j++)
      for (let i = xs[0]; i <= xs[1]; i++) {
        const cell = i + grid.strides[1] * j + grid.strides[2] * k;
        const [x, y, z] = localPoint(frame, grid.middleOf(cell));
        if (z >= 0 && z <= length && x * x + y * y < radius * radius) cells.add(cell);
      }
  return cells;
}

/** θ · L of a cell's face, about a frame's Z: ∮ z dθ round its edge. It is positive where the face looks away from that axis. */
function sectorOf(grid: Grid, frame: Frame, cell: number, axis: number, way: number): number {
  const [u, v] = [(axis + 1) % 3, (axis + 2) % 3];
  const corners = [0, 1, 2, 3].map((corner) => {
    const at: Vec3 = [0, 0, 0];
    at[axis] = grid.planes[axis][grid.layerOf(axis, cell) + (way > 0 ? 1 : 0)];
    at[u] = grid.planes[u][grid.layerOf(u, cell) + (corner === 1 || corner === 2 ? 1 : 0)];
    at[v] = grid.planes[v][grid.layerOf(v, cell) + (corner >> 1)];
    return localPoint(frame, at);
  });
  let [sum, before] = [0, corners[0]];
  for (let side = 0; side < 4; side++)
    for (let piece = 1; piece <= PIECES; piece++) {
      const at = lerp(corners[side], corners[(side + 1) % 4], piece / PIECES);
      const turn = Math.atan2(before[0] * at[1] - before[1] * at[0], before[0] * at[0] + before[1] * at[1]);
      sum -= turn * ((before[2] + at[2]) / 2 - corners[0][2]);
      before = at;
    }
  return way * sum;
}

/** What lies within the grid. */
function clipped({ planes }: Grid, line: WaterLine): WaterLine[] {
  const { from, to } = line;
  let [first, last] = [0, 1];
  for (const [axis, each] of planes.entries()) {
    const shares = [each[0] - HAIR, each[each.length - 1] + HAIR].map(
      (at) => (at - from[axis]) / (to[axis] - from[axis]),
    );
    first = Math.max(first, Math.min(...shares));
    last = Math.min(last, Math.max(...shares));
  }
  return last > first ? [{ ...line, from: lerp(from, to, first), to: lerp(from, to, last) }] : [];
}

/** A line in the block: its cells, and in each the node that is nearest to it. */
interface Laid {
  line: WaterLine;
  frame: Frame;
  nodes: Map<number, number>;
}

function lay({ cells: { grid, firsts, centres } }: Block, line: WaterLine): Laid {
  const [frame, nodes] = [frameAlong(line), new Map<number, number>()];
  for (const cell of cellsOf(grid, line))
    for (let node = firsts[cell], least = Infinity; node < firsts[cell + 1]; node++) {
      const [x, y] = localPoint(frame, pointAt(centres, node));
      if (x * x + y * y < least) nodes.set(cell, node);
      least = Math.min(least, x * x + y * y);
    }
  return { line, frame, nodes };
}

/** The water in a block. */
export interface Flooded {
  /** For each node: its circuit if it is water, or −1. */
  circuits: Int16Array;
  /** For each entry of the block's rows. */
  conductances: Float64Array;
}

/** The entry of a node's row for the first node from `first` on. */
function entryFrom({ rows: { starts, columns } }: Block, node: number, first: number): number {
  let entry = starts[node];
  while (entry < starts[node + 1] && columns[entry] < first) entry++;
  return entry;
}

/** Joins a line's nodes to the metal round them. */
function link(block: Block, { circuits, conductances }: Flooded, { line, frame, nodes }: Laid): void {
  const { cells, rows, conductivities } = block;
  const { grid, firsts } = cells;
  const length = distance(line.from, line.to);
  const faces: { node: number; entry: number; conductance: number }[] = [];
  let sectors = 0;
  for (const [cell, node] of nodes)
    for (const axis of [0, 1, 2])
      for (const way of [-1, 1]) {
        const [layer, beside] = [grid.layerOf(axis, cell) + way, cell + way * grid.strides[axis]];
        if (layer < 0 || layer === grid.middles[axis].length || nodes.has(beside)) continue;
        const along = localPoint(frame, grid.middleOf(beside))[2];
        if (along < 0 || along > length) continue;
        const sector = Math.max(0, sectorOf(grid, frame, cell, axis, way));
        sectors += sector;
        const entry = entryFrom(block, node, firsts[beside]);
        const other = entry < rows.starts[node + 1] ? rows.columns[entry] : Infinity;
        if (other >= firsts[beside + 1] || circuits[other] >= 0) continue;
        const [x, y] = localPoint(frame, pointAt(cells.centres, other));
        const log = Math.max(LEAST_LOG, Math.log(Math.hypot(x, y) / line.radius));
        faces.push({
          node,
          entry,
          conductance: sector / (log / conductivities[other] + 1e6 / (line.film * line.radius)),
        });
      }
  // To the true wetted area, since whole cells are longer or shorter than the line.
  const stretch = Math.min(2, (2 * Math.PI * length) / sectors);
  for (const { node, entry, conductance } of faces) {
    // Where two lines meet, both may claim a face.
    conductances[entry] = Math.max(conductances[entry], stretch * conductance);
    conductances[entryFrom(block, rows.columns[entry], node)] = conductances[entry];
  }
}

/** `water` has each circuit's lines. */
export function flood(block: Block, water: WaterLine[][]): Flooded {
  const { starts, columns } = block.rows;
  const [circuits, conductances] = [new Int16Array(block.cells.count).fill(-1), block.conductances.slice()];
  const laid = water.map((lines) =>
    lines.flatMap((line) => clipped(block.cells.grid, line)).map((line) => lay(block, line)),
  );
  for (const [circuit, lines] of laid.entries())
    for (const { nodes } of lines)
      for (const node of nodes.values()) {
        circuits[node] = circuit;
        for (let entry = starts[node]; entry < starts[node + 1]; entry++)
          conductances[entry] = conductances[entryFrom(block, columns[entry], node)] = 0;
      }
  for (const line of laid.flat()) link(block, { circuits, conductances }, line);
  return { circuits, conductances };
}
