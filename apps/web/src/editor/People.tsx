import { Popover } from "radix-ui";
import { TextInput } from "../ui/TextInput.tsx";
import { useFields, useProject } from "./context.ts";

const NAME_KEY = "toolroom.name";

/** What someone with no account last called themselves. */
export const guestName = (): string => localStorage.getItem(NAME_KEY) ?? "Guest";

export function Avatar({ name, colour, small = false }: { name: string; colour: string; small?: boolean }) {
  const initials = name
    .split(/\s+/)
    .map((word) => [...word][0])
    .slice(0, small ? 1 : 2)
    .join("");
  return (
    <span
      role="img"
      aria-label={name}
      title={name}
      style={{ background: colour }}
      className={`grid shrink-0 place-content-center rounded-full font-semibold text-white uppercase ${small ? "size-4 text-[9px]" : "size-7 text-[11px] ring-2 ring-panel"}`}
    >
      {initials}
    </span>
  );
}

export function People() {
  const project = useProject();
  const { me, peers } = useFields("me", "peers");
  const rename = (name: string) => {
    localStorage.setItem(NAME_KEY, name);
    project.set({ me: { ...me, name } });
  };
  return (
    <section aria-label="People here" className="ml-auto flex -space-x-1">
      {peers.map((peer) => (
        <Avatar key={peer.client} {...peer} />
      ))}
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
