import { compose, IDENTITY } from "@toolroom/model";
import type { Placement } from "../placement.ts";
import type { FacedPatch } from "./faces.ts";

/** The patches that a solid's curved faces are parts of. It is a tree, so that a boolean or a copy adds one node. */
export type Origins = { patches(): FacedPatch[] } | { of: Origins[]; placement?: Placement };

/** Copies of copies could go on doubling. */
const MOST_NODES = 50_000;

/** Each in its place. Gives nothing if there are too many. */
export function patchesIn(origins: Origins): FacedPatch[] | undefined {
  const found: FacedPatch[] = [];
  const nodes = [{ node: origins, placement: IDENTITY }];
  for (const { node, placement } of nodes) {
    if (nodes.length + found.length > MOST_NODES) return undefined;
    if ("patches" in node)
      for (const { patch, face } of node.patches()) found.push({ patch: patch.placed(placement), face });
    else
      for (const inner of node.of)
        nodes.push({ node: inner, placement: compose(placement, node.placement ?? IDENTITY) });
  }
  return found;
}
