import { type Pin, PRODUCT_ID, type SavedView, type Thread } from "@toolroom/model";
import { MessageSquarePlus } from "lucide-react";
import { useEditor, useProject } from "../editor/context.ts";
import { nameOf } from "../project/ids.ts";
import type { Project } from "../project/project.ts";
import { isShown } from "../project/viewing.ts";
import { cameraAt, lookAt } from "../review/Pins.tsx";
import { Composer, Threads } from "../review/Threads.tsx";
import { Button } from "../ui/Button.tsx";
import { isInOtherHalf } from "../view/spread.ts";
import { useDiscussion, useTeam } from "./context.ts";

function viewFrom({ state, team }: Project, pin: Pin): SavedView | undefined {
  const { section, spread, explode, assembly } = state;
  const ids = [PRODUCT_ID, ...assembly.instances.map(({ id }) => id)];
  const hidden = ids.filter((id) => !isShown(state, id) || isInOtherHalf(state, id));
  const shown = { section, hidden, apart: spread !== "closed", explode: spread === "exploded" ? explode : undefined };
  return team.state.viewer && { ...shown, ...cameraAt(team.state.viewer, pin) };
}

/** Opens a thread, and looks as its author did. */
export function visitThread(project: Project, thread: Thread | undefined): void {
  project.team.set({ thread: thread?.id, awaited: undefined, following: undefined });
  if (!thread) return;
  const { section, apart = true, explode, hidden = [] } = thread.view ?? {};
  const spread = explode !== undefined ? "exploded" : apart ? "open" : "closed";
  const mould = { toolpath: undefined, map: undefined, isolated: undefined };
  project.set({ ...mould, dock: "comments", section, spread, explode: explode ?? project.state.explode, hidden });
  if (project.team.state.viewer) lookAt(project.team.state.viewer, thread);
}

export function NewComment() {
  const project = useProject();
  const click = ({ part, at }: Pin) => {
    project.team.set({ draft: { part, at } });
    project.set({ tool: undefined, dock: "comments" });
  };
  return (
    <Button
      icon={MessageSquarePlus}
      onClick={() =>
        project.set({ tool: { prompt: "Click the place that you mean.", click }, map: undefined, toolpath: undefined })
      }
    >
      Comment
    </Button>
  );
}

export function OpenThreads() {
  const count = useTeam(({ discussion }) => discussion?.threads.filter(({ resolved }) => !resolved).length);
  return count ? <span className="text-xs">{count}</span> : null;
}

export function Comments() {
  const { project, team, assembly } = useEditor("assembly");
  const [discussion, open, draft] = [useDiscussion(), useTeam((s) => s.thread), useTeam((s) => s.draft)];
  if (!discussion) return <p className="px-3 py-1.5 text-quiet">Comments show once the server can be reached.</p>;
  async function start(pin: Pin, text: string) {
    const { id } = await team.api.startThread({ pin, text, view: viewFrom(project, pin) });
    team.set({ draft: undefined, thread: id });
  }
  const reader = {
    api: team.api,
    isTeam: true,
    canAccept: project.canEdit,
    canShare: team.may("manage"),
    nameOf: (part: string) => nameOf(assembly, part),
    onOpen: (thread?: Thread) => visitThread(project, thread),
  };
  return (
    <div className="max-w-3xl">
      {draft && (
        <Composer
          part={nameOf(assembly, draft.part)}
          onSend={(text) => start(draft, text)}
          onCancel={() => team.set({ draft: undefined })}
        />
      )}
      <Threads {...{ discussion, open, reader }} />
    </div>
  );
}
