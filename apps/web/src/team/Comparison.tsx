import { ArrowRight } from "lucide-react";
import { fetchModel } from "../api/review.ts";
import { useEditor } from "../editor/context.ts";
import { Changes } from "../review/Changes.tsx";
import { Select } from "../ui/controls.tsx";
import { Failure } from "../ui/Form.tsx";
import { useRemote } from "../ui/remote.ts";
import { Spinner } from "../ui/Spinner.tsx";
import { useTeam } from "./context.ts";
import { Difference } from "./Difference.tsx";

const LIVE = "The live design";

export function Comparison({ from, to }: { from?: string; to?: string }) {
  const { project, api, team } = useEditor();
  const [versions, hash] = [useTeam((state) => state.versions), useTeam((state) => state.hash)];
  const { data, failure } = useRemote(
    async () => {
      await project.saved(new AbortController().signal);
      const [changes, ...models] = await Promise.all([
        team.api.compare(from, to),
        fetchModel(api, from),
        fetchModel(api, to),
      ]);
      return { changes, models };
    },
    `${from} ${to} ${from && to ? "" : hash}`,
  );
  const choice = (end: "from" | "to", label: string, id = "") => (
    <Select
      label={label}
      value={id}
      options={[["", LIVE], ...versions.map(({ id, name }) => [id, name] as const)]}
      onChange={(chosen) => team.set({ history: { kind: "compare", from, to, [end]: chosen || undefined } })}
    />
  );
  return (
    <section aria-label="Comparison" className="grid min-h-0 grid-cols-[18rem_minmax(0,1fr)] gap-3">
      <div className="grid content-start gap-2 overflow-auto">
        <div className="flex items-center gap-1.5">
          {choice("from", "Compare from", from)}
          <ArrowRight size={14} className="shrink-0" aria-hidden />
          {choice("to", "Compare to", to)}
        </div>
        <Failure of={failure} />
        {!data && !failure && <Spinner />}
        {data?.changes.length === 0 && <p className="text-quiet">No differences.</p>}
        {data && <Changes changes={data.changes} most={40} />}
      </div>
      {data && <Difference models={data.models} names={data.models.map(({ version }) => version?.name ?? LIVE)} />}
    </section>
  );
}
