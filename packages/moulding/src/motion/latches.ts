import { type Assembly, processIn } from "@toolroom/assembly";
import { ID } from "@toolroom/model";
import { weigh } from "../ejection/lifting.ts";

/** Generic: the N that a friction latch holds for each mm² of d², and the margin that it must have. */
const LATCH = { hold: 4, margin: 1.5 };
/** Generic: the friction of a plate on its guide pins, and the N that strip the runner from one puller. */
const [FRICTION, PULLER] = [0.25, 100];
const GRAVITY = 9.81;

/** N. An item may state its own `hold`. */
export const holdOfLatch = (diameter: number, stated?: number): number => stated ?? LATCH.hold * diameter ** 2;

/** N with which the latches must hold the halves shut: to drag the A plate, and tear the gates or later strip the runner. */
export function pullOnLatches(assembly: Assembly): number {
  const plates = [ID.aPlate, ID.runnerPlate].flatMap((id) => assembly.instance(id) ?? []);
  const gates = assembly
    .byRole("gate")
    .reduce((sum, { object }) => sum + (Math.PI * (assembly.value(object.id, "d") ?? 0) ** 2) / 4, 0);
  const [tearing, stripping] = [
    gates * (processIn(assembly)?.yield ?? 0),
    PULLER * assembly.byRole("runner-puller").length,
  ];
  return LATCH.margin * (FRICTION * GRAVITY * weigh(assembly, plates).mass + Math.max(tearing, stripping));
}
