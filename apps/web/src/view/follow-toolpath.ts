import type { Tool } from "@toolroom/model";
import type { Project } from "../project/project.ts";
import { isCurrent, type State } from "../project/state.ts";
import { shownSetup } from "./items.ts";
import type { Stage } from "./stage.ts";

/** The latest build's path for the shown operation. */
function pathOf(state: State): { route: string; tool: Tool } | "computing" | undefined {
  const setup = shownSetup(state);
  const status = state.status.programs.find(({ key }) => key === setup?.key);
  if (!setup || status?.state === "failed") return undefined;
  if (status?.state !== "ready") return "computing";
  const { operations } = status.program;
  const index = operations.findIndex(({ id }) => id === state.toolpath);
  return index < 0 ? undefined : { route: `/programs/${setup.key}/paths/${index}`, tool: operations[index].tool };
}

/** Returns a function that brings the stage's toolpath up to date. The old path stays, faded, until the new one has come. */
export function followToolpath(stage: Stage, project: Project): () => void {
  let wanted: string | undefined;
  let drawn: { route: string; operation: string | undefined } | undefined;

  return function update() {
    const { state } = project;
    const path = pathOf(state);
    const wasVisible = stage.toolpath.visible;
    stage.toolpath.visible = path !== undefined && drawn?.operation === state.toolpath;
    stage.toolpath.style(state.progress, typeof path !== "object" || path.route !== drawn?.route || !isCurrent(state));
    if (wasVisible || stage.toolpath.visible) stage.redraw();
    if (typeof path !== "object" || path.route === wanted) return;

    const { route, tool } = path;
    wanted = route;
    project.api.bytes(route).then(
      (bytes) => {
        if (wanted !== route) return;
        stage.toolpath.show(new Float32Array(bytes), tool);
        drawn = { route, operation: state.toolpath };
        update();
      },
      // The program has been superseded, or the server is away. The next status asks again.
      () => {
        if (wanted === route) wanted = undefined;
      },
    );
  };
}
