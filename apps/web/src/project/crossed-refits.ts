import { isMixed, refitsOf } from "@toolroom/document";
import type { Project } from "./project.ts";
import { mendMixed } from "./redesign.ts";
import { outdateRefits } from "./refit-steps.ts";

/**
 * When a refit made here has crossed a colleague's, fits the mould to both choices. Their page does the same, so one
 * that closes leaves the other to finish, and two equal proposals give one mould.
 */
export function watchCrossedRefits(project: Project): void {
  const { doc, undo } = project;
  refitsOf(doc).observe((_, { local, origin }) => {
    if (local) return;
    // What the server does at this person's request is their own step, and comes off the stack first.
    if (!undo.trackedOrigins.has(origin)) outdateRefits(undo);
    // By then that step is marked, and a socket that has just come back is known to be online.
    queueMicrotask(() => isMixed(doc) && outdateRefits(undo) > 0 && void mendMixed(project));
  });
}
