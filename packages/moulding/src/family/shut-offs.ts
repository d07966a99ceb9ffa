import { ID } from "@toolroom/model";
import { OUTSIDE_INSERTS } from "../feed/runners/two-plate.ts";
import { axisAlign, part, perCavity, planeAlign } from "../proposal/objects.ts";
import { adding } from "../proposal/step.ts";

/** mm from the runner's ejector to the shut-off. */
const PAST_PIN = 13;

/** A plug in each cavity's own runner. A quarter turn closes it, so that the other products can be moulded without that one. */
export const addShutOffs = adding((_, { options }) => {
  if (!options.isFamily) return [];
  const halves = options.runner === "round" ? (["moving", "fixed"] as const) : (["moving"] as const);
  return perCavity(
    halves.map((half) =>
      part(`${half}-shut-off`, `Runner shut-off, ${half} half`, ID[`${half}Half`], "runner-shut-off", {
        variant: half,
        params: { height: `[${half}-runner-insert]::height` },
        mates: {
          axis: axisAlign("runner", { x: `${OUTSIDE_INSERTS} + ${PAST_PIN}`, y: "[runner]::offset" }),
          level: planeAlign("parting", `${half}-runner-insert`, "parting"),
        },
      }),
    ),
  );
});
