import { objectIdOf, objectsOf } from "@toolroom/model";
import { openMachining } from "../machining/shown.ts";
import { covers, lineage } from "./ids.ts";
import type { Project } from "./project.ts";
import type { State, StepId } from "./state.ts";
import type { Tool } from "./tools/tool.ts";

/** Selecting an operation shows its toolpath; selecting anything else goes back to the mould. */
export function select(project: Project, selection: string[]): void {
  const toolpath = selection.find((id) => project.state.assembly.object(id)?.type === "operation");
  // The set-up that was last looked at need not have this operation in it.
  const machining = { ...project.state.machining, stance: undefined, electrode: undefined, isPlaying: false };
  project.set({ selection, step: undefined, toolpath, map: undefined, ...(project.state.machining && { machining }) });
}

export function toggleSelected(project: Project, id: string): void {
  const { selection } = project.state;
  select(project, selection.includes(id) ? selection.filter((other) => other !== id) : [...selection, id]);
}

export function openStep(project: Project, step: StepId): void {
  const { map: shown, built } = project.state;
  const kept = ["product", "parting", "review"].includes(step) && shown !== "study" ? shown : undefined;
  const map = step === "simulation" && built?.build.studyKey ? "study" : kept;
  project.set({
    step,
    selection: [],
    toolpath: undefined,
    map,
    tool: undefined,
    ...(step === "review" && { dock: "checks" }),
  });
  if (step === "machining") openMachining(project);
}

export const toggleTool = (project: Project, tool: Tool): void =>
  project.set({ tool: project.state.tool === tool ? undefined : tool });

export const isShown = (
  { assembly, hidden, isolated }: Pick<State, "assembly" | "hidden" | "isolated">,
  id: string,
): boolean => !covers(assembly, hidden, id) && (isolated === undefined || covers(assembly, isolated, id));

export const hide = (project: Project, ids: string[]): void =>
  project.set({ hidden: [...new Set([...project.state.hidden, ...ids])], selection: [] });

/** Shows one thing. If a group above it was hidden, the rest of that group stays so. */
export function reveal(project: Project, id: string): void {
  const { assembly, hidden, isolated } = project.state;
  const above = lineage(assembly, id);
  const others = assembly.instances
    .map((instance) => instance.id)
    .filter((other) => !covers(assembly, [id], other) && covers(assembly, hidden, other));
  const kept = hidden.filter((other) => !above.includes(other) && !covers(assembly, [id], other));
  project.set({
    hidden: hidden.some((other) => above.slice(1).includes(other)) ? [...new Set([...kept, ...others])] : kept,
    isolated: isolated && [...isolated, id],
  });
}

export function isolate(project: Project, ids: string[]): void {
  const { assembly } = project.state;
  // A pattern has no solid of its own: isolating it means its parts.
  const objects = new Set(ids.map(objectIdOf));
  const driven = objectsOf(assembly.design, "part").filter(({ pattern }) => objects.has(pattern ?? ""));
  const isolated = [...ids, ...driven.map(({ id }) => id)];
  if (ids.length > 0) project.set({ isolated, hidden: [], flight: { parts: isolated } });
}

export const showAll = (project: Project): void => project.set({ hidden: [], isolated: undefined });

/** A section is most telling through the closed mould, so it closes the mould and its end opens it again. */
export const toggleSection = (project: Project): void =>
  project.set(
    project.state.section
      ? { section: undefined, spread: "open" }
      : { section: { axis: 0, at: 0, away: 1 }, spread: "closed" },
  );
