import { type Box, InputError } from "@toolroom/model";
import { GATE_MARK, offShowFaces, showFacesOf } from "../../job/show-faces.ts";
import { isShunned, shunning } from "../../proposal/remedy.ts";
import { shareOf } from "../../proposal/sharing.ts";
import type { Plan } from "../../proposal/step.ts";
import { DRIVES } from "../../side-actions/drives/index.ts";
import { clearOfActions } from "../../side-actions/propose.ts";
import { edge } from "../gates/edge.ts";
import { rimOf, rimPlaces } from "../rim.ts";
import { chooseGates } from "./choose-gates.ts";
import { judgeOf } from "./judge.ts";
import { proposeVents } from "./vents.ts";

type Feed = Pick<Plan, "gate" | "vents" | "airTraps" | "face">;

const SIDES = [180, 0, 90, 270];

/** Where the melt enters an impression and the air leaves it. `block` is what the inserts fill. */
export function planFeed(plan: Omit<Plan, keyof Feed>, block: Box): Feed {
  const { current, impression, parting, lessons, options, matcher } = plan;
  const [{ planned }, { mesh, measures }] = [plan.actions, impression];
  const rim = rimOf(impression, block, parting, planned);
  const places = rimPlaces(rim, planned);
  const busy = planned.flatMap(({ position }) =>
    DRIVES[position.drive].isFromOutside ? (Math.round(position.bearing / 90 + 4) % 4) * 90 : [],
  );
  const show = showFacesOf(current);
  const unseen = places.filter(({ at }) => !show.isPicked(at, 2 * GATE_MARK));
  const untried = (unseen.length > 0 ? unseen : places).filter(({ at: [x, y] }) => !isShunned(lessons.gates, x, y));
  const hasRing = planned.some(({ position }) => position.drive === "ring");
  // A sprue would stand on the outside.
  const isFromSide = lessons.gatesFromSide || (show.hasOutside && !hasRing);
  const [free, open] = [
    untried.filter(({ bearing }) => !busy.includes(bearing)),
    SIDES.filter((side) => !busy.includes(side)),
  ];
  const kind = options.gate ?? (isFromSide && untried.length > 0 ? edge : undefined);
  const judge = mesh && measures && judgeOf(current, mesh, measures, parting);
  const ground = {
    footing: shunning(clearOfActions(offShowFaces(impression, show), planned), lessons.gates),
    places: free.length > 0 ? free : untried,
    sides: open.length > 0 ? open : SIDES,
    options: { ...options, gate: kind },
    ...{ rim, judge },
  };
  const { plan: gate, trial } = chooseGates(ground, lessons);
  if (!gate.kind.spots && hasRing)
    throw new InputError(
      "No runner can cross the ring that forms the helical teeth. Choose a three-plate base and pin gates, or one cavity with a direct sprue.",
    );
  const isShared = shareOf(plan, gate) > 1;
  const vents = judge ? proposeVents({ rim, places, gate, judge, trial, isShared }, matcher, lessons) : [];
  return { gate, face: rim.face, vents, airTraps: [...lessons.traps, ...(trial?.airTraps ?? [])] };
}
