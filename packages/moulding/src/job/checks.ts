import type { Instance } from "@toolroom/assembly";
import { boxSize, defineRules, type Facts, formatNumber, isItem, localPoint, placePoint } from "@toolroom/model";
import { type Check, mm, oncePerObject } from "../checks/check.ts";
import { insertOf } from "../queries.ts";
import { seatsIn, takesThread } from "./holding-pins.ts";
import { hasJob, jobOf } from "./job.ts";
import { marksPicked, showFacesOf } from "./show-faces.ts";
import { adviceFor, objectionTo } from "./steels.ts";

const unsuited = defineRules("warning", "steel", {
  unsuited: ({ name, material, why, better }: Facts<never, Record<"material" | "why" | "better", string>>) =>
    `${name} is of ${material}, which does not suit the job. ${why} Use ${better}.`,
});

const steelsSuit: Check = (assembly) => {
  if (!hasJob(assembly)) return [];
  const job = jobOf(assembly);
  return oncePerObject(
    assembly.instances.flatMap((part) => {
      const why = objectionTo(job, part);
      const better = why && adviceFor(job, { id: part.object.id, item: part.item })?.suitable[0];
      return why && better ? unsuited("unsuited", [part], {}, { material: part.material, why, better }) : [];
    }),
  );
};

const marked = defineRules("warning", "show-face", {
  ejector: ({ name }: Facts) => `${name} leaves its mark on a show face. Move it, or design the mould again.`,
});

const ejectorsHidden: Check = (assembly) => {
  const [core, show, { impression }] = [insertOf(assembly, "core"), showFacesOf(assembly), assembly];
  if (!core || !impression || show.picked.length === 0) return [];
  const radiusOf = ({ object, shape }: Instance) =>
    (assembly.value(object.id, "t") ?? assembly.value(object.id, "d") ?? boxSize(shape.box)[0]) / 2;
  return assembly
    .byRole("ejector-pin", "ejector")
    .filter((pin) => marksPicked(show, impression, "core", localPoint(core.frame, pin.frame.origin), radiusOf(pin)))
    .map((pin) => marked("ejector", [pin], {}, { at: placePoint(pin.frame, [0, 0, pin.shape.box.max[2]]) }));
};

type Hole = Facts<"diameter" | "x" | "y", { thread: string }>;

const holeOf = ({ name, diameter, x, y }: Hole) =>
  `${name}: the hole of Ø${mm(diameter)} at X ${formatNumber(x, 1)}, Y ${formatNumber(y, 1)}`;

const loose = defineRules("error", "moulded-insert", {
  aslant: (hole: Hole) =>
    `${holeOf(hole)} is not a round one along the pull, so no pin can hold an insert in it. Pick the hole's whole wall, or press the insert in after moulding.`,
  narrow: (hole: Hole) => `${holeOf(hole)} is too small for an ${hole.thread} insert. Choose a smaller thread.`,
  unheld: (hole: Hole) =>
    `${holeOf(hole)} has no pin to hold its insert. Design the mould again; the pin needs a level face round the hole's mouth, and room for its head.`,
});

/** mm by which a pin may be off the hole's axis. */
const CENTRED = 0.05;

const insertsHeld: Check = (assembly) => {
  const core = insertOf(assembly, "core");
  if (!core) return [];
  const pins = assembly.instances.filter(({ item }) => isItem(item.id, "core-holding-pin", "cavity-holding-pin"));
  return seatsIn(assembly).flatMap((seat) => {
    const { feature, diameter, thread } = seat;
    const [x, y] = seat.at;
    const at = placePoint(core.frame, [x, y, seat.heights[0]]);
    if (pins.some(({ frame: { origin } }) => Math.hypot(origin[0] - at[0], origin[1] - at[1]) < CENTRED)) return [];
    const rule = !seat.isUpright ? "aslant" : takesThread(seat) ? "unheld" : "narrow";
    return loose(rule, [feature], { diameter, x, y }, { thread, at });
  });
};

export const checks: Check[] = [steelsSuit, ejectorsHidden, insertsHeld];
