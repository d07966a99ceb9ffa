import { Popover } from "radix-ui";
import type { Peer } from "../project/state.ts";
import { setGuestName } from "../review/guest.ts";
import { useTeam } from "../team/context.ts";
import { Menu } from "../ui/Menu.tsx";
import { TextInput } from "../ui/TextInput.tsx";
import { useEditor } from "./context.ts";

export function Avatar({
  name,
  colour,
  small = false,
  title = name,
}: {
  name: string;
  colour: string;
  small?: boolean;
  title?: string;
}) {
  const initials = name
    .split(/\s+/)
    .map((word) => [...word][0])
    .slice(0, small ? 1 : 2)
    .join("");
  return (
    <span
      role="img"
      aria-label={name}
      title={title}
      style={{ background: colour }}
      className={`grid shrink-0 place-content-center rounded-full font-semibold text-white uppercase ${small ? "size-4 text-[9px]" : "size-7 text-[11px] ring-2 ring-panel"}`}
    >
      {initials}
    </span>
  );
}

/** The top bar has room for this many. The rest are in a list. */
const MOST_SHOWN = 4;

export function People() {
  const { project, me, peers } = useEditor("me", "peers");
  const following = useTeam((state) => state.following);
  const follow = ({ client }: Peer) => project.team.set({ following: following === client ? undefined : client });
  const shown =
    peers.length <= MOST_SHOWN
      ? peers
      : peers
          .toSorted((a, b) => Number(b.client === following) - Number(a.client === following))
          .slice(0, MOST_SHOWN - 1);
  const others = peers.filter((peer) => !shown.includes(peer));
  const rename = (name: string) => {
    setGuestName(name);
    project.set({ me: { ...me, name } });
  };
  return (
    <section aria-label="People here" className="ml-auto flex -space-x-1">
      {shown.map((peer) => (
        <button
          key={peer.client}
          type="button"
          aria-pressed={following === peer.client}
          className="rounded-full aria-pressed:z-1 aria-pressed:outline-2 aria-pressed:outline-offset-2"
          onClick={() => follow(peer)}
        >
          <span className="sr-only">Follow</span>{" "}
          <Avatar {...peer} title={`${peer.name}. Click to follow their view`} />
        </button>
      ))}
      {others.length > 0 && (
        <Menu
          groups={[
            others.map((peer) => ({ id: `${peer.client}`, label: `Follow ${peer.name}`, run: () => follow(peer) })),
          ]}
        >
          <button
            type="button"
            aria-label={`${others.length} more people`}
            className="grid h-7 min-w-7 place-content-center rounded-full bg-wash px-1.5 text-[11px] font-semibold ring-2 ring-panel"
          >
            +{others.length}
          </button>
        </Menu>
      )}
      <Popover.Root>
        <Popover.Trigger aria-label="Your name" className="rounded-full">
          <Avatar {...me} />
        </Popover.Trigger>
        <Popover.Portal>
          <Popover.Content
            align="end"
            sideOffset={6}
            className="z-20 grid w-56 gap-1 rounded-lg border bg-panel p-3 shadow-lg"
          >
            <p className="text-quiet">Others here see you as</p>
            <TextInput
              aria-label="Name shown to others"
              className="control"
              maxLength={40}
              value={me.name}
              onCommit={rename}
            />
          </Popover.Content>
        </Popover.Portal>
      </Popover.Root>
    </section>
  );
}
