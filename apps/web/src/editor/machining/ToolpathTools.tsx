import { formatMinutes } from "@toolroom/model";
import { ArrowLeft, Pause, Play } from "lucide-react";
import { useEffect } from "react";
import { STATES } from "../../machining/playback.ts";
import { look, momentOf, shownProgram } from "../../machining/shown.ts";
import { select } from "../../project/viewing.ts";
import { Button, IconButton } from "../../ui/Button.tsx";
import { Slider } from "../../ui/controls.tsx";
import { PATH_COLOURS } from "../../view/toolpath-layer.ts";
import { useFields, useProject, useSelector } from "../context.ts";

/** For a whole program, or a whole operation. */
const PLAY_MS = 20_000;

function usePlaying(isPlaying: boolean): void {
  const project = useProject();
  useEffect(() => {
    if (!isPlaying) return;
    const start = performance.now() - (project.state.progress % 1) * PLAY_MS;
    let frame = requestAnimationFrame(function advance() {
      const progress = Math.min(1, (performance.now() - start) / PLAY_MS);
      project.set({ progress });
      if (progress < 1) frame = requestAnimationFrame(advance);
      else look(project, { isPlaying: false });
    });
    return () => cancelAnimationFrame(frame);
  }, [isPlaying, project]);
}

const useIsStock = () =>
  useSelector(({ machining }) => machining?.isStock === true || machining?.electrode !== undefined);

export function ToolpathTools() {
  const project = useProject();
  const { progress, machining: { isPlaying = false } = {} } = useFields("progress", "machining");
  const isStock = useIsStock();
  usePlaying(isPlaying);
  const back = (
    <Button look="quiet" icon={ArrowLeft} onClick={() => select(project, [])}>
      Back
    </Button>
  );
  if (!project.team.may("download"))
    return (
      <>
        {back}
        <span className="self-center px-2 text-quiet">A link without downloads is not shown toolpaths.</span>
      </>
    );
  return (
    <>
      {back}
      <Button
        look="quiet"
        aria-pressed={!isStock}
        onClick={() => look(project, { isStock: false, electrode: undefined })}
      >
        Path
      </Button>
      <Button look="quiet" aria-pressed={isStock} onClick={() => look(project, { isStock: true })}>
        Simulation
      </Button>
      <IconButton
        icon={isPlaying ? Pause : Play}
        label={isPlaying ? "Pause" : "Play"}
        onClick={() => look(project, { isPlaying: !isPlaying })}
      />
      <Slider
        label="Progress along the toolpath"
        title="Run the cutter along its path"
        className="mx-1 w-28"
        step={0.001}
        value={progress}
        onChange={(next) => {
          project.set({ progress: next });
          look(project, { isPlaying: false });
        }}
      />
    </>
  );
}

const PATH_KEY = [
  { label: "Feed", colour: PATH_COLOURS.feed },
  { label: "Rapid", colour: PATH_COLOURS.rapid },
];

/** What the colours mean, and how far the simulation has come. */
export function ToolpathLegend() {
  const program = useSelector(shownProgram);
  const progress = useSelector((state) => state.progress);
  const isStock = useIsStock();
  const isDrawn = useProject().team.may("download");
  if (!isDrawn) return null;
  const moment = program && isStock && momentOf(program, progress);
  return (
    <section aria-label="Legend" className="grid w-fit gap-1 rounded-md border bg-panel/90 p-2 text-xs shadow-xs">
      <ul>
        {(isStock ? Object.values(STATES) : PATH_KEY).map(({ label, colour }) => (
          <li key={label} className="flex items-center gap-1.5">
            <span
              className={`w-2.5 shrink-0 ${isStock ? "h-2.5 rounded-xs" : "h-0.5"}`}
              style={{ background: colour }}
            />
            {label}
          </li>
        ))}
      </ul>
      {moment && (
        <output
          aria-label="Simulated so far"
          aria-live="off"
          className="border-t pt-1 whitespace-pre-line tabular-nums"
        >
          {`${progress < 1 ? moment.name : "At the end"}\n${formatMinutes(moment.minutes)} of ${formatMinutes(program.minutes)}`}
        </output>
      )}
    </section>
  );
}
