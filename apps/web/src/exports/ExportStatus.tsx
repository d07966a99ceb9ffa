import { CONTROLS } from "@toolroom/model";
import { X } from "lucide-react";
import { useStore } from "zustand";
import { isPost } from "../machining/control.ts";
import { Button, IconButton } from "../ui/Button.tsx";
import { Failure } from "../ui/Form.tsx";
import { SeverityIcon } from "../ui/SeverityIcon.tsx";
import { Spinner } from "../ui/Spinner.tsx";
import { type ExportJob, exportStore } from "./job.ts";

const MOST_NOTES = 6;

/** The running exports, and then what came of each. */
export function ExportStatus() {
  const jobs = useStore(exportStore, (state) => state.jobs);
  return (
    <div className="fixed right-2 bottom-2 z-15 grid max-h-[80vh] w-70 max-w-[96vw] grid-cols-1 gap-2 overflow-y-auto drop-shadow-lg empty:hidden">
      {jobs.map((job) => (
        <Status key={job.key} job={job} />
      ))}
    </div>
  );
}

function Status({ job: { title, stage, saved, failure, control, close } }: { job: ExportJob }) {
  return (
    <section aria-label="Export" className="grid grid-cols-1 gap-1.5 rounded-md border bg-panel py-2 pr-2 pl-3">
      <header className="flex items-center gap-2">
        <h2 className="grow truncate font-semibold">{title}</h2>
        {stage ? (
          <Button look="link" onClick={close}>
            Cancel
          </Button>
        ) : (
          <IconButton icon={X} label="Dismiss" onClick={close} />
        )}
      </header>
      {!failure && (
        <output className="flex items-center gap-1.5">
          {saved ? <SeverityIcon grade={saved.notes.length > 0 ? "warning" : "done"} /> : <Spinner />}
          <span className="wrap-anywhere">{saved ? `Downloaded ${saved.file}` : `${stage}…`}</span>
        </output>
      )}
      <Failure of={failure} />
      {saved && saved.notes.length > 0 && (
        <ul className="grid gap-0.5 text-xs text-quiet wrap-anywhere">
          {saved.notes.slice(0, MOST_NOTES).map((note) => (
            <li key={note}>{note}</li>
          ))}
          {saved.notes.length > MOST_NOTES && <li>And {saved.notes.length - MOST_NOTES} more, named in the file.</li>}
        </ul>
      )}
      {control && (
        <label className="flex items-center gap-2 whitespace-nowrap text-quiet">
          Programs for
          <select
            className="control"
            value={control.post}
            onChange={({ target }) => isPost(target.value) && control.choose(target.value)}
          >
            {Object.entries(CONTROLS).map(([post, { label }]) => (
              <option key={post} value={post}>
                {label}
              </option>
            ))}
          </select>
        </label>
      )}
    </section>
  );
}
