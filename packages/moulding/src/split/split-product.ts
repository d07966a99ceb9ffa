import { bordersOf, gatherMeshes, meshBox, verticalRays } from "@toolroom/geometry";
import {
  type Box,
  type Finding,
  formatNumber,
  IdentityMemo,
  InputError,
  type Mesh,
  type PartingFace,
  PRODUCT_ID,
  type Vec3,
} from "@toolroom/model";
import { checkDraft } from "../analysis/draft.ts";
import { levelRoundTeeth } from "../screws/level.ts";
import type { SideAction } from "../side-actions/action.ts";
import { checkMotion, formActions, type SideCore } from "../side-actions/form-actions.ts";
import { thinSteelOn } from "../side-actions/slides/thin-steel.ts";
import { chooseStripped, type Stripped, type StripRules } from "../side-actions/stripping/strip.ts";
import { idleWishes } from "../side-actions/wishes.ts";
import { type PartingEdit, partingLines } from "./edits.ts";
import { type Envelopes, findEnvelopes } from "./envelopes.ts";
import { buildHalves } from "./halves.ts";
import { checkKnifeEdges } from "./knife-edges.ts";
import { heightNearby } from "./line-distance.ts";
import { type Loop, traceOutline } from "./outline.ts";
import type { PartingLine } from "./parting-line.ts";
import { partingSurface, reportLoose, undraftedIn } from "./parting-surface.ts";
import type { PartingSheet } from "./sheet-field.ts";
import { checkSlidingSteel, type Undrafted } from "./sliding-steel.ts";
import { reportUndercuts, sortUndercuts, trappedSpace } from "./undercuts.ts";
import { verifySplit } from "./verify.ts";

/** mm of steel beside the impression: room for a land, a ramp and the flat band. */
const LEAST_SIDE = 4;
/** mm of steel behind the impression and behind the parting level. */
const LEAST_BACK = 1;

export interface Split {
  cavity: Mesh;
  core: Mesh;
  /** Where the halves meet. */
  surface: PartingFace[];
  /** The halves before any side action is cut from them. */
  plain: { cavity: Mesh; core: Mesh };
  sideCores: SideCore[];
  /** Steel that the core has besides, and that the product is forced over. */
  stripped: Stripped[];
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
  loops: Loop[];
  lines: PartingLine[];
  /** What neither half can form, largest first. */
  undercuts: Mesh[];
  findings: Finding[];
}

export function findParting(impression: Mesh): Parting {
  const envelopes = findEnvelopes(impression);
  const { plan, top, bottom } = envelopes;
  const loops = levelRoundTeeth(
    impression,
    plan,
    traceOutline(plan, bordersOf(top), bordersOf(bottom), verticalRays(impression)),
  );
  const { lines } = partingLines(plan, loops, []);
  const undercuts = sortUndercuts(trappedSpace(envelopes));
  return { impression, envelopes, loops, lines, undercuts, findings: checkDraft(impression) };
}

/** The same parting with people's regions, shut-offs and described surfaces. */
export function editParting(parting: Parting, edits: (PartingEdit | PartingSheet)[]): Parting {
  if (edits.length === 0) return parting;
  const plan = parting.envelopes.plan.fork();
  const { lines, findings } = partingLines(
    plan,
    parting.loops,
    edits.filter((edit) => "kind" in edit),
    edits.filter((edit) => "role" in edit),
  );
  return { ...parting, envelopes: { ...parting.envelopes, plan }, lines, findings: [...findings, ...parting.findings] };
}

/** The halves before any side action is cut from them, and not yet verified. */
export interface PlainHalves extends Pick<Split, "cavity" | "core" | "surface"> {
  undrafted: Undrafted[];
  loose: Vec3[];
}

function halvesOf({ impression, envelopes: shared, lines }: Parting, block: Box): PlainHalves {
  const product = meshBox(impression);
  checkSteel(product, block);
  const envelopes = { ...shared, plan: shared.plan.fork() };
  const nearby = heightNearby(envelopes.plan, lines);
  const surface = partingSurface(envelopes, lines, nearby, product, block);
  return {
    ...buildHalves(envelopes, nearby, surface, block),
    undrafted: undraftedIn(envelopes.plan, surface),
    loose: surface.loose,
  };
}

const latest = new IdentityMemo<PlainHalves>();

/** The latest are kept, since a proposal asks for them several times, and then its build does. */
export const plainHalves = (parting: Parting, block: Box): PlainHalves =>
  latest.get(parting, [...block.min, ...block.max], () => halvesOf(parting, block));

export function splitBlock(parting: Parting, block: Box, actions: SideAction[] = [], rules?: StripRules): Split {
  const { impression } = parting;
  const halves = plainHalves(parting, block);
  const formed = formActions(impression, { ...halves, trapped: parting.undercuts }, actions);
  const { cavity, core, sideCores } = formed;
  const heads = sideCores.map(({ mesh }) => mesh);
  const trapped = gatherMeshes(formed.trapped);
  verifySplit({ product: impression, cavity, core, trapped, sideCores: heads }, block);
  const left = sideCores.length > 0 ? sortUndercuts(trapped) : parting.undercuts;
  const { stripped, ...stripping } = chooseStripped(left, impression, halves.core, rules);
  const undercuts = left.filter((each) => !stripped.some(({ mesh }) => mesh === each));
  const findings = [
    ...reportUndercuts(undercuts, impression),
    ...stripping.findings,
    ...idleWishes(rules?.wishes ?? [], parting.undercuts),
    ...formed.findings,
    ...checkMotion(impression, formed),
    ...sideCores.flatMap((sideCore) => thinSteelOn(sideCore, impression)),
    ...parting.findings,
    ...checkSlidingSteel(halves.undrafted, heads),
    ...reportLoose(halves.loose),
    ...checkKnifeEdges(cavity, impression, { id: PRODUCT_ID, name: "The cavity" }),
    ...checkKnifeEdges(core, impression, { id: PRODUCT_ID, name: "The core" }),
    ...sideCores.flatMap(({ action, mesh }) => checkKnifeEdges(mesh, impression, action)),
  ];
  const plain = { cavity: halves.cavity, core: halves.core };
  return { cavity, core, surface: halves.surface, plain, sideCores, stripped, undercuts, findings };
}
