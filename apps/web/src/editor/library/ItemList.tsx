import { type CatalogItem, supplierOf } from "@toolroom/model";
import { Trash2, Upload } from "lucide-react";
import { useState } from "react";
import { removeFromLibrary, uploadItems } from "../../project/library.ts";
import { IconButton } from "../../ui/Button.tsx";
import { FileButton, Search, Select } from "../../ui/controls.tsx";
import { useAction } from "../../ui/remote.ts";
import { useEditor, useProject } from "../context.ts";

/** Everything that an item might be looked for by. */
const wordsOf = (item: CatalogItem): string =>
  [item.id, item.name, item.category, ...Object.keys({ ...item.types, ...item.subtypes, ...item.alterations })]
    .join(" ")
    .toLowerCase();

function Uploader({ onUploaded }: { onUploaded(id: string): void }) {
  const project = useProject();
  const { run, failure } = useAction();
  const upload = (files: File[]) => run(async () => onUploaded((await uploadItems(project, files))[0]));
  return (
    <>
      {failure && (
        <p role="alert" className="max-h-40 overflow-auto text-xs text-bad wrap-anywhere">
          {failure}
        </p>
      )}
      <FileButton
        multiple
        icon={Upload}
        title="An item's template.json, config.json and sizes.csv, or a zip of items"
        onFiles={upload}
      >
        Upload your own
      </FileButton>
    </>
  );
}

export function ItemList({
  items,
  chosen,
  onChoose,
}: {
  items: CatalogItem[];
  chosen: string;
  onChoose(id: string): void;
}) {
  const { project, library } = useEditor("library");
  const [search, setSearch] = useState("");
  const [supplier, setSupplier] = useState("");
  const isOwner = project.role === "owner";
  const found = items
    .filter(
      (item) =>
        (!supplier || supplierOf(item.id) === supplier) &&
        search
          .toLowerCase()
          .split(/\s+/)
          .every((word) => wordsOf(item).includes(word)),
    )
    .sort((a, b) => a.name.localeCompare(b.name));
  const suppliers = [...new Set(items.map(({ id }) => supplierOf(id)))].sort();
  return (
    <div className="flex min-h-0 flex-col gap-2 border-r p-3">
      <Search label="Search the library" className="shrink-0" value={search} onChange={setSearch} />
      <Select
        label="Supplier"
        className="control shrink-0 px-1"
        value={supplier}
        options={[["", "All suppliers"], ...suppliers]}
        onChange={setSupplier}
      />
      <ul className="-mx-3 min-h-0 grow overflow-auto">
        {found.map((item) => (
          <li key={item.id} className={`flex items-center ${item.id === chosen ? "bg-tint" : "hover:bg-wash"}`}>
            <button
              type="button"
              aria-pressed={item.id === chosen}
              className="flex h-6.5 min-w-0 grow items-center justify-between gap-2 px-3"
              onClick={() => onChoose(item.id)}
            >
              <span className="truncate">{item.name}</span>
              <span className="shrink-0 text-[11px] text-quiet">{supplierOf(item.id)}</span>
            </button>
            {isOwner && library.items.includes(item) && (
              <IconButton
                icon={Trash2}
                label={`Remove ${item.name} from the library`}
                onClick={() => removeFromLibrary(project, "item", item.id)}
              />
            )}
          </li>
        ))}
        {found.length === 0 && <li className="px-3 text-quiet">Nothing has those words.</li>}
      </ul>
      {isOwner && (
        <Uploader
          onUploaded={(id) => {
            setSearch("");
            setSupplier("");
            onChoose(id);
          }}
        />
      )}
    </div>
  );
}
