import { boxCentre, type Pin, type ProjectAccess, type Thread } from "@toolroom/model";
import { Download } from "lucide-react";
import { useEffect, useMemo, useState } from "react";
import { flushSync } from "react-dom";
import type { ProjectApi } from "../api/projects.ts";
import { type Model, type NewThread, reviewApi } from "../api/review.ts";
import { SupplierExports } from "../exports/SupplierExports.tsx";
import { Button } from "../ui/Button.tsx";
import { Failure } from "../ui/Form.tsx";
import { Logo } from "../ui/Logo.tsx";
import { useAction, useRemote } from "../ui/remote.ts";
import type { Viewer } from "../view/viewer.ts";
import { guestName, setGuestName } from "./guest.ts";
import { PartCard } from "./PartCard.tsx";
import { cameraAt, lookAt, Pins } from "./Pins.tsx";
import { repinned } from "./pin-place.ts";
import { SupplierBom } from "./SupplierBom.tsx";
import { type Look, SupplierView } from "./SupplierView.tsx";
import { Composer, Threads } from "./Threads.tsx";

export const POLL_MS = 3000;

export interface PageProps {
  api: ProjectApi;
  access: ProjectAccess;
  model: Model;
  /** Why the model may be out of date. */
  trouble?: string;
}

/** For a review link, and for a view link that is limited to a version or to some parts. */
export function SupplierPage({ api, access: { name, label, rights }, model, trouble }: PageProps) {
  const review = useMemo(() => reviewApi(api, () => ({ as: guestName() })), [api]);
  const canDiscuss = rights.includes("discuss");
  const { data, reload } = useRemote(async () => (canDiscuss ? review.discussion() : undefined), "", POLL_MS);
  const discussion = data && { ...data, threads: data.threads.map((thread) => repinned(thread, model.parts)) };
  const [viewer, setViewer] = useState<Viewer>();
  const [look, setLook] = useState<Look>({ apart: true, hidden: [] });
  const [selected, setSelected] = useState<string[]>([]);
  const [open, setOpen] = useState<string>();
  const [draft, setDraft] = useState<Pin>();
  const saving = useAction();
  const part = model.parts.find(({ id }) => id === selected[0]);
  const nameOf = (id: string) => model.parts.find((each) => each.id === id)?.name;
  useEffect(() => {
    document.title = `${name} · Toolroom`;
  }, [name]);

  function visit(thread: Thread | undefined) {
    setOpen(thread?.id);
    if (!thread || !viewer) return;
    // The pin's place depends on how the mould is shown, so that comes first.
    flushSync(() => setLook(thread.view ?? { ...look, hidden: [] }));
    lookAt(viewer, thread);
  }

  async function start(thread: Omit<NewThread, "view">) {
    const { id } = await review.startThread({
      ...thread,
      view: viewer && { ...look, ...cameraAt(viewer, thread.pin) },
    });
    await reload();
    setDraft(undefined);
    setOpen(id);
  }

  async function saveMesh(id: string) {
    const report = await api.ask<{ parts: { id: string; file: string }[] }>("/build");
    const file = report.parts.find((each) => each.id === id)?.file ?? "";
    await api.download(`/build/${file}`, file.replace("parts/", ""));
  }

  const canDownload = rights.includes("download");
  return (
    <div className="grid min-h-dvh grid-cols-1 md:h-dvh md:grid-cols-[minmax(0,1fr)_21rem] md:grid-rows-[auto_minmax(0,1fr)_32vh]">
      <header className="col-span-full flex min-h-11 flex-wrap items-center gap-x-3 gap-y-1 border-b bg-panel px-3 py-1">
        <Logo />
        <h1 className="truncate text-sm font-semibold">{name}</h1>
        <p className="grow text-quiet">
          {[model.version?.name ?? "The design as it is now", label && `for ${label}`].filter(Boolean).join(", ")}
        </p>
        <Failure of={trouble ?? saving.failure} />
        {canDownload && <SupplierExports api={api} part={part} />}
        {canDownload && (
          <Button icon={Download} onClick={() => saving.run(() => api.download("/build/bom.xlsx", `${name} BOM.xlsx`))}>
            BOM
          </Button>
        )}
        {canDiscuss && (
          <input
            aria-label="Your name"
            placeholder="Your name"
            autoComplete="name"
            maxLength={40}
            className="control w-40"
            defaultValue={guestName()}
            onChange={({ target }) => setGuestName(target.value)}
          />
        )}
      </header>
      <main className="grid min-h-[60vh] md:min-h-0">
        <SupplierView
          {...{ api, model, look, selected, viewer }}
          isCoarse={!canDownload}
          onViewer={setViewer}
          onLook={setLook}
          onSelect={setSelected}
          onPin={canDiscuss ? setDraft : undefined}
        >
          {viewer && <Pins {...{ viewer, open, draft }} threads={discussion?.threads ?? []} onOpen={visit} />}
        </SupplierView>
      </main>
      <aside aria-label="Part and comments" className="row-span-2 overflow-auto border-l bg-panel">
        {part ? (
          <PartCard
            key={part.id}
            part={part}
            onHide={() => setLook({ ...look, hidden: [...look.hidden, ...selected] })}
            onIsolate={() =>
              setLook({ ...look, hidden: model.parts.map(({ id }) => id).filter((id) => !selected.includes(id)) })
            }
            onDownload={canDownload ? () => saveMesh(part.id) : undefined}
            onDrawing={
              canDownload && model.bom.some(({ parts, steel }) => steel && parts.includes(part.id))
                ? () => api.download(`/drawings/file?${new URLSearchParams({ drawing: part.id })}`, `${part.name}.pdf`)
                : undefined
            }
            onSuggest={(suggestion, text) =>
              start({ pin: { part: part.id, at: boxCentre(part.box) }, suggestion, text })
            }
          />
        ) : (
          <p className="border-b px-3 py-2 text-quiet">
            Drag to orbit. Click a part, or its name in the list, to look at it alone
            {canDiscuss && " or to suggest a size"}.
          </p>
        )}
        {draft && (
          <Composer
            part={nameOf(draft.part)}
            onSend={(text) => start({ pin: draft, text })}
            onCancel={() => setDraft(undefined)}
          />
        )}
        {discussion && (
          <Threads
            {...{ discussion, open }}
            reader={{
              api: review,
              isTeam: false,
              canAccept: false,
              canShare: false,
              nameOf,
              onOpen: visit,
              onChanged: reload,
            }}
          />
        )}
      </aside>
      <SupplierBom
        lines={model.bom}
        api={rights.includes("quote") ? review : undefined}
        selected={selected}
        onSelect={setSelected}
      />
    </div>
  );
}
