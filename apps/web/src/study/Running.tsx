import { STUDY_STAGES, type StudyStage, type StudyStatus } from "@toolroom/model";
import { Play, Square } from "lucide-react";
import { useEditor, useSelector } from "../editor/context.ts";
import { EditButton } from "../editor/panels/parts.tsx";
import { Failure } from "../ui/Form.tsx";
import { useAction } from "../ui/remote.ts";
import { SeverityIcon } from "../ui/SeverityIcon.tsx";
import { Spinner } from "../ui/Spinner.tsx";
import { studiesOf } from "./shown.ts";

const WORDS: Record<StudyStatus["state"], (message?: string) => string> = {
  due: () => "About to start…",
  running: (stage) => `${stage}…`,
  ready: () => "Up to date",
  cancelled: () => "Cancelled",
  failed: (why) => `It failed. ${why}`,
};

/** How far the room's study is, with the button that stops it or starts it. */
export function Running({ study: { state, message } }: { study: StudyStatus }) {
  const { api, ...known } = useEditor("built", "studies");
  const isUnbuilt = useSelector(({ status }) => status.state === "failed");
  const { run, waiting, failure } = useAction();
  const { fresh, stale } = studiesOf(known);
  const isRunning = state === "due" || state === "running";
  const stagesDone = Math.max(0, STUDY_STAGES.indexOf(message as StudyStage));
  if (isUnbuilt)
    return (
      <p className="flex min-h-7 items-center gap-2">
        <SeverityIcon grade="warning" /> Stale: the design as it is now could not be built.
      </p>
    );
  return (
    <>
      <div className="flex min-h-7 items-center gap-2">
        {isRunning ? <Spinner /> : <SeverityIcon grade={state === "ready" ? "done" : "warning"} />}
        <output aria-label="Simulation state" className="grow wrap-anywhere">
          {stale && !fresh && state !== "ready" && <strong className="font-semibold">Stale. </strong>}
          {WORDS[state](message)}
        </output>
        {state !== "ready" && (
          <EditButton
            icon={isRunning ? Square : Play}
            onClick={() => waiting || run(() => api.ask("/study", { method: isRunning ? "DELETE" : "POST" }))}
          >
            {isRunning ? "Cancel" : "Run"}
          </EditButton>
        )}
      </div>
      <progress
        aria-label="Progress of the simulation"
        className={`h-1 w-full overflow-hidden rounded bg-wash [&::-moz-progress-bar]:bg-accent [&::-webkit-progress-bar]:bg-wash [&::-webkit-progress-value]:bg-accent ${isRunning ? "" : "invisible"}`}
        max={STUDY_STAGES.length}
        value={stagesDone}
      />
      <Failure of={failure} />
    </>
  );
}
