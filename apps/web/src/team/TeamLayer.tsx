import { setField } from "@toolroom/document";
import { X } from "lucide-react";
import { useEffect } from "react";
import { useEditor, useProject, useSelector } from "../editor/context.ts";
import type { Override } from "../project/team.ts";
import { Pins } from "../review/Pins.tsx";
import { Button, IconButton } from "../ui/Button.tsx";
import { SeverityIcon } from "../ui/SeverityIcon.tsx";
import type { Viewer } from "../view/viewer.ts";
import { visitThread } from "./Comments.tsx";
import { useDiscussion, useTeam } from "./context.ts";
import { shareView } from "./following.ts";
import { keepThumbnail } from "./thumbnail.ts";

const SHOWN = 3;

function Following() {
  const { team } = useProject();
  const following = useTeam((state) => state.following);
  const leader = useSelector(({ peers }) => peers.find(({ client }) => client === following));
  if (!leader) return null;
  return (
    <div
      className="pointer-events-none absolute inset-0 flex items-end justify-center border-3"
      style={{ borderColor: leader.colour }}
    >
      <p
        className="pointer-events-auto flex items-center gap-1 rounded-t pl-3 font-medium text-white"
        style={{ background: leader.colour }}
      >
        Following {leader.name}
        <Button
          look="quiet"
          className="underline hover:bg-transparent!"
          onClick={() => team.set({ following: undefined })}
        >
          Stop
        </Button>
      </p>
    </div>
  );
}

function Overridden({ override }: { override: Override }) {
  const { team, doc, canEdit } = useEditor();
  const { object, path, label, by, to } = override;
  const mine = JSON.parse(override.mine);
  const shown = useSelector(({ assembly }) =>
    typeof mine === "string" && assembly.fields(object).some((field) => field.path === path)
      ? assembly.names.show(mine, object)
      : String(mine ?? "none"),
  );
  const dismiss = () => team.set({ overrides: team.state.overrides.filter((other) => other !== override) });
  return (
    <li className="pointer-events-auto flex items-center gap-2 rounded-md border bg-panel py-1 pr-1 pl-3 shadow-md">
      <SeverityIcon grade="warning" />
      <span className="grow wrap-anywhere">
        {to === undefined
          ? `${by} removed ${label}, which you had changed.`
          : `${label}: ${by} changed your ${shown} to ${to}.`}
      </span>
      {to !== undefined && canEdit && (
        <Button
          look="link"
          onClick={() => {
            setField(doc, object, path, mine);
            dismiss();
          }}
        >
          Put mine back
        </Button>
      )}
      <IconButton icon={X} label={`Dismiss the change to ${label}`} onClick={dismiss} />
    </li>
  );
}

/** The values of this person's that others have replaced. */
export function Overrides() {
  const overrides = useTeam((state) => state.overrides);
  return (
    <ul
      aria-label="Changed by others"
      aria-live="polite"
      className="pointer-events-none absolute right-2 bottom-12 grid max-w-md gap-1.5"
    >
      {overrides.slice(0, SHOWN).map((override) => (
        <Overridden key={override.object + override.path} override={override} />
      ))}
      {overrides.length > SHOWN && <li className="text-right text-quiet">and {overrides.length - SHOWN} more</li>}
    </ul>
  );
}

/** What the team adds to the 3D view: pins and following. It also takes the project's picture. */
export function TeamLayer({ viewer, canvas }: { viewer: Viewer; canvas: HTMLCanvasElement }) {
  const project = useProject();
  const [discussion, open, draft] = [useDiscussion(), useTeam((s) => s.thread), useTeam((s) => s.draft)];
  const isMould = useSelector(({ toolpath, map }) => !toolpath && !map);
  useEffect(() => project.team.set({ viewer }), [project, viewer]);
  const [awaited, isBuilt] = [useTeam((state) => state.awaited), useSelector(({ built, loaded }) => loaded && !!built)];
  useEffect(() => {
    const thread = discussion?.threads.find(({ id }) => id === awaited);
    if (thread && isBuilt) visitThread(project, thread);
  });
  useEffect(() => shareView(project, viewer), [project, viewer]);
  useEffect(() => keepThumbnail(project, viewer, canvas), [project, viewer, canvas]);
  return (
    <>
      {isMould && (
        <Pins
          {...{ viewer, open, draft }}
          threads={discussion?.threads ?? []}
          onOpen={(thread) => visitThread(project, thread)}
        />
      )}
      <Following />
    </>
  );
}
