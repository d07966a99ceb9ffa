import { dot, formatNumber, InputError, mainProduct, PRODUCT_ID, scale, type Vec3 } from "@toolroom/model";
import type { Project } from "../project/project.ts";
import { setValue } from "../project/redesign.ts";
import type { Tool } from "../project/tools/tool.ts";
import { readingAt } from "./maps.ts";
import { pullOfFace } from "./paint.ts";

/** Along the file's axes: `+Z`, or three numbers. */
export function pullName(pull: Vec3): string {
  const axis = pull.findIndex((part) => Math.abs(part) > 1 - 1e-9);
  if (axis >= 0) return `${pull[axis] > 0 ? "+" : "−"}${"XYZ"[axis]}`;
  return pull.map((part) => formatNumber(part, 2).replace("-", "−")).join(", ");
}

export const setPull = (project: Project, pull: Vec3, id: string = PRODUCT_ID) =>
  setValue(
    project,
    id,
    "pull",
    pull.map((part) => part + 0),
  );

/** Works on a colour map, whose patches know their faces. */
export const pullTool = (project: Project): Tool => ({
  prompt: "Click a flat face that should look at the cavity, or a round one to pull along.",
  click() {
    const { survey, probe, built } = project.state;
    if (!survey || probe === undefined) return;
    const axis = pullOfFace(survey.mesh, readingAt(survey.mesh.values, probe).face);
    if (!axis) throw new InputError("That face points every way at once. Pick a flat or a round one");
    // An axis has two ends. The one nearer to the pull so far keeps the core where it was.
    const before = mainProduct(built?.build)?.pull ?? axis.direction;
    const isAgainst = axis.kind === "round" && dot(axis.direction, before) < 0;
    setPull(project, isAgainst ? scale(axis.direction, -1) : axis.direction);
    project.set({ tool: undefined });
  },
});
