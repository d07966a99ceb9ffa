import { length } from "../kinds/kind.ts";
import { bore, type FormKind } from "./form-kind.ts";

/** Metric coarse threads: diameter less pitch, to the usual drill. */
const TAP_DRILLS = new Map(
  Object.entries({
    M8: 6.8,
    M3: 2.5,
    M4: 3.3,
    M5: 4.2,
    M6: 5,
    M10: 8.5,
    M12: 10.2,
    M14: 12,
    M16: 14,
    M20: 17.5,
    M24: 21,
    M30: 26.5,
  }),
);

/** Modelled as it is drilled, like the holes that screws cut. */
export const tappedHole: FormKind = {
  label: "Tapped hole",
  enclosed: true,
  params: {
    thread_depth: { ...length("Thread depth", 0, 0.1, 0), default: "min(16, through)", max: "depth" },
    depth: { ...length("Drill depth", 0, 0.1, 2000), default: "min(20, through)" },
  },
  choices: { thread: { label: "Thread", options: [...TAP_DRILLS.keys()] } },
  forms({ value, choice }) {
    const drill = TAP_DRILLS.get(choice("thread")) ?? 0;
    return [{ ...bore([drill, 0], [drill, value("depth")]), purpose: "thread", note: choice("thread") }];
  },
};
