import { Assembly, FEATURE_KINDS, swapItem } from "@toolroom/assembly";
import { type CatalogItem, objectsOf, type Part, partSchema } from "@toolroom/model";
import { Dialog } from "radix-ui";
import { useMemo, useState } from "react";
import { applyDraft, latestItems } from "../../project/library.ts";
import { placeTool, type Repeat } from "../../project/tools/place.ts";
import { Button } from "../../ui/Button.tsx";
import { useEditor, useFields } from "../context.ts";
import { Block, Choice } from "../panels/parts.tsx";
import { ItemList } from "./ItemList.tsx";
import { Options } from "./Options.tsx";
import { closeLibrary, useOpening } from "./opening.ts";
import { Preview } from "./Preview.tsx";

const FIRST_ITEM = "generic/cap-screw";

const blank = (item: string): Part => ({
  ...partSchema.parse({ type: "part", name: "This part", item }),
  id: "draft",
  edited: [],
});

function RepeatChoice({ repeat, onChange }: { repeat: Repeat; onChange(repeat: Repeat): void }) {
  const { assembly } = useFields("assembly");
  const patterns = objectsOf(assembly.design, "feature").filter(({ kind }) => FEATURE_KINDS.get(kind)?.copies);
  const kinds = ["grid", "circle", "mirror"];
  const choices = [
    { value: "", text: "Once", repeat: undefined },
    ...kinds.map((kind) => ({
      value: `new ${kind}`,
      text: `New ${FEATURE_KINDS.get(kind)?.label.toLowerCase()}`,
      repeat: { kind },
    })),
    ...patterns.map(({ id, name }) => ({ value: id, text: name, repeat: { pattern: id } })),
  ];
  return (
    <Choice
      label="Place it"
      value={!repeat ? "" : "kind" in repeat ? `new ${repeat.kind}` : repeat.pattern}
      options={choices.map(({ value, text }) => [value, text])}
      onChange={(chosen) => onChange(choices.find(({ value }) => value === chosen)?.repeat)}
    />
  );
}

/** The draft is a private buffer: it is tried against a copy of the design, and nothing is written until it is applied or placed. */
function Library({ original }: { original: Part | undefined }) {
  const { project, assembly, library } = useEditor("assembly", "library");
  const [draft, setDraft] = useState(original ?? blank(FIRST_ITEM));
  const [refused, setRefused] = useState<string[]>([]);
  const [repeat, setRepeat] = useState<Repeat>();

  // Where the project has its own copy of an item, that is what its parts are made from.
  const itemOf = (id: string): CatalogItem | undefined =>
    assembly.item(id) ?? latestItems(project).find((each) => each.id === id);
  const offered = [
    ...new Map([...assembly.design.items, ...latestItems(project)].map((each) => [each.id, each])).values(),
  ].filter((each) => each.placing || library.items.includes(each));
  const item = itemOf(draft.item);
  const trial = useMemo(() => {
    const { design, catalog, impression } = assembly;
    const objects = [...design.objects.filter(({ id }) => id !== draft.id), draft];
    return new Assembly(
      { ...design, objects, items: item ? [...design.items, item] : design.items },
      catalog,
      impression,
    );
  }, [assembly, draft, item]);

  function choose(id: string) {
    const next = itemOf(id);
    setRefused([]);
    setDraft(
      !original || !next
        ? blank(id)
        : id === original.item
          ? original
          : swapItem(original, itemOf(original.item), next),
    );
  }
  function change(next: Part) {
    // Another size has other ranges, and its fields start afresh.
    if (next.size !== draft.size) setRefused([]);
    setDraft(next);
  }
  function finish() {
    if (!item) return;
    if (original) applyDraft(project, original, draft, item);
    else project.set({ tool: placeTool(project, item, draft, repeat) });
    closeLibrary();
  }

  const instance = trial.instances.find(({ object }) => object.id === draft.id);
  const problems = trial.findings.filter(({ severity, parts }) => severity === "error" && parts.includes(draft.id));
  const isRefused = trial.fields(draft.id).some(({ path }) => refused.includes(path));
  const { material, particulars } = instance ?? {};
  const facts = [
    material,
    particulars?.hardness,
    ...(particulars?.tolerances ?? []),
    particulars?.price !== undefined && `price ${particulars.price.toFixed(2)}`,
    particulars?.leadDays !== undefined && `${particulars.leadDays} days`,
  ];
  return (
    <>
      <div className="grid min-h-0 grow grid-cols-[15rem_minmax(0,1fr)_20rem]">
        <ItemList items={offered} chosen={draft.item} onChoose={choose} />
        {item?.real.length ? (
          <Preview
            trial={trial}
            draft={draft}
            item={item}
            onPick={(key) => document.querySelector<HTMLElement>(`[role=dialog] [data-key="${key}"]`)?.focus()}
          />
        ) : (
          <p className="self-center text-center text-quiet">Choose a component on the left.</p>
        )}
        <div className="min-h-0 overflow-auto border-l">
          {item && (
            <Options
              trial={trial}
              draft={draft}
              item={item}
              onChange={change}
              onRefusal={(path, is) =>
                setRefused((paths) => [...paths.filter((each) => each !== path), ...(is ? [path] : [])])
              }
            />
          )}
          {!original && (
            <Block>
              <RepeatChoice repeat={repeat} onChange={setRepeat} />
            </Block>
          )}
        </div>
      </div>
      <footer className="flex min-h-14 items-center gap-2 border-t px-3 py-2">
        <div className="min-w-0 grow wrap-anywhere">
          <output aria-label="Order code" className="font-mono font-semibold">
            {instance?.code}
          </output>
          {problems.length > 0 ? (
            <p role="alert" className="text-bad">
              {problems[0].message}
            </p>
          ) : (
            <p className="text-xs text-quiet">{facts.filter(Boolean).join(" · ")}</p>
          )}
        </div>
        <Button onClick={closeLibrary}>Cancel</Button>
        <Button look="primary" disabled={!instance || isRefused || problems.length > 0} onClick={finish}>
          {original ? "Apply" : "Place it"}
        </Button>
      </footer>
    </>
  );
}

export function LibraryDialog() {
  const { opening } = useOpening();
  return (
    <Dialog.Root open={opening !== undefined} onOpenChange={closeLibrary}>
      <Dialog.Portal>
        <Dialog.Overlay className="fixed inset-0 z-20 bg-ink/30" />
        <Dialog.Content
          aria-describedby={undefined}
          onInteractOutside={(event) => event.preventDefault()}
          className="fixed inset-0 z-20 m-auto flex h-[min(44rem,94dvh)] w-[min(68rem,96vw)] flex-col rounded-lg bg-panel shadow-xl"
        >
          <Dialog.Title className="border-b px-3 py-2.5 text-sm font-semibold">
            {opening?.part ? `Edit ${opening.part.name}` : "Standard parts"}
          </Dialog.Title>
          {opening && <Library original={opening.part} />}
        </Dialog.Content>
      </Dialog.Portal>
    </Dialog.Root>
  );
}
