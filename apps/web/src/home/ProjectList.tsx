import type { Organisation, ProjectRow } from "@toolroom/model";
import { Trash2 } from "lucide-react";
import { useState } from "react";
import { listProjects, projectApi } from "../api/projects.ts";
import { organisationApi } from "../api/team.ts";
import { forgetLocal, projectsWithUnsent } from "../project/local-copy.ts";
import { Button } from "../ui/Button.tsx";
import { Search } from "../ui/controls.tsx";
import { Failure } from "../ui/Form.tsx";
import type { MenuItem } from "../ui/Menu.tsx";
import { useAction, useRemote } from "../ui/remote.ts";
import { ProjectCard } from "./ProjectCard.tsx";

const folded = (text: string) => text.normalize("NFKD").replace(/\p{M}/gu, "").toLowerCase();

export function ProjectList({ organisation, userId }: { organisation: Organisation; userId: string }) {
  const { id, role } = organisation;
  const api = organisationApi(id);
  const [inBin, setInBin] = useState(false);
  const [search, setSearch] = useState("");
  const list = useRemote(inBin ? api.bin : listProjects, String(inBin));
  const unsent = useRemote(() => projectsWithUnsent(userId)).data;
  const { run, failure } = useAction();
  const action = (label: string, work: () => Promise<unknown>, question?: string): MenuItem => ({
    label,
    run: () => (!question || confirm(question)) && run(() => work().then(list.reload)),
  });

  function actionsFor({ id, name }: ProjectRow): MenuItem[] {
    const project = projectApi(id);
    const erase = action(
      "Erase for good",
      () => api.erase(id).then(() => forgetLocal(id)),
      `Erase "${name}", with its versions and approvals? It cannot be undone.`,
    );
    if (inBin) return [action("Restore", () => api.restore(id)), ...(role === "owner" ? [erase] : [])];
    return [
      action("Duplicate", project.duplicate),
      action("Export", () => project.download("/export", `${name}.toolroom`)),
      action("Move to the bin", project.remove),
    ];
  }

  const all = list.data?.filter((row) => row.organisation === id);
  const words = folded(search).split(/\s+/);
  const rows = all?.filter(({ name }) => words.every((word) => folded(name).includes(word)));
  const hint = all?.length ? "No name matches that." : inBin ? "The bin is empty." : "No moulds yet.";
  return (
    <section className="grid gap-3">
      <header className="flex items-center gap-2">
        <h1 className="heading grow">{inBin ? "Bin" : "Moulds"}</h1>
        <Search label="Search moulds" className="max-w-56" value={search} onChange={setSearch} />
        {role !== "view" && (
          <Button look="quiet" icon={Trash2} aria-pressed={inBin} onClick={() => setInBin(!inBin)}>
            Bin
          </Button>
        )}
      </header>
      <Failure of={failure ?? list.failure} />
      {rows?.length === 0 && <p className="text-quiet">{hint}</p>}
      <ul className="grid grid-cols-[repeat(auto-fill,minmax(13rem,1fr))] gap-4">
        {rows?.map((row) => (
          <ProjectCard
            key={row.id}
            row={row}
            parent={all?.find((other) => other.id === row.branchOf)?.name}
            isUnsent={unsent?.includes(row.id) ?? false}
            isBinned={inBin}
            actions={role === "view" ? [] : actionsFor(row)}
          />
        ))}
      </ul>
    </section>
  );
}
