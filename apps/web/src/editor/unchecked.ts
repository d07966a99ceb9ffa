import { listNames } from "@toolroom/assembly";
import { counted, mainProduct, objectIdOf, productOf } from "@toolroom/model";
import { isCurrent, type State, type StepId } from "../project/state.ts";

export const KNOWN = ["assembly", "built", "status", "link", "unsaved"] as const;
export type Known = Pick<State, (typeof KNOWN)[number]>;

export interface Unchecked {
  text: string;
  /** The steps that get no tick because of it. Absent: all of them. */
  steps?: StepId[];
}

/** What could be checked in this mould and has not been, yet or because something else is wrong. */
export function uncheckedOf(known: Known): Unchecked[] {
  const { assembly, built, status, link } = known;
  const list: Unchecked[] = [];
  if (!isCurrent(known)) {
    const why =
      link !== "online"
        ? "there is no connection"
        : status.state === "failed"
          ? "its build failed"
          : "it is being built";
    list.push({ text: `The design as it is now: ${why}.` });
  }
  if (!built?.build.parts.length) return list;
  const { press, setups } = built.build;
  const split = mainProduct(built.build)?.split;

  const leftOut = [...assembly.faults].flatMap(([id, { code }]) =>
    code === "pending" ? [] : (assembly.object(id) ?? []),
  );
  if (leftOut.length > 0)
    list.push({
      text: `${listNames(leftOut)}, which cannot be worked out, what would collide there, and the path of the melt.`,
      steps: ["layout", "base", "feed", "cooling", "ejection", "press", "machining", "estimate"],
    });
  if (productOf(assembly.design) && !split)
    list.push({
      text: "Undercuts, feed, cooling, ejection and the press: the product has not been split.",
      steps: ["parting", "layout", "feed", "cooling", "ejection", "press", "machining", "estimate"],
    });
  else if (split && !press?.chosen) list.push({ text: "The fit to a press: none is chosen.", steps: ["press"] });

  if (status.study && status.study.state !== "ready")
    list.push({ text: "Packing, the steel's heat and warp: the simulation has not run to its end.", steps: [] });

  const due = status.programs.filter(({ state }) => state === "computing").length;
  if (due > 0)
    list.push({
      text: `The programs of ${due} of ${counted(status.programs.length, "set-up")}, and their electrodes: they are still to be made.`,
      steps: ["machining"],
    });
  const machined = new Set(setups.map(({ part }) => objectIdOf(part)));
  const planned = new Set(assembly.design.objects.flatMap(({ type, parent }) => (type === "operation" ? parent : [])));
  const made = built.build.bom.flatMap(({ steel, parts }) => (steel ? parts.map(objectIdOf) : []));
  const bare = [...new Set(made)].flatMap((id) => (machined.has(id) ? [] : (assembly.object(id) ?? [])));
  if (bare.length > 0)
    list.push({
      text: `The machining of ${listNames(bare)}: no program is made for ${bare.length === 1 ? "it" : "them"}.`,
      steps: bare.some(({ id }) => planned.has(id)) ? ["machining"] : [],
    });
  return list;
}

/** What no check looks at, in a mould like this one. */
export const neverChecked = ({ built }: Known): string[] => [
  ...(mainProduct(built?.build)?.split?.actions.length
    ? ["The wear of side actions, and the bending of their side cores."]
    : []),
  ...(built?.build.setups.length ? ["Clamps, and the travels of the milling machine."] : []),
];
