import { defaultRangeExtractor, useVirtualizer } from "@tanstack/react-virtual";
import { objectIdOf } from "@toolroom/model";
import { type KeyboardEvent, type MouseEvent, useCallback, useEffect, useMemo, useRef, useState } from "react";
import { flushSync } from "react-dom";
import { lineage } from "../project/ids.ts";
import { select, toggleSelected } from "../project/viewing.ts";
import { AddMenu } from "./AddMenu.tsx";
import { useEditor, useFields } from "./context.ts";
import { dropTarget, ROW_HEIGHT, TreeRow } from "./TreeRow.tsx";
import { rowFacts } from "./tree-facts.ts";
import { treeRows } from "./tree-rows.ts";

/** A tree of up to this many rows is in the page whole, where the browser's search finds it. A longer one has those in sight. */
const WHOLE = 200;

export function Tree() {
  const { project, canEdit } = useEditor();
  const known = useFields("assembly", "built", "selection", "peers", "hidden", "isolated");
  const { assembly, selection } = known;
  const [toggled, setToggled] = useState<ReadonlyMap<string, boolean>>(new Map());
  const expand = useCallback((id: string, open: boolean) => setToggled((old) => new Map(old).set(id, open)), []);
  const rows = useMemo(() => treeRows(assembly, toggled), [assembly, toggled]);
  const byId = useMemo(() => new Map(rows.map((row, index) => [row.id, { ...row, index }])), [rows]);
  const factsOf = useMemo(() => rowFacts(byId, known), [byId, known]);

  // What starts closed opens to show a selection inside it. A top group that someone has closed stays so.
  const chosen = selection.length === 1 ? assembly.object(objectIdOf(selection[0])) : undefined;
  const holders = (chosen ? lineage(assembly, chosen.id).slice(1) : [])
    .filter((id) => assembly.object(id)?.type !== "group" || assembly.object(id)?.parent !== undefined)
    .join("\n");
  useEffect(() => {
    if (holders) for (const id of holders.split("\n")) expand(id, true);
  }, [holders, expand]);

  // The nearest row to what was last selected: the tab stop, kept in sight.
  const last = selection.at(-1);
  const stop = (last === undefined ? [] : lineage(assembly, last)).find((id) => byId.has(id));
  const stopIndex = byId.get(stop ?? "")?.index ?? 0;
  const list = useRef<HTMLDivElement>(null);
  const inSight = useVirtualizer({
    count: rows.length,
    getScrollElement: () => list.current,
    estimateSize: () => ROW_HEIGHT,
    overscan: rows.length <= WHOLE ? WHOLE : 12,
    rangeExtractor: useCallback(
      (range: Parameters<typeof defaultRangeExtractor>[0]) =>
        [...new Set([stopIndex, ...defaultRangeExtractor(range)])].sort((a, b) => a - b),
      [stopIndex],
    ),
  });
  const elementOf = useCallback(
    (id: string) => list.current?.querySelector<HTMLElement>(`[data-id="${CSS.escape(id)}"]`),
    [],
  );
  useEffect(() => void (stop && elementOf(stop)?.scrollIntoView({ block: "nearest" })), [stop, elementOf]);

  const latest = useRef(rows);
  latest.current = rows;
  /** With Shift, every row from the first that was selected to this one. */
  const pick = useCallback(
    (id: string, { shiftKey, ctrlKey, metaKey }: MouseEvent | KeyboardEvent) => {
      if (ctrlKey || metaKey) return toggleSelected(project, id);
      const ids = latest.current.map((row) => row.id);
      const [from, to] = [ids.indexOf(project.state.selection[0]), ids.indexOf(id)];
      if (!shiftKey || from < 0) return select(project, [id]);
      select(project, from <= to ? ids.slice(from, to + 1) : ids.slice(to, from + 1).reverse());
    },
    [project],
  );

  function onKeyDown(event: KeyboardEvent) {
    const row = event.target instanceof HTMLElement && byId.get(event.target.dataset.id ?? "");
    if (!row) return;
    const go = (id: string | undefined) => {
      if (id === undefined) return;
      flushSync(() => pick(id, event));
      elementOf(id)?.focus();
    };
    const step = (by: number) => go(rows[Math.min(rows.length - 1, Math.max(0, row.index + by))].id);
    const page = Math.floor(event.currentTarget.clientHeight / ROW_HEIGHT);
    const keys: Record<string, () => void> = {
      ArrowDown: () => step(1),
      ArrowUp: () => step(-1),
      PageDown: () => step(page),
      PageUp: () => step(-page),
      Home: () => step(-rows.length),
      End: () => step(rows.length),
      ArrowRight: () => (row.expanded === false ? expand(row.id, true) : row.expanded && step(1)),
      ArrowLeft: () => (row.expanded ? expand(row.id, false) : go(row.parent)),
      Enter: () => go(row.id),
      " ": () => toggleSelected(project, row.id),
    };
    if (!Object.hasOwn(keys, event.key)) return;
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
        className="relative min-h-0 grow overflow-auto"
        onKeyDown={onKeyDown}
        onPointerLeave={() => project.set({ hovered: undefined })}
      >
        <div style={{ height: rows.length * ROW_HEIGHT + 8 }} />
        {inSight.getVirtualIndexes().map((index) => (
          <TreeRow
            key={rows[index].id}
            {...rows[index]}
            {...factsOf(rows[index].id)}
            {...{ index, canEdit }}
            isStop={index === stopIndex}
            onExpand={expand}
            onPick={pick}
          />
        ))}
      </div>
    </>
  );
}
