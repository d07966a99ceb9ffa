export * from "./analysis/index.ts";
export { calculate } from "./calculations/index.ts";
export { mm } from "./checks/check.ts";
export { checkMould } from "./checks/index.ts";
export { isTolerated } from "./checks/tolerated.ts";
export { placeBore } from "./cooling/bore.ts";
export { runningOf } from "./cooling/heat/running.ts";
export { isFed, LITRE_A_MINUTE, linesIn, pressureDrop } from "./cooling/heat/water.ts";
export { circuitOf, drillingsOf, groupsOf } from "./cooling/network.ts";
export { type Cooling, traceCooling } from "./cooling/trace.ts";
export { findEjectorLands } from "./ejection/lands.ts";
export { punchOf } from "./ejection/rim.ts";
export { type Ring, ringsIn } from "./ejection/rings.ts";
export { designAlone } from "./family/renaming.ts";
export { flowFindings } from "./feed/check/flow.ts";
export { gateShears } from "./feed/check/gate.ts";
export { channelsOnParting, runnersSealed } from "./feed/check/runners.ts";
export { heightUnder, PITCH } from "./feed/course.ts";
export { fillTimeOf } from "./feed/estimate.ts";
export { meltWaits } from "./feed/hot/estimate.ts";
export { type Laid, layChannels } from "./feed/laying.ts";
export { shotOf } from "./feed/shot.ts";
export { measureImpression } from "./impression.ts";
export { rowIn } from "./insert-rows.ts";
export * from "./job/index.ts";
export { type MotionPlan, motionFaults, planMotion } from "./motion/index.ts";
export { movingGroupsOf } from "./motion/moving-groups.ts";
export * from "./picks/index.ts";
export * from "./pocket-sources.ts";
export { estimateCost, type Work } from "./press/cost.ts";
export { fitToPress } from "./press/index.ts";
export { designAfter } from "./proposal/draft.ts";
export type { LayoutChoice } from "./proposal/layout-options.ts";
export { mouldProposer } from "./proposal/propose.ts";
export { learnFrom } from "./proposal/remedies.ts";
export { type Lessons, NO_LESSONS } from "./proposal/remedy.ts";
export { insertOf, insertsOf, nearestInsert } from "./queries.ts";
export { sampleHousing } from "./sample.ts";
export { byInsert } from "./shared-inserts.ts";
export { type ActionRecipe, actionOf, recipeOf } from "./side-actions/of-part.ts";
export { type StripRules, stripForceOf, stripRulesOf, withStripped } from "./side-actions/stripping/strip.ts";
export {
  editParting,
  findParting,
  type Parting,
  type PartingEdit,
  type PartingSheet,
  partingEdits,
  partingPaths,
  splitBlock,
} from "./split/index.ts";
