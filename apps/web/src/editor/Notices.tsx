import { X } from "lucide-react";
import type { ReactNode } from "react";
import { Button, IconButton } from "../ui/Button.tsx";
import { SeverityIcon } from "../ui/SeverityIcon.tsx";
import { Spinner } from "../ui/Spinner.tsx";
import { useEditor, useFields } from "./context.ts";
import { EditConflictNotice } from "./EditConflictNotice.tsx";
import { HeldEdits } from "./HeldEdits.tsx";
import { ReloadNotice, TroubleNotice } from "./ServerNotices.tsx";

function Toast({ role = "alert", children }: { role?: "alert" | "status"; children: ReactNode }) {
  return (
    <div
      role={role}
      className="pointer-events-auto flex min-h-9 max-w-xl items-center gap-2 rounded-md border bg-panel py-1 pr-1 pl-3 shadow-md wrap-anywhere"
    >
      {children}
    </div>
  );
}

/** Long work, refusals and what is wrong with saving, at the foot of whichever workspace is open. */
export function Notices() {
  const { project, link, jobs, notice, conflict, tool } = useEditor("link", "jobs", "notice", "conflict", "tool");
  const { trouble, unsaved, kept, isOutdated, held } = useFields("trouble", "unsaved", "kept", "isOutdated", "held");
  return (
    <div className="pointer-events-none absolute inset-x-2 bottom-12 grid justify-items-center gap-2">
      {link === "forbidden" && (
        <Toast>
          <SeverityIcon grade="error" />
          <span className="pr-2">
            Your access to this mould has ended. Ask its owner for a new link.
            {unsaved && kept && " Your unsent edits are kept on this device."}
          </span>
        </Toast>
      )}
      {held && link === "online" && (
        <Toast>
          <HeldEdits update={held} />
        </Toast>
      )}
      {trouble && unsaved && (
        <Toast>
          <TroubleNotice />
        </Toast>
      )}
      {isOutdated && (
        <Toast>
          <ReloadNotice />
        </Toast>
      )}
      {conflict && (
        <Toast>
          <EditConflictNotice conflict={conflict} />
        </Toast>
      )}
      {notice && (
        <Toast>
          <SeverityIcon grade="error" />
          {notice}
          <IconButton icon={X} label="Dismiss" onClick={() => project.set({ notice: undefined })} />
        </Toast>
      )}
      {jobs.map(({ id, label, stage, share, isWaiting, cancel }) => (
        <Toast key={id} role="status">
          {isWaiting ? <SeverityIcon grade="waiting" /> : <Spinner />}
          {isWaiting ? `Next: ${label}` : `${label}…`}
          {stage && <span className="text-quiet">{stage}</span>}
          {share !== undefined && <progress aria-label="Progress" className="w-24 accent-accent" value={share} />}
          <Button look="link" onClick={cancel}>
            Cancel
          </Button>
        </Toast>
      ))}
      {tool?.prompt && (
        <Toast role="status">
          {tool.prompt}
          {tool.picking && <b className="whitespace-nowrap">{tool.picking.picked.length} picked</b>}
          {tool.finish && (
            <Button look="primary" onClick={() => project.attempt(() => tool.finish?.())}>
              Done
            </Button>
          )}
          <Button look="link" onClick={() => project.set({ tool: undefined })}>
            {tool.grab ? "Done" : "Cancel"}
          </Button>
        </Toast>
      )}
    </div>
  );
}
