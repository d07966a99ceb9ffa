import type { Check } from "../checks/check.ts";
import { clearOfLines } from "../cooling/propose/index.ts";
import { offShowFaces, showFacesOf } from "../job/show-faces.ts";
import { after, inBase } from "../proposal/draft.ts";
import { perCavity } from "../proposal/objects.ts";
import { shunning } from "../proposal/remedy.ts";
import { adding } from "../proposal/step.ts";
import { clearOfActions } from "../side-actions/propose.ts";
import { clearOfPieces } from "../sub-inserts/index.ts";
import { ejectorLands, ejectorStroke, ejectorsReturn, productEjected, stripperBears } from "./check/ejectors.ts";
import { knockOutClear } from "./check/knock-out.ts";
import { ejectorBuckling, ejectorPerimeter, halvesLifted, liftingLoad, plateSag } from "./check/loads.ts";
import { headsAtTheBack, headsOnEjectorPlate } from "./check/pins.ts";
import { springsReturn } from "./check/springs.ts";
import { earlyReturn } from "./parts.ts";
import { proposeEjectors } from "./propose/ejectors.ts";
import { proposeSupports } from "./propose/supports.ts";

export { estimate } from "./estimate.ts";

export const checks: Check[] = [
  headsAtTheBack,
  headsOnEjectorPlate,
  ejectorLands,
  productEjected,
  stripperBears,
  ejectorStroke,
  ejectorsReturn,
  ejectorPerimeter,
  ejectorBuckling,
  springsReturn,
  knockOutClear,
  plateSag,
  liftingLoad,
  halvesLifted,
];

export const addEjectors = adding(({ base, objects }, plan) => {
  const fitted = inBase(plan, base, objects);
  const reachable = clearOfActions(
    shunning(offShowFaces(plan.impression, showFacesOf(plan.current)), plan.lessons.ejectors),
    plan.actions.planned,
    fitted,
  );
  const cooled = clearOfLines(reachable, plan.water);
  return perCavity(proposeEjectors(fitted, plan.matcher, [clearOfPieces(cooled, plan.pieces), cooled, reachable]));
});

export const addEarlyReturn = adding(({ objects }, { assemble, lessons }) => {
  const parts = lessons.returnsEarly ? earlyReturn(assemble(objects)) : [];
  return after(
    objects,
    parts.map((part, i) => ({ ...part, id: `early-return-${i + 1}` })),
  );
});

export const addSupports = adding(({ objects }, { assemble, matcher }) =>
  after(objects, proposeSupports(assemble(objects), matcher)),
);
