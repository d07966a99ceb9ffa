import { subtle } from "node:crypto";
import { contentOf, documentOf, hashOf, readName } from "@toolroom/document";
import { InputError, messageOf, TEAM_SUPPLIER } from "@toolroom/model";
import { type Unzipped, unzip } from "fflate";
import * as Y from "yjs";
import { documentFrom } from "../review/subjects.ts";
import { MAX_DOCUMENT_BYTES } from "../rooms/size-limit.ts";
import { type StoredFile, storeFile } from "../storage/assets.ts";
import type { Database } from "../storage/database.ts";
import { newId } from "../storage/ids.ts";
import { addEntry } from "../storage/library.ts";
import { createProject, isThumbnail, writeThumbnail } from "../storage/projects.ts";
import { keepReplaced } from "../storage/replaced.ts";
import { ncNumbers } from "../storage/schema-nc.ts";
import { branches, comments, decisions, history, merges, quotes, threads, versions } from "../storage/schema-review.ts";
import {
  assetPath,
  BRANCH_BASE,
  branchFolder,
  DOCUMENT,
  FILE_FORMAT,
  MANIFEST,
  type Manifest,
  manifestSchema,
  mergePath,
  type Records,
  replacedPath,
  THUMBNAIL,
  versionPath,
} from "./manifest.ts";

const MOST_UNPACKED_BYTES = 1024 * 2 ** 20;
/** Someone who has unpacked the file and packed it again may have put a folder around it. */
const OWN_FILE =
  /(?<=^|\/)(toolroom\.json|assets\/\w+|(branches\/\d+\/)?(thumbnail\.png|(document|base|versions\/\d+|replaced\/\w+|merges\/\d+-\w+)\.yjs))$/;

const damaged = (cause: string) => new InputError(`The project file is damaged: ${cause}.`);

/** Empty for a file that is none of a project's. */
const pathIn = (name: string): string => OWN_FILE.exec(name.replaceAll("\\", "/"))?.[0] ?? "";

async function unpack(bytes: Uint8Array): Promise<Map<string, Uint8Array>> {
  let total = 0;
  const filter = ({ name, originalSize }: { name: string; originalSize: number }) => {
    if (!pathIn(name)) return false;
    total += originalSize;
    return total <= MOST_UNPACKED_BYTES;
  };
  const files = await new Promise<Unzipped>((resolve, reject) =>
    unzip(bytes, { filter }, (error, unzipped) => (error ? reject(error) : resolve(unzipped))),
  ).catch((error) => {
    throw new InputError(`This is not a Toolroom project file, or it is cut short: ${messageOf(error)}.`);
  });
  if (total > MOST_UNPACKED_BYTES) throw new InputError("The project file unpacks to more than the limit of 1 GB.");
  return new Map(Object.entries(files).map(([name, content]) => [pathIn(name), content]));
}

function readManifest(bytes: Uint8Array | undefined): Manifest {
  if (!bytes) throw new InputError(`This is not a Toolroom project file: it has no ${MANIFEST}.`);
  let stored: { format?: unknown } | null;
  try {
    stored = JSON.parse(new TextDecoder().decode(bytes));
  } catch {
    throw damaged(`${MANIFEST} is not JSON`);
  }
  if (typeof stored?.format === "number" && stored.format > FILE_FORMAT)
    throw new InputError(`The project file is in format ${stored.format}, from a newer Toolroom. Upgrade this server.`);
  const { data, error } = manifestSchema.safeParse(stored);
  if (error) throw damaged(`in ${MANIFEST}, ${error.issues[0].path.join(".")}: ${error.issues[0].message}`);
  return data;
}

/** As a new document, once its content has proved to be what the manifest says. */
function readDocument(files: Map<string, Uint8Array>, path: string, hash: string): Y.Doc {
  const bytes = files.get(path);
  if (!bytes) throw damaged(`${path} is missing`);
  if (bytes.length > MAX_DOCUMENT_BYTES) throw damaged(`${path} is over ${MAX_DOCUMENT_BYTES / 2 ** 20} MB`);
  try {
    const content = contentOf(documentFrom(bytes));
    if (hashOf(content) === hash) return documentOf(content);
  } catch {}
  throw damaged(`${path} does not match its hash`);
}

