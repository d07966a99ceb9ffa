import { promisify } from "node:util";
import { contentOf, documentOf, hashOf, readDesign } from "@toolroom/document";
import { ID } from "@toolroom/model";
import { type AsyncZippable, zip } from "fflate";
import * as Y from "yjs";
import { documentFrom } from "../review/subjects.ts";
import type { Services } from "../services.ts";
import { projectAssets } from "../storage/assets.ts";
import { listBranches, listMerges } from "../storage/branches.ts";
import { listHistory } from "../storage/history.ts";
import { readLibrary } from "../storage/library.ts";
import { readNumbering } from "../storage/numbering.ts";
import { filesOf, type Project, readThumbnail } from "../storage/projects.ts";
import { listReplaced, replacedState } from "../storage/replaced.ts";
import { listQuotes, listThreads } from "../storage/threads.ts";
import { listDecisions, listVersions, stateOf } from "../storage/versions.ts";
import {
  assetPath,
  BRANCH_BASE,
  branchFolder,
  DOCUMENT,
  FILE_FORMAT,
  MANIFEST,
  manifestSchema,
  mergePath,
  replacedPath,
  THUMBNAIL,
  versionPath,
} from "./manifest.ts";

const MOST_HISTORY = 100_000;

type Files = Record<string, Uint8Array>;

/** Puts a project's files under `folder`, and gives its part of the manifest. */
async function gather(
  { db, rooms }: Services,
  { id, ownerId }: Pick<Project, "id" | "ownerId">,
  files: Files,
  folder = "",
) {
  const content = await rooms.use(id, async (room) => {
    await room.saved();
    return contentOf(room.doc);
  });
  const doc = documentOf(content);
  const base = readDesign(doc).objects.find((object) => object.id === ID.base);
  const choices = base?.type === "feature" ? base.choices : undefined;
  const [assets, decisions] = [await filesOf(db, id), await listDecisions(db, id)];
  const versions = (await listVersions(db, id)).reverse();
  const optional = (path: string, bytes: Uint8Array | undefined) => bytes && Object.assign(files, { [path]: bytes });
  files[folder + DOCUMENT] = Y.encodeStateAsUpdate(doc);
  optional(folder + THUMBNAIL, await readThumbnail(db, id));
  for (const [index, version] of versions.entries()) files[folder + versionPath(index)] = await stateOf(db, version);
  const replaced = await listReplaced(db, id);
  for (const { hash } of replaced) optional(folder + replacedPath(hash), await replacedState(db, id, hash));
  for (const { hash } of assets)
    optional(assetPath(hash), files[assetPath(hash)] ?? (await projectAssets(db, id).read(hash)));
  return {
    hash: hashOf(content),
    assets,
    bases: (await readLibrary(db, ownerId)).bases.filter(
      ({ supplier, type }) => supplier === choices?.supplier && type === choices.type,
    ),
    history: (await listHistory(db, id, { limit: MOST_HISTORY })).reverse(),
    versions: versions.map((version) => ({
      ...version,
      decisions: decisions.filter(({ versionId }) => versionId === version.id),
    })),
    replaced,
    threads: await listThreads(db, id),
    quotes: await listQuotes(db, id),
  };
}

/** The project's branches, and theirs in turn, each after its parent. */
async function gatherBranches(services: Services, project: Project, files: Files): Promise<object[]> {
  const gathered: object[] = [];
  async function under(parentId: string, parent: number | null): Promise<void> {
    for (const { id, base, mergedAt } of await listBranches(services.db, parentId)) {
      const index = gathered.length;
      const folder = branchFolder(index);
      const kept = (path: string, state: Uint8Array): string => {
        files[folder + path] = state;
        return hashOf(contentOf(documentFrom(state)));
      };
      const merges = (await listMerges(services.db, id)).map((merge, i) => ({
        ...merge,
        before: kept(mergePath(i, "before"), merge.before),
        after: kept(mergePath(i, "after"), merge.after),
      }));
      const records = await gather(services, { ...project, id }, files, folder);
      gathered.push({ ...records, parent, base: kept(BRANCH_BASE, base), mergedAt, merges });
      await under(id, index);
    }
  }
  await under(project.id, null);
  return gathered;
}

/** A zip with all of a project and its branches but their links, whose tokens are good for this server only. */
export async function exportProject(services: Services, project: Project): Promise<Uint8Array> {
  const files: Files = {};
  const records = await gather(services, project, files);
  const branches = await gatherBranches(services, project, files);
  const rows = { format: FILE_FORMAT, ...records, branches, numbering: await readNumbering(services.db, project.id) };
  // Parsed as it will be on import, which also drops this server's ids.
  const manifest = manifestSchema.parse(JSON.parse(JSON.stringify(rows)));
  return promisify<AsyncZippable, Uint8Array>(zip)({ [MANIFEST]: Buffer.from(JSON.stringify(manifest)), ...files });
}
