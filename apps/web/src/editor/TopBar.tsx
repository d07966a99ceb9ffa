import { renameProject } from "@toolroom/document";
import { Check, CloudOff, Eye, Redo2, Search, Undo2 } from "lucide-react";
import { ExportMenu } from "../exports/ExportMenu.tsx";
import { forgetLocal } from "../project/local-copy.ts";
import { canTakeBack, changesIn, isCurrent } from "../project/state.ts";
import { makeAgain, takeBack } from "../project/undoing.ts";
import { TeamButtons, TeamStates } from "../team/TeamBar.tsx";
import { Button, IconButton } from "../ui/Button.tsx";
import { Logo } from "../ui/Logo.tsx";
import { PreferencesMenu } from "../ui/PreferencesMenu.tsx";
import { SeverityIcon } from "../ui/SeverityIcon.tsx";
import { Spinner } from "../ui/Spinner.tsx";
import { TextInput } from "../ui/TextInput.tsx";
import { useEditor, useFields, useProject, useSelector } from "./context.ts";
import { People } from "./People.tsx";

function SaveState() {
  const { role, api } = useProject();
  const { link, unsaved, kept, trouble } = useFields("link", "unsaved", "kept", "trouble");
  const isChanging = useSelector(({ jobs }) => changesIn(jobs).length > 0);
  const away = <CloudOff size={14} aria-hidden />;
  const [icon, text, colour] = (() => {
    if (link === "forbidden") return [away, `Access has ended${unsaved ? ": not saved" : ""}`, "text-bad"];
    if (link === "full") return [away, "The project is full: not saved", "text-bad"];
    if (link === "offline" && unsaved && kept) return [away, "Offline: kept on this device", "text-warn"];
    if (link === "offline") return unsaved ? [away, "Offline: not saved", "text-bad"] : [away, "Offline", "text-warn"];
    if (link === "connecting") return [<Spinner key="icon" />, "Connecting…", ""];
    if (trouble && unsaved) return [away, "Not saved", "text-bad"];
    if (role === "view") return [<Eye key="icon" size={14} aria-hidden />, "View only", ""];
    return unsaved || isChanging
      ? [<Spinner key="icon" />, "Saving…", ""]
      : [<Check key="icon" size={14} aria-hidden />, "Saved", ""];
  })();
  return (
    <output aria-label="Save state" className={`flex shrink-0 items-center gap-1.5 ${colour || "text-quiet"}`}>
      {icon}
      {text}
      {link === "full" && (
        <Button onClick={() => forgetLocal(api.id).then(() => location.reload())}>Discard my unsaved edits</Button>
      )}
    </output>
  );
}

function BuildState() {
  const { link, status, built } = useFields("link", "status", "built");
  const current = useSelector(isCurrent);
  const text = current
    ? `Built: ${built?.build.parts.length} parts`
    : status.state === "failed"
      ? status.message
      : `${status.message ?? "Building"}…`;
  if (link !== "online" || (current && built?.build.parts.length === 0)) return null;
  return (
    <output
      aria-label="Build state"
      className={`flex min-w-0 items-center gap-1.5 ${status.state === "failed" ? "text-bad" : "text-quiet"}`}
    >
      {current ? (
        <Check size={14} className="shrink-0" aria-hidden />
      ) : status.state === "failed" ? (
        <SeverityIcon grade="error" />
      ) : (
        <Spinner />
      )}
      <span className="truncate">{text}</span>
    </output>
  );
}

export function TopBar() {
  const { project, canEdit, assembly, loaded, canRedo } = useEditor("assembly", "loaded", "canRedo");
  const canUndo = useSelector(canTakeBack);
  return (
    <header className="col-span-full flex h-11 items-center gap-4 border-b bg-panel px-3">
      <div className="flex w-40 shrink-0 xl:w-59 items-center gap-1.5">
        <a href="/" aria-label="All moulds" title="All moulds" className="shrink-0">
          <Logo />
        </a>
        <TextInput
          aria-label="Project name"
          className="h-7 min-w-0 grow truncate rounded px-1.5 text-sm font-semibold enabled:hover:bg-wash"
          value={loaded ? assembly.design.name : ""}
          disabled={!canEdit || !loaded}
          onCommit={(name) => renameProject(project.doc, name)}
        />
      </div>
      <div className="flex">
        <IconButton
          icon={Undo2}
          label="Undo"
          keys="Ctrl+Z"
          disabled={!canEdit || !canUndo}
          onClick={() => takeBack(project)}
        />
        <IconButton
          icon={Redo2}
          label="Redo"
          keys="Ctrl+Shift+Z"
          disabled={!canEdit || !canRedo}
          onClick={() => makeAgain(project)}
        />
        <IconButton
          icon={Search}
          label="Find a command or a part"
          keys="Ctrl+K"
          onClick={() => project.set({ overlay: "palette" })}
        />
      </div>
      <SaveState />
      <BuildState />
      <TeamStates />
      <People />
      <ExportMenu />
      <TeamButtons />
      <PreferencesMenu className="-ml-3" />
    </header>
  );
}
