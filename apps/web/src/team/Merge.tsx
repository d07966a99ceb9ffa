import { useState } from "react";
import { projectApi } from "../api/projects.ts";
import { fetchModel } from "../api/review.ts";
import { useProject } from "../editor/context.ts";
import { Changes } from "../review/Changes.tsx";
import { Button } from "../ui/Button.tsx";
import { Checkbox } from "../ui/controls.tsx";
import { Failure } from "../ui/Form.tsx";
import { useAction, useRemote } from "../ui/remote.ts";
import { Spinner } from "../ui/Spinner.tsx";
import { Difference } from "./Difference.tsx";

/** What a branch would bring, a choice for each conflict, and the button that merges it. */
export function Merge({ branch }: { branch: string }) {
  const { api, team } = useProject();
  const preview = useRemote(() => team.api.previewMerge(branch));
  const models = useRemote(() => Promise.all([fetchModel(api), fetchModel(projectApi(branch))]));
  const [take, setTake] = useState<string[]>([]);
  const { run, waiting, failure } = useAction();
  const { stamp = "", changes = [], conflicts = [] } = preview.data ?? {};
  const disputed = conflicts.filter((conflict) => conflict.changes.length > 0);
  async function merge() {
    await team.api.merge(branch, stamp, take).catch(async (error: unknown) => {
      setTake([]);
      await Promise.all([preview.reload(), models.reload()]);
      throw error;
    });
    team.set({ history: { kind: "edits" } });
  }
  const isEmpty = changes.length + disputed.length === 0;
  return (
    <section aria-label="Merge" className="grid min-h-0 grid-cols-[18rem_minmax(0,1fr)] gap-3">
      <div className="grid content-start gap-2 overflow-auto">
        <h3 className="heading">The branch brings</h3>
        {!preview.data && !preview.failure && <Spinner />}
        {preview.data && isEmpty && <p className="text-quiet">Nothing that this project lacks.</p>}
        <Changes changes={changes} most={40} />
        {disputed.length > 0 && <h3 className="heading">Changed on both sides</h3>}
        {disputed.map(({ key, changes }) => (
          <div key={key} className="grid gap-1 rounded border border-warn/40 p-2">
            <Changes changes={changes} label="Conflict" />
            <Checkbox
              className="flex items-center gap-1.5 font-medium"
              checked={take.includes(key)}
              onChange={(is) => setTake(is ? [...take, key] : take.filter((other) => other !== key))}
            >
              Take this from the branch
            </Checkbox>
          </div>
        ))}
        <Failure of={failure ?? preview.failure ?? models.failure} />
        {team.may("manage") && (
          <Button look="primary" disabled={waiting || isEmpty} onClick={() => run(merge)}>
            Merge into this project
          </Button>
        )}
      </div>
      {models.data ? (
        <Difference models={models.data} names={["This project", "The branch"]} />
      ) : (
        !models.failure && <Spinner />
      )}
    </section>
  );
}
