import { createHash, randomBytes } from "node:crypto";
import fs from "node:fs";
import { join } from "node:path";
import { and, eq } from "drizzle-orm";
import { afterAll, beforeAll, expect, test, vi } from "vitest";
import { createLog } from "../src/log.ts";
import { grantAsset, projectAssets, storeFile } from "../src/storage/assets.ts";
import { BuildStore } from "../src/storage/build-store.ts";
import type { Database, OpenDatabase } from "../src/storage/database.ts";
import { BEGINNING, documentStore } from "../src/storage/documents.ts";
import { openDurablePglite } from "../src/storage/durable-pglite.ts";
import { openEmbedded } from "../src/storage/embedded.ts";
import { listHistory } from "../src/storage/history.ts";
import { createLink, findLink } from "../src/storage/links.ts";
import { createProject, findProject, markDeleted } from "../src/storage/projects.ts";
import { fileChunks, links, organisations, secrets } from "../src/storage/schema.ts";
import { computed } from "../src/storage/schema-hosting.ts";
import { copyEmptyDatabase } from "./support/empty-database.ts";
import { scratchFolder } from "./support/folders.ts";

const folder = scratchFolder();
let database: OpenDatabase;
let db: Database;

beforeAll(async () => {
  await copyEmptyDatabase(folder);
  database = await openEmbedded(folder, createLog("silent"));
  ({ db } = database);
  await db.insert(organisations).values({ id: "ada", name: "Ada" });
  for (const id of ["a", "b", "c"])
    await createProject(db, { id, ownerId: "ada", name: id, state: Uint8Array.of(1), files: [] });
});
afterAll(() => database.close());

test("a commit syncs the write-ahead log to the disk", async () => {
  // On this thread, where its calls can be watched.
  await copyEmptyDatabase(join(folder, "watched"));
  const client = await openDurablePglite(join(folder, "watched", "database"));
  await client.query("create table numbers (n int)");
  const wal = join(folder, "watched", "database", "pg_wal");
  const segments = fs.readdirSync(wal).map((name) => fs.statSync(join(wal, name)).ino);
  const synced: number[] = [];
  const { fsyncSync } = fs;
  const spy = vi.spyOn(fs, "fsyncSync").mockImplementation((descriptor) => {
    synced.push(fs.fstatSync(descriptor).ino);
    fsyncSync(descriptor);
  });
  for (let commit = 0; commit < 5; commit++) await client.query("insert into numbers values (1)");
  spy.mockRestore();
  await client.close();
  expect(synced.filter((file) => segments.includes(file)).length).toBeGreaterThanOrEqual(5);
});

test("a fold drops only its own rows, a later reader misses none, and a NUL in the name stops no commit", async () => {
  const store = documentStore(db);
  const append = (byte) => store.append("b", { update: Uint8Array.of(byte), name: "Li\0d" });
  const [first, second, third] = [await append(2), await append(3), await append(4)];
  await store.fold("b", { id: second, update: Uint8Array.of(1, 2, 3) }, "Li\0d");
  // From a server that was behind.
  await store.fold("b", { id: first, update: Uint8Array.of(1, 2) }, "Li\0d");
  const last = { id: third, update: Uint8Array.of(4) };
  expect(await store.read("b", first)).toEqual([{ id: second, update: Uint8Array.of(1, 2, 3) }, last]);
  expect(await store.read("b", second)).toEqual([last]);
  expect(await findProject(db, "b")).toMatchObject({ name: "Lid" });
});

test("a commit whose answer was lost is tried again, and its history is written once", async () => {
  const change = (to) => ({
    kind: "changed",
    object: "plate",
    path: "z",
    label: "Z",
    from: String(to - 1),
    to: String(to),
  });
  const entries = ["ada", "bo", "bo", "cy"].map((author, i) => ({
    key: `k${i}`,
    author,
    name: author,
    changes: [change(i + 1)],
  }));
  const commit = { update: Uint8Array.of(5), name: "a" };
  await documentStore(db).append("a", { ...commit, entries: entries.slice(0, 3) });
  await documentStore(db).append("a", { ...commit, entries, isRetry: true });
  const told = (await listHistory(db, "a", {})).map(({ name, changes: [{ from, to }] }) => `${name} ${from}-${to}`);
  expect(told).toEqual(["cy 3-4", "bo 1-3", "ada 0-1"]);
});

test("the build store gives back only what is whole, and only to its own project", async () => {
  const store = new BuildStore(db, "a");
  const value = { moves: new Float32Array(randomBytes(600_000).buffer), name: "Cavity" };
  for (const name of ["whole", "cut", "damaged"]) await store.put(name, value);
  const piece = (name) => and(eq(computed.key, `a/${name}`), eq(computed.piece, 1));
  await db.delete(computed).where(piece("cut"));
  await db
    .update(computed)
    .set({ bytes: randomBytes(256 * 1024) })
    .where(piece("damaged"));
  const found = await store.getMany(["whole", "cut", "damaged"]);
  expect([...found.keys()]).toEqual(["whole"]);
  expect(Buffer.from(found.get("whole").moves.buffer).equals(Buffer.from(value.moves.buffer))).toBe(true);
  expect(await store.lacking(["whole", "cut", "damaged"])).toEqual(["cut", "damaged"]);
  expect(await new BuildStore(db, "b").get("whole")).toBeUndefined();

  await store.put("old", 1);
  await db.update(computed).set({ createdAt: new Date(Date.now() - 120_000) });
  await store.put("new", 2);
  await store.keepOnly(["whole"]);
  expect(await store.lacking(["whole", "old", "new"])).toEqual(["old"]);
});

test("a deleted project keeps its document", async () => {
  await markDeleted(db, "c");
  expect(await findProject(db, "c")).toBeUndefined();
  expect((await documentStore(db).read("c", BEGINNING))[0].update).toEqual(Uint8Array.of(1));
});

test("a file comes back whole after an upload that was cut short, and only to its own project", async () => {
  const bytes = randomBytes(400_001);
  const file = await storeFile(db, { bytes, fileName: "lid.stl" });
  expect(file.hash).toBe(createHash("sha256").update(bytes).digest("hex"));
  await db.delete(fileChunks).where(eq(fileChunks.start, 0));
  await grantAsset(db, "a", await storeFile(db, { bytes, fileName: "lid.stl" }));
  expect(bytes.equals((await projectAssets(db, "a").read(file.hash)) ?? new Uint8Array())).toBe(true);
  expect(await projectAssets(db, "b").read(file.hash)).toBeUndefined();
});

test("a link's token is not stored", async () => {
  const { id, token } = await createLink(db, { projectId: "a", role: "view" });
  expect(await findLink(db, token)).toMatchObject({ id });
  expect(JSON.stringify(await db.select().from(links))).not.toContain(token);
});

test("the log gives a failed query's cause, but not its parameters", async () => {
  const row = { name: "hunter2", value: "hunter2" };
  const error = await db
    .insert(secrets)
    .values([row, row])
    .catch((thrown) => thrown);
  let written = "";
  createLog("error", { write: (line) => (written += line) }).error({ error }, "Failed");
  expect(written).toContain("duplicate key");
  expect(written).not.toContain("hunter2");
});
