import type { Box } from "@toolroom/model";
import type { Plan } from "../../proposal/step.ts";
import { DRIVES } from "../../side-actions/drives/index.ts";
import { clearOfActions } from "../../side-actions/propose.ts";
import type { Parting } from "../../split/split-product.ts";
import { rimOf, rimPlaces } from "../rim.ts";
import { planGate } from "./gate-place.ts";
import { proposeVents } from "./vents.ts";

/** Where the melt enters an impression and the air leaves it. `block` is what the inserts fill. */
export function planFeed(
  { impression, actions: { planned }, options, matcher }: Omit<Plan, "gate" | "vents">,
  block: Box,
  parting: Parting | undefined,
): Pick<Plan, "gate" | "vents"> {
  const rim = rimOf(impression, block, parting, planned);
  const places = rimPlaces(rim, planned);
  const busy = planned.flatMap(({ position }) =>
    DRIVES[position.drive].isFromOutside ? (Math.round(position.bearing / 90 + 4) % 4) * 90 : [],
  );
  const gate = planGate(clearOfActions(impression, planned), rim, places, busy, options);
  return { gate, vents: proposeVents(impression, places, gate, matcher) };
}
