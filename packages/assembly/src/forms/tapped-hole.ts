import {
  defineRules,
  type Facts,
  formatNumber,
  pointLength,
  SKIN,
  THINNEST_FLOOR,
  threadRunOut,
  threadSize,
} from "@toolroom/model";
import { length } from "../params.ts";
import { drilled, type FormKind } from "./form-kind.ts";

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

const sizeOf = (name: string) => ({ drill: TAP_DRILLS.get(name) ?? 0, diameter: 0, pitch: 0, ...threadSize(name) });

const shallow = defineRules("error", "limit", {
  "thread-run-out": ({ name, depth, least, full }: Facts<"depth" | "least", { full: number }>) =>
    `${name} is drilled ${formatNumber(depth)} mm deep, and even a bottoming tap needs ${formatNumber(least)} mm for ${formatNumber(full)} mm of thread. Drill it deeper, or shorten the thread.`,
});

/** Modelled as it is drilled, like the holes that screws cut. */
export const tappedHole: FormKind = {
  label: "Tapped hole",
  enclosed: true,
  params: {
    thread_depth: { ...length("Thread depth", 0, 0.1, 2000), default: "min(16, through)" },
    depth: {
      ...length("Drill depth", 0, 0.1, 2000),
      default: `ceil(thread_depth + run_out, 0.5) + ${THINNEST_FLOOR} > through ? through : ceil(thread_depth + run_out, 0.5)`,
    },
  },
  choices: { thread: { label: "Thread", options: [...TAP_DRILLS.keys()] } },
  outputs: {
    run_out(choice) {
      const size = sizeOf(choice("thread"));
      return threadRunOut(size, size.drill);
    },
  },
  validate({ value, choice }, feature) {
    const { drill, pitch } = sizeOf(choice("thread"));
    const [depth, full] = [value("depth"), value("thread_depth")];
    const least = Math.ceil(2 * (full + threadRunOut({ pitch, isBottoming: true }, drill) + pointLength(drill))) / 2;
    if (depth >= Math.min(least, value("through")) - SKIN) return [];
    return [shallow("thread-run-out", [feature], { depth, least }, { full })];
  },
  forms({ value, choice }) {
    const { drill, ...size } = sizeOf(choice("thread"));
    const thread = { ...size, mouth: 0, end: -Math.min(value("thread_depth"), value("depth")) };
    // Its depth is that of the drill's tip.
    const shoulder = value("depth") - (value("depth") < value("through") - SKIN ? pointLength(drill) : 0);
    return [
      {
        ...drilled({ value }, [drill, 0], [drill, Math.max(SKIN, shoulder)]),
        purpose: "thread",
        note: choice("thread"),
        thread,
      },
    ];
  },
};
