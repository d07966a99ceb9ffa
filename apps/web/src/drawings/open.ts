import type { Project } from "../project/project.ts";

/** Shows the drawings in place of the mould: that of the selected part if it has one, or else the assembly. */
export const openDrawings = (project: Project): void =>
  project.set({ drawing: project.state.selection[0] ?? ":assembly", selection: [], tool: undefined });

export const closeDrawings = (project: Project): void => project.set({ drawing: undefined });
