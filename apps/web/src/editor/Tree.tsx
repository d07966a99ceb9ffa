import { ChevronRight, Drill, Eye, EyeOff, Folder, Grid2x2, Shapes, Square } from "lucide-react";
import { type DragEvent, type KeyboardEvent, useEffect, useMemo, useRef, useState } from "react";
import { covers, lineage, objectIdOf } from "../project/ids.ts";
import type { Project } from "../project/project.ts";
import { moveInto } from "../project/structure.ts";
import { hide, isShown, reveal, select, toggleSelected } from "../project/viewing.ts";
import { SeverityIcon } from "../ui/SeverityIcon.tsx";
import { AddMenu } from "./AddMenu.tsx";
import { useCanEdit, useFields, useProject } from "./context.ts";
import { worstOf } from "./findings.ts";
import { Avatar } from "./People.tsx";
import { type Row, treeRows } from "./tree-rows.ts";

const DRAGGED = "application/x-toolroom-object";

const ICONS = {
  form: Shapes,
  group: Folder,
  feature: Grid2x2,
  operation: Drill,
  cutter: Drill,
  surface: Drill,
  part: Square,
  product: Square,
  parameter: Square,
  waiver: Square,
  annotation: Square,
};

/** Makes an element take dragged rows: into the object with that id, or with none to the top level. */
function dropTarget(project: Project, id: string | undefined) {
  return {
    onDragOver(event: DragEvent<HTMLElement>) {
      if (!event.dataTransfer.types.includes(DRAGGED)) return;
      event.preventDefault();
      event.currentTarget.dataset.over = "";
    },
    onDragLeave: ({ currentTarget }: DragEvent<HTMLElement>) => currentTarget.removeAttribute("data-over"),
    onDrop({ currentTarget, dataTransfer }: DragEvent<HTMLElement>) {
      currentTarget.removeAttribute("data-over");
      const dragged = dataTransfer.getData(DRAGGED);
      if (dragged) project.attempt(() => moveInto(project, JSON.parse(dragged), id));
    },
  };
}

function TreeRow({ row, isStop, onExpand }: { row: Row; isStop: boolean; onExpand(open: boolean): void }) {
  const project = useProject();
  const state = useFields("assembly", "built", "selection", "peers", "hidden", "isolated");
  const { assembly, built, selection, peers } = state;
  const { id, name, type, depth, expanded, colour, count } = row;
  // A closed row speaks for all beneath it.
  const stands = (other: string) => other === id || (expanded === false && covers(assembly, [id], other));
  const grade =
    assembly.faults.get(id)?.object === id && assembly.faults.get(id)?.code !== "pending"
      ? "error"
      : worstOf((built?.build.findings ?? []).filter(({ parts }) => parts.some(stands)));
  const isDrawn = type === "group" || colour !== undefined;
  const shown =
    isShown(state, id) ||
    assembly.instances.some((instance) => covers(assembly, [id], instance.id) && isShown(state, instance.id));
  const Icon = ICONS[type];
  const canEdit = useCanEdit();
  return (
    // biome-ignore lint/a11y/useKeyWithClickEvents: the tree handles the keys for all its rows
    <div
      role="treeitem"
      aria-label={name}
      aria-level={depth + 1}
      aria-expanded={expanded}
      aria-selected={selection.some(stands)}
      tabIndex={isStop ? 0 : -1}
      data-id={id}
      draggable={canEdit && ["part", "group", "feature", "form"].includes(type)}
      onDragStart={({ dataTransfer }) =>
        dataTransfer.setData(DRAGGED, JSON.stringify(selection.includes(id) ? selection : [id]))
      }
      {...dropTarget(project, objectIdOf(id))}
      style={{ paddingLeft: 4 + depth * 12 }}
      className={`group flex h-6 cursor-default items-center gap-1.5 pr-1.5 select-none hover:bg-wash aria-selected:bg-tint data-over:outline-2 data-over:-outline-offset-2 data-over:outline-accent ${(isDrawn && !shown) || assembly.faults.has(id) ? "text-quiet" : ""} ${assembly.isSuppressed(objectIdOf(id)) ? "text-quiet line-through" : ""}`}
      onClick={({ ctrlKey, metaKey, shiftKey }) =>
        ctrlKey || metaKey || shiftKey ? toggleSelected(project, id) : select(project, [id])
      }
      onDoubleClick={() => project.set({ flight: { parts: [id] } })}
    >
      <button
        type="button"
        tabIndex={-1}
        aria-label={`${expanded ? "Collapse" : "Expand"} ${name}`}
        className={`-mr-1 grid h-full w-4 shrink-0 place-content-center text-quiet ${expanded === undefined ? "invisible" : ""}`}
        onClick={(event) => {
          event.stopPropagation();
          onExpand(!expanded);
        }}
      >
        <ChevronRight size={13} className={expanded ? "rotate-90" : ""} />
      </button>
      <Icon
        size={13}
        className="shrink-0 text-quiet"
        fill={colour ?? "none"}
        strokeWidth={colour ? 1 : 2}
        aria-hidden
      />
      <span className={`truncate ${type === "group" ? "font-medium" : ""}`}>{name}</span>
      {count && <span className="text-xs text-quiet">×{count}</span>}
      <span className="grow" />
      {peers
        .filter((peer) => peer.selection.some(stands))
        .map((peer) => (
          <Avatar key={peer.client} small {...peer} />
        ))}
      {grade && <SeverityIcon grade={grade} />}
      {isDrawn && (
        <button
          type="button"
          tabIndex={-1}
          aria-label={`${shown ? "Hide" : "Show"} ${name}`}
          className={`grid size-5 shrink-0 place-content-center text-quiet group-hover:opacity-100 ${shown ? "opacity-0" : ""}`}
          onClick={(event) => {
            event.stopPropagation();
            if (shown) hide(project, [id]);
            else reveal(project, id);
          }}
        >
          {shown ? <Eye size={14} /> : <EyeOff size={14} />}
        </button>
      )}
    </div>
  );
}

