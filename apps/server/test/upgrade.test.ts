import { createHash } from "node:crypto";
import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { PGlite } from "@electric-sql/pglite";
import { initDocument, readName, renameProject } from "@toolroom/document";
import { CLOSE_FORBIDDEN } from "@toolroom/model";
import { hashPassword } from "better-auth/crypto";
import { drizzle } from "drizzle-orm/pglite";
import { migrate } from "drizzle-orm/pglite/migrator";
import { afterAll, describe, expect, test } from "vitest";
import * as Y from "yjs";
import { readSettings, resetPassword, startServer } from "../src/index.ts";
import { createLog } from "../src/log.ts";
import { openEmbedded } from "../src/storage/embedded.ts";
import { MIGRATIONS_FOLDER } from "../src/storage/migrations.ts";
import { Caller, enter, PASSWORD } from "./support/api.ts";
import { socketFor, until } from "./support/client.ts";
import { copyEmptyDatabase } from "./support/empty-database.ts";
import { scratchFolder } from "./support/folders.ts";

const dataDir = scratchFolder();
const BASE = { supplier: "team", type: "ours", name: "Ours", plates: [], objects: [], sizes: [] };

/** A data folder as release 0.1 wrote it: its two migrations, and rows in its own columns. */
async function writeReleasedFolder() {
  const migrationsFolder = join(dataDir, "released");
  cpSync(MIGRATIONS_FOLDER, migrationsFolder, { recursive: true });
  const path = join(migrationsFolder, "meta/_journal.json");
  const journal = JSON.parse(readFileSync(path, "utf8"));
  writeFileSync(path, JSON.stringify({ ...journal, entries: journal.entries.slice(0, 2) }));
  await copyEmptyDatabase(dataDir);
  const client = await PGlite.create(join(dataDir, "database"));
  await migrate(drizzle(client), { migrationsFolder });
  const insert = (table, row) =>
    client.query(
      `insert into ${table} ("${Object.keys(row).join('","')}") values (${Object.keys(row).map((_, i) => `$${i + 1}`)})`,
      Object.values(row),
    );
  const password = await hashPassword(PASSWORD);
  for (const id of ["ada", "bo"]) {
    await insert("users", { id, name: id, email: `${id}@example.com` });
    await insert("accounts", { id, user_id: id, account_id: id, provider_id: "credential", password });
  }
  for (const [id, owner_id, deleted_at] of [
    ["lid", "ada", null],
    ["old", "ada", new Date()],
    ["cap", "bo", null],
  ]) {
    const doc = new Y.Doc();
    initDocument(doc, "Before");
    await insert("projects", { id, owner_id, name: id, deleted_at });
    await insert("document_snapshots", { project_id: id, state: Y.encodeStateAsUpdate(doc) });
    const before = Y.encodeStateVector(doc);
    renameProject(doc, id);
    await insert("document_updates", { project_id: id, update: Y.encodeStateAsUpdate(doc, before) });
  }
  for (const role of ["edit", "view"]) {
    const token_hash = createHash("sha256").update(`${role}-token`).digest("hex");
    await insert("links", { id: role, project_id: "lid", role, token_hash });
  }
  await insert("library_entries", { owner_id: "ada", kind: "base", key: "ours", content: JSON.stringify(BASE) });
  await client.close();
}

await writeReleasedFolder();
const settings = readSettings({ PORT: "0", DATA_DIR: dataDir, SIGN_UP: "closed", TRUST_PROXY: "true" });
const server = await startServer(settings);
afterAll(server.close);
const { url } = server;
const [ada, bo] = [await enter(url, "ada", "sign-in"), await enter(url, "bo", "sign-in")];
const bearer = (token) => new Caller(url, { authorization: `Bearer ${token}` });
const signIn = (caller, name, password) =>
  caller.call("POST", "/api/auth/sign-in/email", { email: `${name}@example.com`, password });

describe("a data folder of release 0.1", () => {
  test("gives each account its own projects and library, in an organisation of its own", async () => {
    expect(await ada.get("/api/organisations")).toEqual([{ id: "ada", name: "ada's team", role: "owner" }]);
    expect([await ada.get("/api/projects"), await bo.get("/api/projects")]).toMatchObject([
      [{ id: "lid" }],
      [{ id: "cap" }],
    ]);
    expect((await bo.call("GET", "/api/projects/lid")).status).toBe(404);
    expect((await ada.get("/api/projects/lid/library")).bases).toEqual([BASE]);
    expect((await bo.get("/api/projects/cap/library")).bases).toEqual([]);
  });

  test("keeps its links as they were, downloads included", async () => {
    for (const role of ["edit", "view"]) {
      const link = bearer(`${role}-token`);
      expect(await link.get("/api/projects/lid")).toMatchObject({ role });
      expect(readName((await socketFor(link, "lid").synced()).doc)).toBe("lid");
      await link.ok("GET", "/api/projects/lid/build/bom.csv");
    }
  });

  test("has its deleted projects in the bin, whole", async () => {
    expect(await ada.get("/api/organisations/ada/bin")).toMatchObject([{ id: "old" }]);
    expect((await bo.call("POST", "/api/organisations/bo/bin/old/restore")).status).toBe(404);
    await ada.ok("POST", "/api/organisations/ada/bin/old/restore");
    expect(readName((await socketFor(ada, "old").synced()).doc)).toBe("old");
  });
});

