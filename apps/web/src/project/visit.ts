import { type Finding, objectIdOf, PRESS_ID, PROCESS_ID } from "@toolroom/model";
import type { Project } from "./project.ts";
import { openStep, select } from "./viewing.ts";

/** Selects a finding's parts and flies to its place, at the moment of the opening that it is about. */
export function visit(project: Project, { parts, at, during }: Finding): void {
  const { assembly, spread } = project.state;
  const present = parts.filter((id) => assembly.object(objectIdOf(id)));
  if (parts.includes(PRESS_ID)) openStep(project, "press");
  else if (parts.includes(PROCESS_ID)) openStep(project, "simulation");
  else select(project, present);
  // In motion, a place in the closed mould may have fallen out of sight.
  if (during !== undefined || spread === "moving") project.set({ spread: "moving", moment: during ?? 0 });
  // The place may be in the half that is not shown.
  else if (spread === "fixedHalf" || spread === "movingHalf") project.set({ spread: "open" });
  project.set({ flight: { parts, at } });
}