async function addRecords(tx: Database, projectId: string, manifest: Records, states: Uint8Array[]): Promise<void> {
  for (let start = 0; start < manifest.history.length; start += 500) {
    const entries = manifest.history.slice(start, start + 500);
    await tx.insert(history).values(entries.map((entry) => ({ ...entry, projectId, author: "" })));
  }
  for (const [index, { decisions: given, ...version }] of manifest.versions.entries()) {
    const versionId = newId();
    await tx.insert(versions).values({ ...version, id: versionId, projectId, state: states[index] });
    const bound = { projectId, versionId, hash: version.hash, imported: true };
    for (const decision of given) await tx.insert(decisions).values({ ...decision, ...bound, id: newId() });
  }
  for (const { comments: said, ...thread } of manifest.threads) {
    const threadId = newId();
    await tx.insert(threads).values({ ...thread, id: threadId, projectId });
    for (const comment of said) await tx.insert(comments).values({ ...comment, threadId });
  }
  // No link has such an id, so only members see them.
  for (const quote of manifest.quotes) await tx.insert(quotes).values({ ...quote, projectId, link: newId() });
}

const readState = (files: Map<string, Uint8Array>, path: string, hash: string): Uint8Array =>
  Y.encodeStateAsUpdate(readDocument(files, path, hash));

/** The project or one of its branches, checked and under a new id. */
function readProject(files: Map<string, Uint8Array>, records: Records, folder = "") {
  const doc = readDocument(files, folder + DOCUMENT, records.hash);
  const states = records.versions.map(({ hash }, i) => readState(files, folder + versionPath(i), hash));
  const replaced = records.replaced.map((each) => ({
    ...each,
    state: readState(files, folder + replacedPath(each.hash), each.hash),
  }));
  return { id: newId(), records, doc, states, replaced, png: files.get(folder + THUMBNAIL) };
}

function readBranch(files: Map<string, Uint8Array>, branch: Manifest["branches"][number], folder: string) {
  const merged = branch.merges.map((merge, i) => ({
    ...merge,
    before: readState(files, folder + mergePath(i, "before"), merge.before),
    after: readState(files, folder + mergePath(i, "after"), merge.after),
  }));
  const base = readState(files, folder + BRANCH_BASE, branch.base);
  return { ...readProject(files, branch, folder), parent: branch.parent, mergedAt: branch.mergedAt, base, merged };
}

/** By hash. None is stored unless all are whole. */
async function storeProducts(db: Database, files: Map<string, Uint8Array>, assets: Records["assets"]) {
  const products = [];
  for (const [hash, fileName] of new Map(assets.map(({ hash, fileName }) => [hash, fileName]))) {
    const content = files.get(assetPath(hash));
    if (!content || Buffer.from(await subtle.digest("SHA-256", content)).toString("hex") !== hash)
      throw damaged(`${fileName} is missing, or does not match its hash`);
    products.push({ bytes: content, fileName });
  }
  const stored: Record<string, StoredFile> = {};
  for (const product of products) {
    const file = await storeFile(db, product);
    stored[file.hash] = file;
  }
  return stored;
}

/** All of it or nothing. Gives the new project's id. */
export async function importProject(db: Database, ownerId: string, bytes: Uint8Array): Promise<string> {
  const files = await unpack(bytes);
  const manifest = readManifest(files.get(MANIFEST));
  const project = readProject(files, manifest);
  const branched = manifest.branches.map((branch, index) => readBranch(files, branch, branchFolder(index)));
  const all = [project, ...branched];
  const stored = await storeProducts(
    db,
    files,
    all.flatMap(({ records }) => records.assets),
  );

  await db.transaction(async (tx) => {
    for (const { id, records, doc, states, replaced, png } of all) {
      const own = records.assets.map((asset) => ({ ...stored[asset.hash], ...asset }));
      await createProject(tx, { id, ownerId, name: readName(doc), state: Y.encodeStateAsUpdate(doc), files: own });
      await addRecords(tx, id, records, states);
      for (const each of replaced) await keepReplaced(tx, { ...each, projectId: id });
      for (const base of records.bases)
        await addEntry(tx, ownerId, "base", base.type, { ...base, supplier: TEAM_SUPPLIER });
      if (png && isThumbnail(png)) await writeThumbnail(tx, id, png);
    }
    await tx.insert(ncNumbers).values({ projectId: project.id, numbering: manifest.numbering });
    for (const { id, parent, base, mergedAt, merged } of branched) {
      const of = parent === null ? project : branched[parent];
      await tx.insert(branches).values({ projectId: id, parent: of.id, base, mergedAt });
      for (const merge of merged)
        await tx
          .insert(merges)
          .values({ ...merge, branch: id })
          .onConflictDoNothing();
    }
  });
  return project.id;
}
