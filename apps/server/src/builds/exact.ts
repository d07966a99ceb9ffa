import { type BuiltPart, counted } from "@toolroom/model";
import { resultKind } from "@toolroom/model/cache";
import type { Grant } from "../access/access.ts";
import type { Subject } from "../review/subjects.ts";
import type { Services } from "../services.ts";
import { type ProjectAssets, projectAssets } from "../storage/assets.ts";
import { unlessBusy } from "./heavy-thread.ts";
import { ownDesign } from "./own-design.ts";
import type { Workers } from "./workers.ts";

const EDGES = resultKind<string>();

export function tellOfQueue({ load }: { load: number }, { onStage }: { onStage?(name: string): void }): void {
  if (load > 0) onStage?.(`Waiting behind ${counted(load, "other export")}`);
}

/** What a job needs to read the product again, as exact steel does: the design, and the way to this project's files. */
export async function productAccess({ db, project }: Services & Grant, subject: Subject) {
  const assets = projectAssets(db, project.id);
  const { design } = await ownDesign(subject.design, assets);
  return { design, context: { assets: assets.read, project: project.id } };
}

/**
 * A part's `PartEdges` as JSON, which the relay's thread need not walk. The subject's build must be of its design. The job
 * runs on if its caller goes, since stopping it would cost the thread the exact steel that it has cached.
 */
export const edgesJson = (
  { db, workers, project }: Services & Grant,
  { design, build, meshes }: Subject,
  part: BuiltPart,
  onStage?: (name: string) => void,
) =>
  edgesOf(
    workers,
    { design, build, meshes, part },
    { project: project.id, assets: projectAssets(db, project.id), onStage },
  );

export function edgesOf(
  { cache, models }: Pick<Workers, "cache" | "models">,
  { part, build, ...given }: Pick<Subject, "design" | "build" | "meshes"> & { part: BuiltPart },
  { project, assets, onStage }: { project: string; assets: ProjectAssets; onStage?(name: string): void },
) {
  return cache.getAsync(EDGES, `${project} ${part.mesh}`, async () => {
    const { design } = await ownDesign(given.design, assets);
    tellOfQueue(unlessBusy(models), { onStage });
    const meshes = new Map([...given.meshes].filter(([hash]) => hash === part.mesh));
    return models.run("edges", { design, build, meshes, part }, { assets: assets.read, project, onStage });
  });
}
