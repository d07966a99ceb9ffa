import { type BuiltPart, counted } from "@toolroom/model";
import { resultKind } from "@toolroom/model/cache";
import type { Grant } from "../access/access.ts";
import { Unavailable } from "../errors.ts";
import type { Subject } from "../review/subjects.ts";
import type { Services } from "../services.ts";
import { projectAssets } from "../storage/assets.ts";
import { ownDesign } from "./own-design.ts";

/** Each waiting job holds a mould's meshes. */
const MOST_WAITING = 8;

const EDGES = resultKind<string>();

export function unlessBusy<Thread extends { load: number }>(thread: Thread): Thread {
  if (thread.load < MOST_WAITING) return thread;
  throw new Unavailable(`${MOST_WAITING} exports are already waiting. Try again in a few minutes.`);
}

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
export function edgesJson(
  given: Services & Grant,
  subject: Subject,
  part: BuiltPart,
  onStage?: (name: string) => void,
) {
  const { workers, project } = given;
  return workers.cache.getAsync(EDGES, `${project.id} ${part.mesh}`, async () => {
    const { design, context } = await productAccess(given, subject);
    const thread = unlessBusy(workers.models);
    tellOfQueue(thread, { onStage });
    const meshes = new Map([...subject.meshes].filter(([hash]) => hash === part.mesh));
    return thread.run("edges", { design, build: subject.build, meshes, part }, { ...context, onStage });
  });
}
