import { type NewObject, SETTINGS } from "@toolroom/model";
import * as cooling from "../cooling/index.ts";
import * as ejection from "../ejection/index.ts";
import type { Family } from "../family/family.ts";
import { addShutOffs } from "../family/shut-offs.ts";
import * as feed from "../feed/index.ts";
import { addVentPins } from "../feed/propose/vent-pins.ts";
import * as hardware from "../hardware/index.ts";
import { fitToJob } from "../job/propose.ts";
import * as sideActions from "../side-actions/index.ts";
import { addSubInserts } from "../sub-inserts/index.ts";
import { chooseBase } from "./base-size.ts";
import { inBase, wholeMould } from "./draft.ts";
import { proposeInserts } from "./inserts.ts";
import { arranged, proposeLayout, singleLayout } from "./layout.ts";
import { proposeMachining } from "./machining.ts";
import { perCavity } from "./objects.ts";
import { forInserts, sharedBy, shareOf } from "./sharing.ts";
import { adding, type Draft, type Plan, type Step } from "./step.ts";

/** One product's cavities, whose inserts have `wider` mm more margin than cooling first asked for. */
function cavitiesFor(plan: Plan, base: Draft["base"], wider: number): NewObject[] {
  const { impression, options, gate, water, actions } = plan;
  const blocks = proposeInserts(
    impression.box,
    plan.hasStripper,
    water.backing,
    Math.max(water.wider + plan.lessons.wider, gate.wider ?? 0) + wider,
  );
  const single =
    actions.objects.length > 0
      ? inBase(plan, base, [...singleLayout(options), ...blocks, ...actions.objects])
      : undefined;
  const share = shareOf(plan, gate);
  const repeated = perCavity(blocks);
  return [...proposeLayout(options, gate, share, single), ...(share > 1 ? sharedBy(gate, repeated) : repeated)];
}

/** From here on the objects include the base's own. */
const addBase: Step = ({ base, objects }, { requirements }) => ({ objects: wholeMould(base, requirements, objects) });

/** Each is fitted round what those before it have added. In a family, it is taken for each product in turn. */
const STEPS: Step[] = [
  feed.addGates,
  addShutOffs,
  sideActions.addWorms,
  chooseBase,
  sideActions.addActions,
  feed.addSprueAndVents,
  ejection.addEjectors,
  addSubInserts,
  addVentPins,
  adding(({ objects }, { impression, family }) => proposeMachining(impression.box, [...family.objects, ...objects])),
  adding(() => Object.values(SETTINGS)),
  addBase,
  feed.addPlateStops,
  feed.addHotRunner,
  hardware.addPlates,
  ejection.addEarlyReturn,
  ejection.addSupports,
  feed.addHotWiring,
  forInserts(cooling.addCircuitsAndPress),
  hardware.addFittings,
  hardware.addStamp,
  fitToJob,
];

/** These have nothing to add for a further product. */
const OF_THE_MOULD = [
  chooseBase,
  addBase,
  feed.addPlateStops,
  ejection.addSupports,
  hardware.addPlates,
  hardware.addFittings,
  fitToJob,
];

export function draftMould(family: Family, wider: number): Draft {
  const { lead } = family;
  const base = { family: lead.family, size: lead.family.sizes[0] };
  const cavities = family.ofEach((plan) => cavitiesFor(plan, base, wider));
  let draft: Draft = { ...arranged(cavities, lead, (objects) => inBase(lead, base, objects)), base, isCooled: false };
  for (const step of STEPS) draft = OF_THE_MOULD.includes(step) ? family.once(step, draft) : family.inTurn(step, draft);
  return draft;
}