export function Tree() {
  const project = useProject();
  const { assembly, selection } = useFields("assembly", "selection");
  const [toggled, setToggled] = useState<ReadonlyMap<string, boolean>>(new Map());
  const rows = useMemo(() => treeRows(assembly, toggled), [assembly, toggled]);
  const list = useRef<HTMLDivElement>(null);
  const rowOf = (id: string | undefined) => list.current?.querySelector<HTMLElement>(`[data-id="${id}"]`);
  const expand = (id: string, open: boolean) => setToggled(new Map(toggled).set(id, open));

  // A selected form feature or operation has no other place to be seen, so its part opens.
  const [chosen] = selection;
  const holder = ["form", "operation", "feature"].includes(assembly.object(chosen ?? "")?.type ?? "")
    ? assembly.object(chosen)?.parent
    : undefined;
  useEffect(() => {
    if (holder) setToggled((old) => new Map(old).set(holder, true));
  }, [holder]);

  // The nearest row in view to what was last selected: the tab stop, kept in sight.
  const last = selection.at(-1);
  const stop = (last === undefined ? [] : lineage(assembly, last)).find((id) => rows.some((row) => row.id === id));
  useEffect(() => {
    if (stop) list.current?.querySelector(`[data-id="${objectIdOf(stop)}"]`)?.scrollIntoView({ block: "nearest" });
  }, [stop]);

  function onKeyDown(event: KeyboardEvent) {
    const index = rows.findIndex(({ id }) => rowOf(id) === document.activeElement);
    const row = rows[index];
    const go = (id: string | undefined) => {
      if (id === undefined) return;
      select(project, [id]);
      rowOf(id)?.focus();
    };
    const keys: Record<string, () => void> = {
      ArrowDown: () => go(rows[index + 1]?.id),
      ArrowUp: () => go(rows[index - 1]?.id),
      Home: () => go(rows[0].id),
      End: () => go(rows.at(-1)?.id),
      ArrowRight: () => (row.expanded === false ? expand(row.id, true) : row.expanded && go(rows[index + 1]?.id)),
      ArrowLeft: () => (row.expanded ? expand(row.id, false) : go(row.parent)),
      Enter: () => go(row.id),
      " ": () => toggleSelected(project, row.id),
    };
    if (!row || !Object.hasOwn(keys, event.key)) return;
    event.preventDefault();
    keys[event.key]();
  }

  return (
    <>
      <div
        className="flex h-9 shrink-0 items-center justify-between pr-1.5 pl-3 data-over:bg-tint"
        {...dropTarget(project, undefined)}
      >
        <h2 className="heading">Assembly</h2>
        <AddMenu />
      </div>
      {rows.length === 0 && <p className="px-3 text-quiet">The product and the mould's parts will be listed here.</p>}
      <div
        ref={list}
        role="tree"
        aria-label="Assembly"
        aria-multiselectable
        className="min-h-0 grow overflow-auto pb-2"
        onKeyDown={onKeyDown}
      >
        {rows.map((row, i) => (
          <TreeRow
            key={row.id}
            row={row}
            isStop={stop ? row.id === stop : i === 0}
            onExpand={(open) => expand(row.id, open)}
          />
        ))}
      </div>
    </>
  );
}
