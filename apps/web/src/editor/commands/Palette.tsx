import { Command as List } from "cmdk";
import { useState } from "react";
import type { Project } from "../../project/project.ts";
import { select } from "../../project/viewing.ts";
import { Keys } from "../../ui/Menu.tsx";
import { useProject } from "../context.ts";
import type { Command } from "./command.ts";
import { usableCommands } from "./registry.ts";

const MOST_PARTS = 20;

/** Whether each word that is typed begins a word of the text. */
function matcher(typed: string): (text: string) => boolean {
  const wordsOf = (text: string) => text.toLowerCase().split(/[\s:,]+/);
  const sought = wordsOf(typed);
  return (text) => sought.every((start) => wordsOf(text).some((word) => word.startsWith(start)));
}

function partsNamed(project: Project, matches: (text: string) => boolean): Command[] {
  const objects = new Set(project.state.assembly.instances.map(({ object }) => object));
  return [...objects]
    .filter(({ name }) => matches(name))
    .slice(0, MOST_PARTS)
    .map(({ id, name }) => ({
      label: name,
      run() {
        project.set({ drawing: undefined, isShaping: false });
        select(project, [id]);
        project.set({ flight: { parts: [id] } });
      },
    }));
}

export function Palette({ onClose }: { onClose(): void }) {
  const project = useProject();
  const [typed, setTyped] = useState("");
  const matches = matcher(typed);
  const groups = [
    ...usableCommands(project).map(({ title, commands }) => ({
      title,
      commands: commands.filter(({ label }) => matches(`${title} ${label}`)),
    })),
    { title: "Parts", commands: typed.trim() ? partsNamed(project, matches) : [] },
  ].filter(({ commands }) => commands.length > 0);
  // What is typed in full comes first.
  const isExact = ({ commands }: (typeof groups)[number]) =>
    Number(commands.some(({ label }) => label.toLowerCase() === typed.trim().toLowerCase()));
  return (
    <List.Dialog
      open
      onOpenChange={onClose}
      shouldFilter={false}
      loop
      vimBindings={false}
      label="Find a command or a part"
      overlayClassName="fixed inset-0 z-20 bg-black/25"
      contentClassName="fixed top-[12vh] left-1/2 z-20 w-130 max-w-[96vw] -translate-x-1/2 overflow-hidden rounded-lg border bg-panel shadow-xl"
    >
      <List.Input
        value={typed}
        onValueChange={setTyped}
        placeholder="Type a command, or a part's name"
        className="h-11 w-full border-b px-4 text-sm outline-none"
      />
      <List.List className="max-h-[55vh] scroll-py-8 overflow-auto pb-1">
        <List.Empty className="px-4 py-3 text-quiet">No command or part has that name.</List.Empty>
        {groups
          .toSorted((a, b) => isExact(b) - isExact(a))
          .map(({ title, commands }) => (
            <List.Group
              key={title}
              value={title}
              heading={<span className="heading block px-4 pt-2 pb-1">{title}</span>}
            >
              {commands.map(({ label, keys, run }, i) => (
                <List.Item
                  key={String([label, i])}
                  value={`${title} ${label} ${i}`}
                  className="flex h-7 cursor-pointer items-center justify-between gap-4 px-4 aria-selected:bg-tint"
                  onSelect={() => {
                    onClose();
                    run();
                  }}
                >
                  <span className="truncate">{label}</span>
                  <Keys keys={keys} />
                </List.Item>
              ))}
            </List.Group>
          ))}
      </List.List>
    </List.Dialog>
  );
}
