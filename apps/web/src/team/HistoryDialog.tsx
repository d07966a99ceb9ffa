import type { Version } from "@toolroom/model";
import { FileText } from "lucide-react";
import { projectAddress } from "../api/projects.ts";
import { useCanEdit, useEditor, useProject } from "../editor/context.ts";
import { HandOverButton } from "../exports/ExportMenu.tsx";
import type { HistoryView } from "../project/team.ts";
import { Button, IconButton } from "../ui/Button.tsx";
import { Failure, Form } from "../ui/Form.tsx";
import { Modal } from "../ui/Modal.tsx";
import { useAction, useRemote } from "../ui/remote.ts";
import { SeverityIcon } from "../ui/SeverityIcon.tsx";
import { timeText, When } from "../ui/When.tsx";
import { Comparison } from "./Comparison.tsx";
import { useTeam } from "./context.ts";
import { Edits } from "./Edits.tsx";
import { Merge } from "./Merge.tsx";

const ACTIONS = "-ml-1.5 flex flex-wrap *:h-6 *:px-1.5! *:text-accent";

function VersionRow({ version, run }: { version: Version; run(work: () => Promise<unknown>): void }) {
  const { team } = useProject();
  const { id, name, by, at, hash, design, decisions } = version;
  const [canEdit, isLive] = [useCanEdit(), useTeam((state) => state.hash === design)];
  async function branch() {
    const called = prompt("The branch's name", `Alternative to ${name}`.slice(0, 200));
    if (called) location.assign(projectAddress((await team.api.branch(id, called)).id));
  }
  return (
    <li aria-label={name} className="grid gap-0.5 py-2">
      <p className="flex items-baseline justify-between gap-2">
        <span className="font-semibold wrap-anywhere">{name}</span>
        {isLive && <span className="shrink-0 rounded bg-tint px-1.5 text-xs text-accent">As it is now</span>}
      </p>
      <p className="text-xs text-quiet" title={`SHA-256 ${hash}`}>
        {by}, {timeText(at)} · {hash.slice(0, 8)}
      </p>
      {decisions.map((each) => (
        <div key={each.id} className="flex items-start gap-1.5 rounded bg-wash py-1 pl-2 [&>svg]:mt-0.5">
          <SeverityIcon grade={each.decision === "approve" ? "done" : "warning"} />
          <p className="grow whitespace-pre-wrap wrap-anywhere">
            {each.decision === "approve" ? "Approved" : "Changes requested"} by {each.name}
            {each.party && ` (${each.party})`}
            {each.imported && ", on another server"} <When at={each.at} />
            <span className="block text-quiet">{each.note}</span>
          </p>
          <IconButton
            icon={FileText}
            label="PDF record"
            onClick={() => run(() => team.api.saveRecord(version, each.id))}
          />
        </div>
      ))}
      <div className={ACTIONS}>
        <Button look="quiet" onClick={() => team.set({ history: { kind: "compare", from: id } })}>
          Compare
        </Button>
        {canEdit && (
          <Button
            look="quiet"
            disabled={isLive}
            title="A new change, which Undo takes back"
            onClick={() => run(() => team.api.restore(id))}
          >
            Restore
          </Button>
        )}
        {team.may("manage") && (
          <Button look="quiet" onClick={() => run(branch)}>
            Branch
          </Button>
        )}
        <HandOverButton version={version} />
      </div>
    </li>
  );
}

/** Work that a restore has replaced, for when Undo no longer reaches it. */
function ReplacedDesigns({ run }: { run(work: () => Promise<unknown>): void }) {
  const { team } = useProject();
  const { data = [] } = useRemote(team.api.replaced, String(useTeam(({ news }) => news.history)));
  if (data.length === 0) return null;
  return (
    <ul aria-label="Replaced designs" className="divide-y border-t">
      {data.map(({ hash, at, by, restored }) => (
        <li key={hash} aria-label="Replaced design" className="grid gap-0.5 py-2">
          <span className="font-semibold">Replaced design</span>
          <p className="text-xs text-quiet wrap-anywhere">
            As it was before {by} restored {restored}, {timeText(at)}
          </p>
          <div className={ACTIONS}>
            <Button look="quiet" onClick={() => run(() => team.api.restoreReplaced(hash))}>
              Bring it back
            </Button>
          </div>
        </li>
      ))}
    </ul>
  );
}

function Branches() {
  const { team } = useProject();
  // Any edit may be the undoing of a merge.
  const { data = [] } = useRemote(team.api.branches, String(useTeam(({ news }) => news.versions + news.history)));
  if (data.length === 0) return null;
  return (
    <ul aria-label="Branches" className="divide-y border-t">
      {data.map(({ id, name, mergedAt }) => (
        <li key={id} aria-label={name} className="grid gap-0.5 py-2">
          <a href={projectAddress(id)} className="font-semibold wrap-anywhere hover:underline">
            {name}
          </a>
          <p className="text-xs text-quiet">
            A branch, {mergedAt ? `last merged ${timeText(mergedAt)}` : "not merged"}
          </p>
          <div className={ACTIONS}>
            <Button look="quiet" onClick={() => team.set({ history: { kind: "merge", branch: id } })}>
              See the difference
            </Button>
          </div>
        </li>
      ))}
    </ul>
  );
}

export function HistoryDialog({ view }: { view: HistoryView }) {
  const { project, team } = useEditor();
  const [canEdit, versions] = [useCanEdit(), useTeam((state) => state.versions)];
  const { run, waiting, failure } = useAction();
  /** The server acts on its own copy, which must have every edit made here. */
  const onceSaved = (work: () => Promise<unknown>) => run(() => project.saved(new AbortController().signal).then(work));
  return (
    <Modal
      title="History"
      about="Who changed what. A named version can never be changed."
      className="h-[90vh] w-300"
      onClose={() => team.set({ history: undefined })}
    >
      <div className="grid min-h-0 grow grid-cols-[19rem_minmax(0,1fr)] gap-4">
        <nav aria-label="Versions" className="grid content-start gap-2 overflow-auto border-r pr-4">
          {canEdit && (
            <Form
              className="flex gap-1.5"
              onSend={(field, form) => onceSaved(() => team.api.nameVersion(field("name")).then(() => form.reset()))}
            >
              <input
                required
                name="name"
                aria-label="Version's name"
                placeholder="Name, such as Issue A"
                maxLength={200}
                autoComplete="off"
                className="control"
              />
              <Button type="submit" look="primary" disabled={waiting}>
                Save version
              </Button>
            </Form>
          )}
          <Failure of={failure} />
          <Button
            look="quiet"
            className="justify-start!"
            aria-pressed={view.kind === "edits"}
            onClick={() => team.set({ history: { kind: "edits" } })}
          >
            Every change
          </Button>
          {versions.length === 0 && (
            <p className="text-quiet">
              No versions yet. Name one to compare with, to branch from, or to send to a customer.
            </p>
          )}
          <ul className="divide-y">
            {versions.map((version) => (
              <VersionRow key={version.id} version={version} run={onceSaved} />
            ))}
          </ul>
          {canEdit && <ReplacedDesigns run={onceSaved} />}
          {team.may("member") && <Branches />}
        </nav>
        {view.kind === "edits" ? (
          <Edits />
        ) : view.kind === "compare" ? (
          <Comparison {...view} />
        ) : (
          <Merge key={view.branch} branch={view.branch} />
        )}
      </div>
    </Modal>
  );
}
