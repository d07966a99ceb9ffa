import { LAYOUT_ID, SETTINGS } from "@toolroom/model";
import * as cooling from "../cooling/index.ts";
import * as ejection from "../ejection/index.ts";
import * as feed from "../feed/index.ts";
import * as sideActions from "../side-actions/index.ts";
import { addSubInserts } from "../sub-inserts/index.ts";
import { chooseBase } from "./base-size.ts";
import { inBase, wholeMould } from "./draft.ts";
import { proposeInserts } from "./inserts.ts";
import { bestTurn, proposeLayout, singleLayout } from "./layout.ts";
import { proposeMachining } from "./machining.ts";
import { perCavity } from "./objects.ts";
import { adding, type Draft, type Plan, type Step } from "./step.ts";

/** The cavities, whose inserts have `wider` mm more margin than cooling first asked for. */
function layOut(plan: Plan, wider: number): Draft {
  const { impression, family, options, gate, water, actions } = plan;
  const base = { family, size: family.sizes[0] };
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
  const unturned = inBase(plan, base, [...proposeLayout(options, gate, 0, single), ...blocks]);
  const [turn, levels] = [bestTurn(options, gate, unturned), unturned.value(LAYOUT_ID, "levels") ?? 0];
  const objects = [...proposeLayout(options, gate, turn, single), ...perCavity(blocks)];
  return { objects, base, turn, levels, isCooled: false };
}

/** Each is fitted round what those before it have added. */
const STEPS: Step[] = [
  feed.addGates,
  sideActions.addWorms,
  chooseBase,
  sideActions.addActions,
  feed.addSprueAndVents,
  ejection.addEjectors,
  addSubInserts,
  adding(({ objects }, { impression, family }) => proposeMachining(impression.box, [...family.objects, ...objects])),
  adding(() => Object.values(SETTINGS)),
  // From here on the objects include the base's own.
  ({ base, objects }, { requirements }) => ({ objects: wholeMould(base, requirements, objects) }),
  feed.addPlateStops,
  ejection.addSupports,
  cooling.addCircuitsAndPress,
];

export function draftMould(plan: Plan, wider: number): Draft {
  let draft = layOut(plan, wider);
  for (const step of STEPS) draft = { ...draft, ...step(draft, plan) };
  return draft;
}
