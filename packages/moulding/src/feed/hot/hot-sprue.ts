import { ID } from "@toolroom/model";
import { planeAlign } from "../../proposal/objects.ts";
import { coldGap } from "./ids.ts";
import type { HotHalf } from "./manifold.ts";
import { inletParts, type Nozzle, nozzleParts, RING_RECESS } from "./nozzles.ts";

/** mm: the inlet bush's height, without and with a valve's cylinder; and the steel under the nozzle's seat. */
const [PLAIN, VALVED, UNDER_SEAT] = [15, 45, 12];

/** One nozzle on the mould's axis. It is seated in the top clamp, and the locating ring holds it down through its inlet bush. */
export function hotSprue(nozzle: Nozzle): HotHalf {
  const isValved = nozzle.variant === "valve";
  const [reach, of] = [isValved ? VALVED : PLAIN, (key: string) => `[${nozzle.id}]::${key}`];
  const seat = planeAlign("back", ID.topClamp, "top", `-${RING_RECESS} - ${reach}`);
  const params = {
    ...{ reach: String(reach), d: `max(44, ${of("head")})`, P: of("bore") },
    gap: coldGap(`reach + ${of("head_height")}`),
  };
  return {
    objects: [
      ...nozzleParts(nozzle, { seat, melt: "0", pin: "0" }),
      ...inletParts({ variant: isValved ? "valve" : "plain", params }, of("at_z")),
    ],
    stack: { top: `${RING_RECESS + reach + UNDER_SEAT} + ${of("head_height")}` },
  };
}
