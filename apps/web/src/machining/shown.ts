import { objectIdOf, objectsOf, type ProgramSummary, type Setup, stanceOf } from "@toolroom/model";
import type { Project } from "../project/project.ts";
import type { MachiningView, State } from "../project/state.ts";

type Known = Pick<State, "assembly" | "built" | "toolpath" | "machining">;

export const setupsOfPart = ({ built }: Pick<State, "built">, part: string | undefined): Setup[] =>
  built?.build.setups.filter((setup) => objectIdOf(setup.part) === part) ?? [];

/** The object whose operations are listed. */
export const shownPart = ({ assembly, toolpath, machining }: Known): string | undefined =>
  assembly.object(toolpath ?? "")?.parent ?? (machining?.part && objectIdOf(machining.part));

/** The set-up whose toolpath is shown, if it has been built. */
export function shownSetup(state: Known): Setup | undefined {
  const { toolpath, machining } = state;
  const setups = toolpath === undefined ? [] : setupsOfPart(state, shownPart(state));
  return (
    setups.find((setup) => setup.part === machining?.part && stanceOf(setup) === machining.stance) ??
    setups.find(({ operations }) => operations.some(({ id }) => id === toolpath)) ??
    setups[0]
  );
}

/** The shown set-up's program, or its electrode's, once it is ready. */
export function shownProgram(state: Known & Pick<State, "status">): ProgramSummary | undefined {
  const key = shownSetup(state)?.key;
  const status = state.status.programs.find((each) => each.key === key);
  if (status?.state !== "ready") return undefined;
  return status.program.electrodes[state.machining?.electrode ?? -1] ?? status.program;
}

export const look = (project: Project, changes: MachiningView): void =>
  project.set({ machining: { ...project.state.machining, ...changes } });

/** Shows a set-up, or a part's first, with its first operation open. */
export function showPart(
  project: Project,
  part: string | undefined,
  setup = setupsOfPart(project.state, part)[0],
): void {
  const operations =
    setup?.operations ?? objectsOf(project.state.assembly.design, "operation").filter(({ parent }) => parent === part);
  const toolpath = operations[0]?.id;
  const { isStock } = project.state.machining ?? {};
  const machining = { part: setup?.part ?? part, stance: setup && stanceOf(setup), isStock };
  project.set({ machining, toolpath, progress: 1, step: "machining", selection: [] });
}

/** Goes back to what was last shown, or else to the first set-up. */
export function openMachining(project: Project): void {
  const { state } = project;
  const last = state.machining?.part;
  const first = state.built?.build.setups[0]?.part ?? objectsOf(state.assembly.design, "operation")[0]?.parent;
  const part = objectIdOf((last && state.assembly.object(objectIdOf(last)) ? last : first) ?? "");
  showPart(
    project,
    part,
    setupsOfPart(state, part).find((setup) => stanceOf(setup) === state.machining?.stance),
  );
}

/** Which of a program's operations is cutting at a share of its points, and the minutes until there. */
export function momentOf({ operations, minutes }: ProgramSummary, progress: number): { name: string; minutes: number } {
  let left = progress * operations.reduce((sum, { points }) => sum + points, 0);
  let [name, done] = ["", 0];
  for (const operation of operations.filter(({ points }) => points > 0)) {
    if (left <= 0 && name) break;
    name = operation.name;
    done += operation.minutes * Math.min(1, left / operation.points);
    left -= operation.points;
  }
  return { name, minutes: (done * minutes) / (operations.reduce((sum, each) => sum + each.minutes, 0) || 1) };
}
