import { meshBox, verticalRays } from "@toolroom/geometry";
import { type Box, type Finding, formatNumber, InputError, type Mesh } from "@toolroom/model";
import { checkDraft } from "../analysis/draft.ts";
import { type Envelopes, findEnvelopes } from "./envelopes.ts";
import { buildHalves } from "./halves.ts";
import { heightNearby } from "./line-distance.ts";
import { traceOutline } from "./outline.ts";
import { bestLevel } from "./parting-level.ts";
import { type PartingLine, partingLine } from "./parting-line.ts";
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

function checkSteel(product: Box, block: Box): void {
  const demand = (steel: number, least: number, where: string) => {
    if (steel >= least) return;
    const found =
      steel > 0 ? `leave only ${formatNumber(steel, 2)} mm` : `are ${formatNumber(-steel, 2)} mm short and leave none`;
    throw new InputError(`At least ${least} mm of steel is needed ${where}, but the inserts ${found}. Enlarge them.`);
  };
  demand(block.max[2] - Math.max(0, product.max[2]), LEAST_BACK, "behind the cavity");
  demand(Math.min(0, product.min[2]) - block.min[2], LEAST_BACK, "behind the core");
  for (const [k, axis] of ["X", "Y"].entries()) {
    demand(product.min[k] - block.min[k], LEAST_SIDE, `beside the impression towards −${axis}`);
    demand(block.max[k] - product.max[k], LEAST_SIDE, `beside the impression towards +${axis}`);
  }
}

/** The part of a split that does not depend on the block. It is never changed, so it may be kept and reused. */
export interface Parting {
  impression: Mesh;
  envelopes: Envelopes;
  lines: PartingLine[];
  trapped: Mesh;
  undercuts: Mesh[];
  findings: Finding[];
}

export function findParting(impression: Mesh): Parting {
  const envelopes = findEnvelopes(impression);
  // A hole shuts off at its top, so that the core forms it and keeps hold of the product.
  const lines = traceOutline(envelopes, verticalRays(impression)).map((loop) =>
    partingLine(envelopes.plan, loop, loop.hole ? bestLevel(loop.edges, "highest") : 0),
  );
  const trapped = trappedSpace(envelopes);
  const { undercuts, findings } = reportUndercuts(trapped);
  return { impression, envelopes, lines, trapped, undercuts, findings: [...findings, ...checkDraft(impression)] };
}

export function splitBlock({ impression, envelopes, lines, trapped, undercuts, findings }: Parting, block: Box): Split {
  const product = meshBox(impression);
  checkSteel(product, block);
  const plan = envelopes.plan.fork();
  const nearby = heightNearby(plan, lines);
  const surface = partingSurface(plan, lines, nearby, product, block);
  const halves = buildHalves({ ...envelopes, plan }, lines, nearby, surface, block);
  verifySplit({ product: impression, ...halves, trapped }, block);
  return { ...halves, undercuts, findings };
}

/** Divides `block` into a cavity that leaves along +Z, a core, the impression and its undercuts. */
export function splitProduct(impression: Mesh, block: Box): Split {
  checkSteel(meshBox(impression), block);
  return splitBlock(findParting(impression), block);
}
