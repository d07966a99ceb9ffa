import type { TriangleTree } from "@toolroom/geometry";
import type { Box } from "@toolroom/model";
import { cellsOf, linkLine, type WaterLine } from "./bores.ts";
import type { Grid } from "./grid.ts";
import { conductivitiesOf, cutLinks, linksOf, type Piece } from "./steel.ts";

/** The closed mould as a network. Its nodes are the cells of water, and the cells of metal from which heat can reach one. */
export interface Block {
  grid: Grid;
  /** For each cell: its node, or −1. */
  nodes: Int32Array;
  /** For each node: its circuit if it is water, or −1; and its W/(mm·K), or for water its film's W/(mm²·K). */
  circuits: Int16Array;
  conductivities: Float64Array;
  /** Two nodes for each link, and its W/K. */
  pairs: Uint32Array;
  links: Float64Array;
}

/** Marks the cells that links join to water. */
function joinedTo({ count, strides }: Grid, links: Float64Array, circuits: Int16Array): Uint8Array {
  const [isJoined, waiting] = [new Uint8Array(count), new Uint32Array(count)];
  let size = 0;
  const reach = (cell: number) => {
    if (!isJoined[cell]) waiting[size++] = cell;
    isJoined[cell] = 1;
  };
  for (let cell = 0; cell < count; cell++) if (circuits[cell] >= 0) reach(cell);
  for (let i = 0; i < size; i++)
    for (let axis = 0; axis < 3; axis++) {
      const cell = waiting[i];
      if (links[3 * cell + axis] > 0) reach(cell + strides[axis]);
      if (cell >= strides[axis] && links[3 * (cell - strides[axis]) + axis] > 0) reach(cell - strides[axis]);
    }
  return isJoined;
}

/** `water` has each circuit's lines. */
export function blockOf(
  grid: Grid,
  pieces: Piece[],
  water: WaterLine[][],
  mouldings: { tree: TriangleTree; box: Box }[],
): Block {
  const conductivities = conductivitiesOf(grid, pieces);
  const circuits = new Int16Array(grid.count).fill(-1);
  const lines = water.flatMap((own, circuit) => own.map((line) => ({ line, circuit, cells: cellsOf(grid, line) })));
  for (const { circuit, cells } of lines)
    for (const cell of cells) {
      circuits[cell] = circuit;
      conductivities[cell] = 0;
    }
  const links = linksOf(grid, conductivities);
  for (const { line, cells } of lines) linkLine(grid, conductivities, links, line, cells);
  for (const { line, cells } of lines) for (const cell of cells) conductivities[cell] = line.film / 1e6;
  for (const { tree, box } of mouldings) cutLinks(grid, links, tree, box);

  const isJoined = joinedTo(grid, links, circuits);
  const nodes = new Int32Array(grid.count).fill(-1);
  const pairs = new Uint32Array(2 * links.length);
  let [count, kept] = [0, 0];
  for (let cell = 0; cell < grid.count; cell++) if (isJoined[cell]) nodes[cell] = count++;
  // Each array is closed up in place, since no node's number is more than its cell's.
  for (let cell = 0; cell < grid.count; cell++) {
    if (!isJoined[cell]) continue;
    circuits[nodes[cell]] = circuits[cell];
    conductivities[nodes[cell]] = conductivities[cell];
    for (let axis = 0; axis < 3; axis++) {
      if (!(links[3 * cell + axis] > 0)) continue;
      pairs[2 * kept] = nodes[cell];
      pairs[2 * kept + 1] = nodes[cell + grid.strides[axis]];
      links[kept++] = links[3 * cell + axis];
    }
  }
  return {
    ...{ grid, nodes },
    circuits: circuits.subarray(0, count),
    conductivities: conductivities.subarray(0, count),
    pairs: pairs.subarray(0, 2 * kept),
    links: links.subarray(0, kept),
  };
}
