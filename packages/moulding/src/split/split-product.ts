import { bordersOf, gatherMeshes, meshBox, verticalRays } from "@toolroom/geometry";
import { type Box, type Finding, formatNumber, InputError, type Mesh } from "@toolroom/model";
import { checkDraft } from "../analysis/draft.ts";
import type { SideAction } from "../side-actions/action.ts";
import { checkMotion, formActions, type Head } from "../side-actions/form-actions.ts";
import { type Envelopes, findEnvelopes } from "./envelopes.ts";
import { buildHalves } from "./halves.ts";
import { heightNearby } from "./line-distance.ts";
import { traceOutline } from "./outline.ts";
import { bestLevel } from "./parting-level.ts";
import { type PartingLine, partingLine } from "./parting-line.ts";
import { partingSurface } from "./parting-surface.ts";
import { reportUndercuts, sortUndercuts, trappedSpace } from "./undercuts.ts";
import { verifySplit } from "./verify.ts";

/** mm of steel beside the impression: room for a land, a ramp and the flat band. */
const LEAST_SIDE = 4;
/** mm of steel behind the impression and behind the parting level. */
const LEAST_BACK = 1;

export interface Split {
  cavity: Mesh;
  core: Mesh;
  heads: Head[];
  /** What nothing forms, largest first. */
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
  /** What neither half can form, largest first. */
  undercuts: Mesh[];
  findings: Finding[];
}

export function findParting(impression: Mesh): Parting {
  const envelopes = findEnvelopes(impression);
  // A hole shuts off at its top, so that the core forms it and keeps hold of the product.
  const lines = traceOutline(
    envelopes.plan,
    bordersOf(envelopes.top),
    bordersOf(envelopes.bottom),
    verticalRays(impression),
  ).map((loop) => partingLine(envelopes.plan, loop, loop.hole ? bestLevel(loop.edges, "highest") : 0));
  const undercuts = sortUndercuts(trappedSpace(envelopes));
  return { impression, envelopes, lines, undercuts, findings: checkDraft(impression) };
}

/** The halves before any side action is cut from them, and not yet verified. */
export function plainHalves({ impression, envelopes, lines }: Parting, block: Box): { cavity: Mesh; core: Mesh } {
  const product = meshBox(impression);
  checkSteel(product, block);
  const plan = envelopes.plan.fork();
  const nearby = heightNearby(plan, lines);
  const surface = partingSurface(plan, lines, nearby, product, block);
  return buildHalves({ ...envelopes, plan }, lines, nearby, surface, block);
}

export function splitBlock(parting: Parting, block: Box, actions: SideAction[] = []): Split {
  const { impression } = parting;
  const formed = formActions(impression, { ...plainHalves(parting, block), trapped: parting.undercuts }, actions);
  const { cavity, core, heads } = formed;
  const trapped = gatherMeshes(formed.trapped);
  verifySplit({ product: impression, cavity, core, trapped, heads: heads.map(({ mesh }) => mesh) }, block);
  const undercuts = heads.length > 0 ? sortUndercuts(trapped) : parting.undercuts;
  const findings = [
    ...reportUndercuts(undercuts),
    ...formed.findings,
    ...checkMotion(impression, formed),
    ...parting.findings,
  ];
  return { cavity, core, heads, undercuts, findings };
}

/** Divides `block` into a cavity that leaves along +Z, a core, the impression and its undercuts. */
export function splitProduct(impression: Mesh, block: Box): Split {
  checkSteel(meshBox(impression), block);
  return splitBlock(findParting(impression), block);
}
