import { type ProgramSummary, stanceOf } from "@toolroom/model";
import { Box3, Vector3 } from "three";
import { Playback } from "../machining/playback.ts";
import { shownProgram, shownSetup } from "../machining/shown.ts";
import type { Project } from "../project/project.ts";
import { isCurrent } from "../project/state.ts";
import type { Viewer } from "./viewer.ts";

interface Loaded {
  /** Whose it is: a later program of the same takes its place without a flicker. */
  subject: string;
  program: ProgramSummary;
  paths: Float32Array[];
  playback: Playback;
}

async function load({ api }: Project, program: ProgramSummary, subject: string): Promise<Loaded> {
  const floats = async (path: string) => new Float32Array(await api.bytes(`/programs/${program.key}/${path}`));
  const [limits, ...paths] = await Promise.all([
    floats("limits"),
    ...program.operations.map(({ points }, index) => (points > 0 ? floats(`paths/${index}`) : new Float32Array())),
  ]);
  return { subject, program, paths, playback: new Playback(program, paths, limits) };
}

/**
 * Returns a function that brings the viewer's toolpath and stock up to date. The old ones stay, faded,
 * until the new have come. Looking at a set-up asks for its program, which the server then makes first.
 */
export function followToolpath(viewer: Viewer, project: Project): () => void {
  let [asked, wanted, drawn, framed]: (string | undefined)[] = [];
  let loaded: Loaded | undefined;

  return function update() {
    const { state } = project;
    const [setup, program] = [shownSetup(state), shownProgram(state)];
    const electrode = state.machining?.electrode;
    const subject = `${setup?.part} ${setup && stanceOf(setup)} ${electrode}`;
    const hasFailed = state.status.programs.some((each) => each.key === setup?.key && each.state === "failed");
    const shown = setup && !hasFailed && loaded?.subject === subject ? loaded : undefined;
    const isStale = shown?.program.key !== program?.key || !isCurrent(state);
    // An electrode has no solid of its own for a path to lie on.
    const isStock = shown !== undefined && (state.machining?.isStock === true || electrode !== undefined);

    const wasShown = viewer.toolpath.visible || viewer.stock.visible;
    viewer.toolpath.visible = shown !== undefined && !isStock;
    viewer.showStock(isStock);
    if (shown && isStock) viewer.stock.show(shown.playback, state.progress, isStale);
    else if (shown) {
      const own = shown.program.operations.flatMap(({ id, tool }, i) =>
        id === state.toolpath ? { tool, path: shown.paths[i] } : [],
      );
      const name = `${shown.program.key} ${state.toolpath}`;
      const isRaster = shown.program.operations.some(({ id, kind }) => id === state.toolpath && kind === "finish");
      if (name !== drawn) viewer.toolpath.show(own, isRaster);
      drawn = name;
      viewer.toolpath.style(state.progress, isStale);
    }
    const stock = electrode === undefined ? setup?.stock : shown?.program.stock;
    if (stock && framed !== subject)
      viewer.camera.fit(new Box3(new Vector3(...stock.min), new Vector3(...stock.max)), { instant: true });
    if (stock || !setup) framed = subject;
    if (wasShown || setup) viewer.redraw();

    // A refusal means that the program has been superseded, or that the server is away. The next status asks again.
    if (setup && !program && !hasFailed && asked !== setup.key) {
      asked = setup.key;
      project.api.bytes(`/programs/${asked}`).catch(() => {
        if (asked === setup.key) asked = undefined;
      });
    }
    if (!program || `${program.key} ${subject}` === wanted || !project.team.may("download")) return;
    const name = `${program.key} ${subject}`;
    wanted = name;
    load(project, program, subject).then(
      (result) => {
        if (wanted !== name) return;
        loaded = result;
        update();
      },
      () => {
        if (wanted === name) wanted = undefined;
      },
    );
  };
}
