import { placeMesh } from "@toolroom/geometry";
import { type Frame, IDENTITY, placeDirection, placePoint, scale } from "@toolroom/model";
import { Network } from "../network.ts";
import { type Rows, rowsOf } from "../rows.ts";
import { Cells } from "./cells.ts";
import { type Contact, contactAt } from "./contacts.ts";
import type { Grid } from "./grid.ts";
import type { Moulding } from "./spots.ts";
import { type Piece, type Steel, steelOf } from "./steel.ts";

/** A moulding in its place, with each spot's contact and that of its wall's other face. */
export interface Touching {
  moulding: Moulding;
  near: Contact[];
  far: (Contact | undefined)[];
}

/** The closed mould as a network, before any water is drilled. It serves for any water and any process. */
export interface Block extends Steel {
  impressions: Touching[];
  /** It warms the steel, but is not waited for. */
  feed: Touching[];
  rows: Rows;
  /** W/K through the steel, for each entry of the rows. */
  conductances: Float64Array;
  /** For each spot that has a `far` contact, in their order: the two entries of the link through its wall. */
  throughWalls: Uint32Array;
  /** 1 for each node that the plastic's heat can reach. */
  isWarmed: Uint8Array;
  network: Network;
}

function touching(steel: Steel, moulding: Moulding, frame: Frame): Touching {
  const [near, far]: [Contact[], Touching["far"]] = [[], []];
  for (const { at, out, across } of moulding.spots) {
    const way = placeDirection(frame, out);
    const own = contactAt(steel, placePoint(frame, at), way);
    const other = across && contactAt(steel, placePoint(frame, across), scale(way, -1));
    near.push(own);
    far.push(other?.node === own.node ? undefined : other);
  }
  return { moulding, near, far };
}

/** `frames` take the product to each impression. No heat leaves by the grid's sides, and parts that touch do so perfectly. */
export function blockOf(grid: Grid, pieces: Piece[], product: Moulding, frames = [IDENTITY], feed?: Moulding): Block {
  const meshes = frames.map((frame) => (frame === IDENTITY ? product.mesh : placeMesh(product.mesh, frame)));
  const cells = new Cells(grid, feed ? [...meshes, feed.mesh] : meshes);
  const links = cells.links();
  const steel = steelOf(cells, links, pieces);
  const impressions = frames.map((frame) => touching(steel, product, frame));
  const feeds = feed ? [touching(steel, feed, IDENTITY)] : [];

  const { conductivities, bodies } = steel;
  const [walls, warmed] = [[] as number[], new Uint8Array(cells.count)];
  for (const { near, far } of [...impressions, ...feeds])
    for (const [i, { node }] of near.entries()) {
      warmed[bodies[node]] = 1;
      const other = far[i];
      if (other) walls.push(node, other.node);
    }
  const pairs = new Uint32Array(links.pairs.length + walls.length);
  pairs.set(links.pairs);
  pairs.set(walls, links.pairs.length);
  const { entries, ...rows } = rowsOf(cells.count, pairs);
  const conductances = new Float64Array(rows.columns.length);
  for (let end = 0; end < links.pairs.length; end += 2) {
    const resistance =
      links.lengths[end] / conductivities[pairs[end]] + links.lengths[end + 1] / conductivities[pairs[end + 1]];
    conductances[entries[end]] = conductances[entries[end + 1]] = links.areas[end / 2] / resistance;
  }
  return {
    ...{ ...steel, impressions, rows, conductances },
    feed: feeds,
    throughWalls: entries.slice(links.pairs.length),
    isWarmed: warmed.map((_, node) => (conductivities[node] > 0 ? warmed[bodies[node]] : 0)),
    network: new Network(rows),
  };
}
