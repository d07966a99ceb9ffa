import { useProject } from "../context.ts";
import { allCommands } from "./registry.ts";

export const GESTURES = [
  ["Orbit", "Drag"],
  ["Pan", "Right-drag"],
  ["Zoom to the pointer", "Wheel"],
  ["Add to the selection", "Shift+click"],
  ["Box select", "Shift+drag"],
  ["Menu", "Right-click"],
];

export function KeyLines({ lines }: { lines: string[][] }) {
  return lines.map(([label, keys]) => (
    <p key={label} className="flex justify-between gap-3">
      {label}
      <kbd className="font-sans text-quiet">{keys}</kbd>
    </p>
  ));
}

export function KeyList() {
  const groups = allCommands(useProject()).map(({ title, commands }) => ({
    title,
    lines: commands.flatMap(({ label, keys }) => (keys ? [[label, keys[0]]] : [])),
  }));
  const mouse = { title: "Mouse", lines: [...GESTURES, ["Drag a handle freely", "Alt+drag"]] };
  return (
    <div className="columns-3 gap-10">
      {[mouse, ...groups].map(
        ({ title, lines }) =>
          lines.length > 0 && (
            <section key={title} className="mb-4 grid break-inside-avoid gap-1">
              <h3 className="heading">{title}</h3>
              <KeyLines lines={lines} />
            </section>
          ),
      )}
    </div>
  );
}
