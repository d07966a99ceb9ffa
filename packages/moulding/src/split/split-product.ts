import { meshBox, verticalRays } from "@toolroom/geometry";
import { type Box, type Finding, formatNumber, InputError, type Mesh } from "@toolroom/model";
import { findEnvelopes } from "./envelopes.ts";
import { buildHalves } from "./halves.ts";
import { heightNearby } from "./line-distance.ts";
import { traceOutline } from "./outline.ts";
import { bestLevel } from "./parting-level.ts";
import { partingLine } from "./parting-line.ts";
import { partingSurface } from "./parting-surface.ts";
import { reportUndercuts, trappedSpace } from "./undercuts.ts";
import { verifySplit } from "./verify.ts";

/** mm of steel beside the impression: room for a land, a ramp and the flat band. */
const LEAST_SIDE = 4;
/** mm of steel behind the impression and behind the parting level. */
const LEAST_BACK = 1;

export interface Split {
  cavity: Mesh;
  core: Mesh;
  /** What neither half can form, largest first. */
  undercuts: Mesh[];
  findings: Finding[];
}

/** The steel on each side of the impression in plan. Throws if there is too little there or behind it. */
function sideMargins(product: Box, block: Box): number[] {
  const require = (steel: number, least: number, where: string) => {
    if (steel >= least) return steel;
    const found =
      steel > 0 ? `leave only ${formatNumber(steel, 2)} mm` : `are ${formatNumber(-steel, 2)} mm short and leave none`;
    throw new InputError(`At least ${least} mm of steel is needed ${where}, but the inserts ${found}. Enlarge them.`);
  };
  require(block.max[2] - Math.max(0, product.max[2]), LEAST_BACK, "behind the cavity");
  require(Math.min(0, product.min[2]) - block.min[2], LEAST_BACK, "behind the core");
  return ["X", "Y"].flatMap((axis, k) => [
    require(product.min[k] - block.min[k], LEAST_SIDE, `beside the impression towards −${axis}`),
    require(block.max[k] - product.max[k], LEAST_SIDE, `beside the impression towards +${axis}`),
  ]);
}

/** Divides `block` into a cavity that leaves along +Z, a core, the impression and its undercuts. */
export function splitProduct(impression: Mesh, block: Box): Split {
  const margins = sideMargins(meshBox(impression), block);
  const envelopes = findEnvelopes(impression, Math.max(...margins));
  const { plan } = envelopes;
  const trapped = trappedSpace(envelopes);
  // A hole shuts off at its top, so that the core forms it and keeps hold of the product.
  const lines = traceOutline(envelopes, verticalRays(impression)).map((loop) =>
    partingLine(plan, loop, loop.hole ? bestLevel(loop.edges, "highest") : 0),
  );
  const nearby = heightNearby(plan, lines);
  const surface = partingSurface(plan, lines, nearby, block, Math.min(...margins));
  const halves = buildHalves(envelopes, lines, nearby, surface, block);
  verifySplit({ product: impression, ...halves, trapped }, block);
  return { ...halves, ...reportUndercuts(trapped) };
}
