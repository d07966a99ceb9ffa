import { shapeText } from "@toolroom/document";
import { isDescribed, mainProduct, productOf } from "@toolroom/model";
import { ArrowLeft, Check, ChevronDown, Download } from "lucide-react";
import { useEffect, useMemo, useRef } from "react";
import { useStore } from "zustand";
import { saveBlob } from "../api/http.ts";
import { useCanEdit, useEditor, useFields, useProject, useSelector } from "../editor/context.ts";
import { closeShape, loadShape, programToSave } from "../project/shape.ts";
import { Button, IconButton } from "../ui/Button.tsx";
import { Menu } from "../ui/Menu.tsx";
import { SeverityIcon } from "../ui/SeverityIcon.tsx";
import { Spinner } from "../ui/Spinner.tsx";
import { mountEditor } from "./code/editor.ts";
import { ShapeFacts } from "./ShapeFacts.tsx";
import { ShapeViewport } from "./ShapeViewport.tsx";
import { ShapeSession } from "./session.ts";
import { partingStart, STARTS, type Start } from "./starts.ts";

function useStarts(): Start[] {
  const { assembly, built } = useFields("assembly", "built");
  const file = isDescribed(productOf(assembly.design)) ? undefined : mainProduct(built?.build);
  const parting = file && partingStart(file);
  return parting ? [parting, ...STARTS] : STARTS;
}

function Header() {
  const { project, canEdit } = useEditor();
  const starts = useStarts();
  const { design } = useFields("assembly").assembly;
  const product = productOf(design);
  const fileName = product && isDescribed(product) ? product.fileName : "parting.shape";
  const save = () => saveBlob(new Blob([programToSave(project)], { type: "application/octet-stream" }), fileName);
  return (
    <div className="flex h-9 shrink-0 items-center gap-1 border-b px-1">
      <Button look="quiet" icon={ArrowLeft} onClick={() => closeShape(project)}>
        Back to the mould
      </Button>
      <h2 className="grow truncate text-center font-mono text-xs text-quiet">{design.shape && fileName}</h2>
      {canEdit && (
        <Menu
          groups={[
            starts.map(({ label, fileName, source }) => ({ label, run: () => loadShape(project, fileName, source) })),
          ]}
        >
          <Button look="quiet" title="Replace the program with a sample">
            Samples <ChevronDown size={14} aria-hidden />
          </Button>
        </Menu>
      )}
      <IconButton icon={Download} label="Download the program" disabled={!design.shape} onClick={save} />
    </div>
  );
}

function Beginning() {
  const project = useProject();
  const starts = useStarts();
  if (!useCanEdit()) return <p className="grow p-6 text-quiet">This project has no shape program.</p>;
  return (
    <div className="grid grow content-start gap-2 p-6">
      <h1 className="text-base font-semibold">Describe a shape from its drawing</h1>
      <p className="text-quiet">
        Start from one of these, or drop a .shape file here.
        {starts.length > STARTS.length && " All but the first take the place of the product."}
      </p>
      {starts.map(({ label, fileName, source }) => (
        <Button key={label} className="justify-start!" onClick={() => loadShape(project, fileName, source)}>
          {label}
        </Button>
      ))}
    </div>
  );
}

function Verdict({ session }: { session: ShapeSession }) {
  const { fault, isRunning, preview } = useStore(session.store);
  const go = () => {
    const { editor } = session;
    if (fault)
      editor?.dispatch({
        selection: { anchor: Math.min(fault.span.from, editor.state.doc.length) },
        scrollIntoView: true,
      });
    editor?.focus();
  };
  return (
    <output aria-label="Program state" className="flex min-h-8 shrink-0 items-center gap-2 border-t px-3 py-1.5">
      {isRunning ? (
        <Spinner />
      ) : fault ? (
        <SeverityIcon grade="error" />
      ) : (
        <Check size={14} className="text-good" aria-hidden />
      )}
      {fault ? (
        <button type="button" className="text-left text-bad wrap-anywhere hover:underline" onClick={go}>
          Line {fault.line}, column {fault.column}: {fault.problem}
          {preview && <span className="text-quiet"> The last good shape is shown.</span>}
        </button>
      ) : (
        <span className="text-quiet">{isRunning ? "Running…" : "Up to date"}</span>
      )}
    </output>
  );
}

/** The program, its preview and its figures, in place of the mould. */
export function ShapeWorkspace() {
  const { project, canEdit } = useEditor();
  const text = useSelector(() => shapeText(project.doc));
  // biome-ignore lint/correctness/useExhaustiveDependencies: another text has another preview
  const session = useMemo(() => new ShapeSession(project), [project, text]);
  const holder = useRef<HTMLDivElement>(null);
  useEffect(
    () => (text && holder.current ? mountEditor(holder.current, text, session, canEdit) : undefined),
    [text, session, canEdit],
  );

  return (
    <main className="col-span-full grid min-h-0 grid-cols-[minmax(20rem,1fr)_minmax(30rem,1fr)_17rem]">
      <section aria-label="Program" className="flex min-h-0 flex-col border-r bg-panel">
        <Header />
        {text ? <div ref={holder} className="min-h-0 grow" /> : <Beginning />}
        {text && <Verdict session={session} />}
      </section>
      <ShapeViewport session={session} />
      <ShapeFacts session={session} />
    </main>
  );
}
