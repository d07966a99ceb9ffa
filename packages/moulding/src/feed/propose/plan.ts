import { type Box, InputError } from "@toolroom/model";
import { isShunned, shunning } from "../../proposal/remedy.ts";
import type { Plan } from "../../proposal/step.ts";
import { DRIVES } from "../../side-actions/drives/index.ts";
import { clearOfActions } from "../../side-actions/propose.ts";
import { edge } from "../gates/edge.ts";
import { rimOf, rimPlaces } from "../rim.ts";
import { planGate } from "./gate-place.ts";
import { proposeVents } from "./vents.ts";

/** Where the melt enters an impression and the air leaves it. `block` is what the inserts fill. */
export function planFeed(
  { impression, parting, lessons, actions: { planned }, options, matcher }: Omit<Plan, "gate" | "vents" | "face">,
  block: Box,
): Pick<Plan, "gate" | "vents" | "face"> {
  const rim = rimOf(impression, block, parting, planned);
  const places = rimPlaces(rim, planned);
  const busy = planned.flatMap(({ position }) =>
    DRIVES[position.drive].isFromOutside ? (Math.round(position.bearing / 90 + 4) % 4) * 90 : [],
  );
  const footing = shunning(clearOfActions(impression, planned), lessons.gates);
  const untried = places.filter(({ at: [x, y] }) => !isShunned(lessons.gates, x, y));
  const kind = options.gate ?? (lessons.gatesFromSide && untried.length > 0 ? edge : undefined);
  const gate = planGate(footing, rim, untried, busy, { ...options, gate: kind });
  if (gate.wall && planned.some(({ position }) => position.drive === "ring"))
    throw new InputError(
      "No runner can cross the ring that forms the helical teeth. Choose a three-plate base and pin gates, or one cavity with a direct sprue.",
    );
  return { gate, face: rim.face, vents: proposeVents(rim, places, gate, matcher, lessons) };
}
