import { capitalised, DRAWING_FORMATS, type Drawing, LOOKS } from "@toolroom/model";
import { ArrowLeft, ChevronDown, Download, Ruler, Slice, SquarePlus, Type } from "lucide-react";
import { useEffect, useState } from "react";
import { useEditor, useProject, useSelector } from "../editor/context.ts";
import { Button } from "../ui/Button.tsx";
import { Menu } from "../ui/Menu.tsx";
import { useAction } from "../ui/remote.ts";
import { Spinner } from "../ui/Spinner.tsx";
import { DrawingPanel } from "./DrawingPanel.tsx";
import { editsOf } from "./edits.ts";
import { closeDrawings } from "./open.ts";
import { Paper } from "./Paper.tsx";
import { type Aim, outcomeOf, promptOf, type ToolName } from "./pointing.ts";
import { drawingQuery, type Fetched, useDrawing } from "./remote.ts";

const MORE = <ChevronDown size={14} aria-hidden />;

function Downloads({ drawing }: { drawing: Drawing }) {
  const project = useProject();
  const { run, waiting, failure } = useAction();
  const save = (query: string, fileName: string) =>
    run(async () => {
      await project.saved(new AbortController().signal);
      await project.api.download(`/drawings/file?${query}`, fileName);
    });
  if (!project.access.rights.includes("download")) return null;
  const one = DRAWING_FORMATS.map((format) => ({
    label: `This drawing as ${format.toUpperCase()}`,
    run: () => save(`${drawingQuery(drawing.id)}&format=${format}`, `${drawing.title}.${format}`),
  }));
  return (
    <>
      {failure && (
        <p role="alert" className="truncate text-bad">
          {failure}
        </p>
      )}
      <Menu
        groups={[
          one,
          [
            {
              label: "All drawings in one PDF",
              run: () => save("", `${project.state.assembly.design.name} drawings.pdf`),
            },
          ],
        ]}
      >
        <Button look="quiet" icon={waiting ? undefined : Download} disabled={waiting}>
          {waiting && <Spinner />} Download {MORE}
        </Button>
      </Menu>
    </>
  );
}

function Sheets({ drawing, basis, isBehind, stage, failure }: Fetched & { drawing: Drawing }) {
  const { project, canEdit } = useEditor();
  const [selected, select] = useState<string>();
  const [using, use] = useState<{ tool: ToolName; aims: Aim[] }>();
  const edits = editsOf(project, drawing);
  const take = (tool: ToolName) => use(using?.tool === tool ? undefined : { tool, aims: [] });
  useEffect(() => {
    const drop = ({ key }: KeyboardEvent) => key === "Escape" && use(undefined);
    addEventListener("keydown", drop);
    return () => removeEventListener("keydown", drop);
  }, []);
  const onAim = (aim: Aim) => {
    if (!using) return;
    const aims = [...using.aims, aim];
    const outcome = outcomeOf(using.tool, aims, drawing.scale);
    if (outcome === "more") use({ ...using, aims });
    else if (outcome) {
      select(edits.add(outcome));
      use(undefined);
    }
  };
  const views = LOOKS.map((look) => ({
    label: capitalised(look),
    run: () => select(edits.add({ kind: "view", look })),
  }));
  const sections = [
    { label: "Cut across", run: () => take("level section") },
    { label: "Cut up and down", run: () => take("upright section") },
  ];
  return (
    <>
      <main className="flex min-h-0 min-w-0 flex-col">
        <div className="flex h-9 shrink-0 items-center gap-1 border-b bg-panel px-1">
          {canEdit && (
            <>
              <Menu groups={[views]}>
                <Button look="quiet" icon={SquarePlus}>
                  View {MORE}
                </Button>
              </Menu>
              <Menu groups={[sections]}>
                <Button look="quiet" icon={Slice}>
                  Section {MORE}
                </Button>
              </Menu>
              <Button
                look="quiet"
                icon={Ruler}
                aria-pressed={using?.tool === "dimension"}
                onClick={() => take("dimension")}
              >
                Dimension
              </Button>
              <Button look="quiet" icon={Type} aria-pressed={using?.tool === "note"} onClick={() => take("note")}>
                Note
              </Button>
            </>
          )}
          <output
            aria-label="Drawing state"
            className={`ml-auto flex min-w-0 items-center gap-1.5 px-2 ${failure ? "text-bad" : "text-quiet"}`}
          >
            {isBehind && !failure && <Spinner />}
            <span className="truncate">{failure ?? (isBehind ? `${stage ?? "Redrawing"}…` : "Up to date")}</span>
          </output>
          <Downloads drawing={drawing} />
        </div>
        <div className="relative flex min-h-0 grow flex-col">
          <Paper {...{ drawing, basis, edits, selected, onAim }} onSelect={select} aims={using?.aims} />
          {using && (
            <p
              role="status"
              className="pointer-events-none absolute top-2 left-1/2 w-max -translate-x-1/2 rounded border bg-panel px-3 py-1 shadow"
            >
              {promptOf(using.tool, using.aims)} Esc cancels.
            </p>
          )}
        </div>
      </main>
      <aside aria-label="Drawing's properties" className="overflow-y-auto border-l bg-panel">
        <DrawingPanel {...{ drawing, selected, edits }} />
      </aside>
    </>
  );
}

export function DrawingsWorkspace() {
  const project = useProject();
  const fetched = useDrawing(project);
  const [open, link] = [useSelector(({ drawing }) => drawing), useSelector((state) => state.link)];
  const { list, drawing, stage = "Drawing", failure } = fetched;
  const waiting =
    link === "offline"
      ? "Drawings are made on the server, which cannot be reached."
      : list?.length === 0
        ? "There is nothing to draw yet. Design a mould first."
        : undefined;
  return (
    <div className="grid min-h-0 grid-cols-[13rem_minmax(0,1fr)_18.5rem]">
      <nav aria-label="Drawings" className="flex min-h-0 flex-col border-r bg-panel">
        <div className="flex h-9 shrink-0 items-center border-b px-1">
          <Button look="quiet" icon={ArrowLeft} onClick={() => closeDrawings(project)}>
            Back to the mould
          </Button>
        </div>
        <div className="grid overflow-y-auto py-1.5">
          {list?.map(({ id, title, parts }) => (
            <button
              key={id}
              type="button"
              aria-current={id === open ? "page" : undefined}
              onClick={() => project.set({ drawing: id })}
              className="flex h-6.5 min-w-0 items-center gap-2 px-3 hover:bg-wash aria-[current]:bg-tint"
            >
              <span className={`truncate ${parts.length === 0 ? "font-medium" : ""}`}>{title}</span>
              {parts.length > 1 && <span className="ml-auto text-xs text-quiet">× {parts.length}</span>}
            </button>
          ))}
        </div>
      </nav>
      {drawing && drawing.id === open ? (
        <Sheets key={drawing.id} {...fetched} drawing={drawing} />
      ) : (
        <main className="col-span-2 flex items-center justify-center gap-2 text-quiet">
          {!failure && !waiting && <Spinner />}
          <p role="status">{failure ?? waiting ?? `${stage}…`}</p>
        </main>
      )}
    </div>
  );
}