describe("organisations", () => {
  test("with sign-up closed, an invitation admits one person, once", async () => {
    const account = (name) => ({ name, email: `${name}@example.com`, password: PASSWORD });
    const signUp = async (caller, name) => (await caller.call("POST", "/api/auth/sign-up/email", account(name))).status;
    const { token } = await ada.post("/api/organisations/ada/invitations", { role: "view" });
    const invited = new Caller(url, { "toolroom-invitation": token });
    expect([await signUp(new Caller(url), "cy"), await signUp(invited, "cy"), await signUp(invited, "di")]).toEqual([
      403, 200, 401,
    ]);
    expect((await ada.get("/api/organisations/ada/members")).map(({ name, role }) => `${name} ${role}`)).toEqual([
      "ada owner",
      "cy view",
    ]);
    // As an owner, Cy could invite anyone.
    const cy = await enter(url, "cy", "sign-in");
    for (const path of ["/api/organisations", "/api/projects"])
      expect((await cy.call("POST", path, { name: "Mine" })).status).toBe(403);
  });

  test("a member's socket follows their role, and closes when they are removed", async () => {
    const { token } = await ada.post("/api/organisations/ada/invitations", { role: "edit" });
    await bo.with({ "toolroom-invitation": token }).ok("POST", "/api/invitation");
    const client = await socketFor(bo, "lid").synced();
    await ada.ok("POST", "/api/organisations/ada/members/bo", { role: "view" });
    await until(() => client.closeCodes.length && client.provider.synced);
    client.notes.set("demoted", 1);
    await client.roundTrip();
    expect((await socketFor(ada, "lid").synced()).notes.size).toBe(0);
    expect((await bo.call("POST", "/api/projects", { name: "Mine", organisation: "ada" })).status).toBe(403);
    await ada.ok("DELETE", "/api/organisations/ada/members/bo");
    await until(() => client.closeCodes.length === 2);
    expect(client.closeCodes).toEqual([1013, CLOSE_FORBIDDEN]);
    expect((await ada.call("POST", "/api/organisations/ada/members/ada", { role: "edit" })).status).toBe(422);
  });
});

describe("guessing", () => {
  const from = (caller, address) => caller.with({ "x-forwarded-for": `made-up, ${address}` });

  test("ten wrong passwords stop that address for that account, even when sent at once", async () => {
    const [guesser, other] = [from(new Caller(url), "guesser"), from(new Caller(url), "other")];
    const answers = await Promise.all(Array.from({ length: 12 }, () => signIn(guesser, "BO", "a wrong guess")));
    expect(answers.map(({ status }) => status).sort()).toEqual([...Array(10).fill(401), 429, 429]);
    const stopped = await signIn(guesser, "bo", PASSWORD);
    expect([stopped.status, Number(stopped.headers.get("retry-after")) > 800]).toEqual([429, true]);
    expect([(await signIn(other, "bo", PASSWORD)).status, (await signIn(guesser, "ada", PASSWORD)).status]).toEqual([
      200, 200,
    ]);
  });

  test("unknown tokens stop an address, but not a link that is in use there", async () => {
    const statusOf = async (token) => (await from(bearer(token), "office").call("GET", "/api/projects/lid")).status;
    const statuses = await Promise.all(Array.from({ length: 31 }, (_, i) => statusOf(`guess-${i}`)));
    expect(statuses.sort()).toEqual([...Array(30).fill(401), 429]);
    expect(await statusOf("view-token")).toBe(200);
  });

  test("a link's password is exchanged for a token that opens routes and the socket, until it is revoked", async () => {
    const { id, token, caller } = await ada.newLink("lid", "view", { password: "open sesame" });
    const unlock = (password) => caller.call("POST", "/api/projects/lid/unlock", { password });
    expect(await (await caller.call("GET", "/api/projects/lid")).json()).toMatchObject({ needsPassword: true });
    expect((await bearer(`${token}.made-up`).call("GET", "/api/projects/lid")).status).toBe(401);
    expect((await unlock("open barley")).status).toBe(401);
    const client = await socketFor(bearer((await (await unlock("open sesame")).json()).token), "lid").synced();
    await ada.ok("DELETE", `/api/projects/lid/links/${id}`);
    expect(await until(() => client.closeCodes[0])).toBe(CLOSE_FORBIDDEN);
  });
});

test("a password is reset with the server running or stopped, which ends sessions and keys", async () => {
  const { key } = await bo.post("/api/keys", { name: "Script" });
  const clients = [await socketFor(bo, "cap").synced(), await socketFor(bearer(key), "cap").synced()];
  await expect(resetPassword(settings, "nobody@example.com", "a new password")).rejects.toThrow("No account");
  await resetPassword(settings, " Bo@example.com", "a new password");
  await until(() => clients.every(({ closeCodes }) => closeCodes[0] === CLOSE_FORBIDDEN));
  const nobody = new Caller(url);
  expect([
    (await signIn(nobody, "bo", PASSWORD)).status,
    (await signIn(nobody, "bo", "a new password")).status,
  ]).toEqual([401, 200]);

  const { id } = await ada.post("/api/projects/lid/versions", { name: "Final" });
  const customer = (await ada.newLink("lid", "approve")).caller;
  await customer.post(`/api/projects/lid/versions/${id}/decisions`, { decision: "approve", name: "Cy" });
  await server.close();
  await resetPassword(settings, "bo@example.com", "a third password");

  const { db, close } = await openEmbedded(dataDir, createLog("silent"));
  expect((await db.$client.query("select from sessions where user_id = 'bo'")).rows).toEqual([]);
  // Not even SQL changes a version or a decision.
  for (const table of ["versions", "decisions"])
    for (const statement of [`update ${table} set name = 'x'`, `delete from ${table}`])
      await expect(db.$client.query(statement)).rejects.toThrow("can never be changed");
  await close();
});
