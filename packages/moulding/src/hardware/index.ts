import type { NewObject } from "@toolroom/model";
import { jobFor } from "../job/propose.ts";
import { after } from "../proposal/draft.ts";
import type { Step } from "../proposal/step.ts";
import { callsOf, type HardwareId } from "./calls.ts";
import { dateStamp } from "./date-stamp.ts";
import { ejectorGuides, limitSwitch } from "./ejector-box.ts";
import { insulatingPlates, throughInsulation } from "./insulation.ts";
import { interlocks } from "./interlocks.ts";
import { pressurePlates } from "./pressure-plates.ts";
import { shotCounter, transportStraps } from "./sides.ts";
import type { Fitter } from "./site.ts";
import { wearPlates } from "./wear-plates.ts";

/** Adds, in order, those of these kinds that the job calls for. Each is one set, fitted round all before it. */
const fitting =
  (fitters: Partial<Record<HardwareId, Fitter>>): Step =>
  (draft, plan) => {
    const items = draft.objects.flatMap((object) => (object.type === "part" && plan.current.item(object.item)) || []);
    const wanted = callsOf(jobFor(plan), items).flatMap(({ id, isWanted }): string[] => (isWanted ? [id] : []));
    let { objects } = draft;
    for (const [set, fitter] of Object.entries(fitters)) {
      if (!wanted.includes(set)) continue;
      const added = fitter(plan.assemble(objects)).map((object): NewObject => ({ ...object, set }));
      const isInsulated = set === "insulation" && added.length > 0;
      objects = [...(isInsulated ? objects.map(throughInsulation) : objects), ...after(objects, added)];
    }
    return { objects };
  };

/** These have one place, or change the mould's height, so springs, water and the press must allow for them. */
export const addPlates = fitting({ wear: wearPlates, insulation: insulatingPlates });

/** These can go almost anywhere, so they take what the water has left. */
export const addFittings = fitting({
  interlocks,
  guides: ejectorGuides,
  pressure: pressurePlates,
  switch: limitSwitch,
  counter: shotCounter,
  strap: transportStraps,
});

/** Each product has its own. */
export const addStamp = fitting({ stamp: dateStamp });
