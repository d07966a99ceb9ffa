import { mkdirSync, writeFileSync } from "node:fs";
import { request } from "node:http";
import { join } from "node:path";
import { applyProposal, readName } from "@toolroom/document";
import { type Build, CLOSE_FORBIDDEN, type Proposal } from "@toolroom/model";
import { beforeAll, describe, expect, onTestFinished, test, vi } from "vitest";
import { createApp } from "../src/http/app.ts";
import type { Services } from "../src/services.ts";
import { readSettings } from "../src/settings.ts";
import { Caller, enter, PASSWORD } from "./support/api.ts";
import { Client, until } from "./support/client.ts";
import { testServer } from "./support/server.ts";

const { url, editorDir } = await testServer({ PUBLIC_URL: "http://moulds.example.com" });
const nobody = new Caller(url);
const owner = await enter(url, "owner");
const stranger = await enter(url, "stranger");
const project = await owner.newProject("Walked");
const HOUR = 3_600_000;

async function expiredLink() {
  vi.useFakeTimers({ toFake: ["Date"], now: Date.now() - 2 * HOUR });
  return owner.newLink(project, "edit", new Date(Date.now() + HOUR)).finally(() => vi.useRealTimers());
}

const revoked = await owner.newLink(project, "edit");
await owner.ok("DELETE", `/api/projects/${project}/links/${revoked.id}`);

const callers = {
  "edit link": (await owner.newLink(project, "edit")).caller,
  "view link": (await owner.newLink(project, "view")).caller,
  "another account": stranger,
  "another project's link": (await stranger.newLink(await stranger.newProject(), "edit")).caller,
  "revoked link": revoked.caller,
  "expired link": (await expiredLink()).caller,
  "no credentials": nobody,
  // Last, since the owner's calls succeed in deleting things.
  owner,
};
type Who = keyof typeof callers;

/** The status of the refusal for each caller who is refused. */
type Refusals = Partial<Record<Who, number>>;
const badLinks = { "another project's link": 401, "revoked link": 401, "expired link": 401, "no credentials": 401 };
const ANYONE: Refusals = {};
const ACCOUNTS: Refusals = { ...badLinks, "edit link": 401, "view link": 401 };
const VIEWERS: Refusals = { ...badLinks, "another account": 404 };
const EDITORS: Refusals = { ...VIEWERS, "view link": 403 };
const OWNER: Refusals = { ...EDITORS, "edit link": 403 };

/** In the order of the walk. `passed` is the status for those let in: 200, unless the call is wrong on purpose. */
const TABLE: Record<string, { refused: Refusals; passed?: number; body?: unknown; query?: string }> = {
  "GET /*": { refused: ANYONE },
  "GET /api/health": { refused: ANYONE },
  "GET /api/catalog": { refused: ANYONE },
  "POST /api/auth/sign-up/email": { refused: ANYONE, body: {}, passed: 400 },
  "POST /api/auth/sign-in/email": { refused: ANYONE, body: {}, passed: 400 },
  "GET /api/auth/get-session": { refused: ANYONE },
  "GET /api/projects": { refused: ACCOUNTS },
  "POST /api/projects": { refused: ACCOUNTS, body: { name: "New" } },
  "GET /api/projects/:id": { refused: VIEWERS },
  "GET /sync/:id": { refused: VIEWERS },
  "POST /api/projects/:id/assets": { refused: EDITORS, body: Uint8Array.of(1), query: "?name=a.stl", passed: 422 },
  "POST /api/projects/:id/assets/:hash/reading": { refused: EDITORS, body: {}, passed: 400 },
  "POST /api/projects/:id/assets/:hash/revision": { refused: EDITORS, body: {}, passed: 400 },
  "POST /api/projects/:id/proposal": { refused: EDITORS, body: {} },
  "GET /api/projects/:id/scene": { refused: VIEWERS },
  "GET /api/projects/:id/meshes/:hash": { refused: VIEWERS },
  "GET /api/projects/:id/build": { refused: VIEWERS },
  "GET /api/projects/:id/build/:file{.+}": { refused: VIEWERS },
  "GET /api/projects/:id/programs/:key/gcode": { refused: VIEWERS, passed: 409 },
  "GET /api/projects/:id/programs/:key/paths/:index": { refused: VIEWERS, passed: 409 },
  "GET /api/projects/:id/library": { refused: EDITORS },
  "POST /api/projects/:id/library/bases": { refused: OWNER, body: {}, passed: 400 },
  "DELETE /api/projects/:id/library/bases/:type": { refused: OWNER, passed: 404 },
  "POST /api/projects/:id/library/items": { refused: OWNER, body: Uint8Array.of(1), passed: 422 },
  "DELETE /api/projects/:id/library/items/:supplier/:name": { refused: OWNER, passed: 404 },
  "POST /api/projects/:id/library/preview": { refused: EDITORS, body: {}, passed: 400 },
  "POST /api/projects/:id/links": { refused: OWNER, body: { role: "view" } },
  "GET /api/projects/:id/links": { refused: OWNER },
  "DELETE /api/projects/:id/links/:link": { refused: OWNER },
  "DELETE /api/projects/:id": { refused: OWNER },
  "POST /api/auth/sign-out": { refused: ANYONE, body: {} },
};

/** A stock client, with a link's token where a browser has to put it. */
function socketOf({ headers: { authorization, ...headers } }: Caller, id = project): Client {
  return new Client(url, id, { headers, params: authorization ? { token: authorization.slice(7) } : {}, stock: true });
}

async function isAdmitted(client: Client): Promise<boolean> {
  await until(() => client.provider.synced || client.closeCodes.length);
  if (client.provider.synced) return true;
  expect(client.closeCodes).toEqual([CLOSE_FORBIDDEN]);
  expect(client.doc.store.clients.size).toBe(0);
  return false;
}

describe("sockets", () => {
  test("a view link reads and an edit link writes", async () => {
    const [viewer, editor] = [
      await socketOf(callers["view link"]).synced(),
      await socketOf(callers["edit link"]).synced(),
    ];
    viewer.notes.set("viewer", 1);
    await viewer.roundTrip();
    editor.notes.set("editor", 1);
    await until(() => viewer.notes.has("editor"));
    const late = await socketOf(owner).synced();
    expect([readName(viewer.doc), late.notes.toJSON()]).toEqual(["Walked", { editor: 1 }]);
  });

  test("revoking a link closes its sockets for good, but not the owner's who opened that link", async () => {
    const link = await owner.newLink(project, "edit");
    const [guest, both] = [
      await socketOf(link.caller).synced(),
      await socketOf(owner.with(link.caller.headers)).synced(),
    ];
    await owner.ok("DELETE", `/api/projects/${project}/links/${link.id}`);
    expect(await until(() => guest.closeCodes[0])).toBe(CLOSE_FORBIDDEN);
    expect(guest.provider.shouldConnect).toBe(false);
    await both.roundTrip();
    expect(both.closeCodes).toEqual([]);
  });

  test("a client that ignores the close frame cannot go on writing", async () => {
    const link = await owner.newLink(project, "edit");
    const guest = await socketOf(link.caller).synced();
    const { socket } = guest;
    socket.pause();
    await owner.ok("DELETE", `/api/projects/${project}/links/${link.id}`);
    guest.notes.set("after", 1);
    socket.resume();
    await until(() => guest.closeCodes.length);
    expect((await socketOf(owner).synced()).notes.has("after")).toBe(false);
  });

  test("a socket closes when its link expires, and not before", async () => {
    vi.useFakeTimers({ toFake: ["Date"] });
    onTestFinished(() => void vi.useRealTimers());
    const start = Date.now();
    const link = await owner.newLink(project, "view", new Date(start + 50));
    const guest = socketOf(link.caller);
    // Not `until`, which would move the clock.
    await new Promise((resolve) => guest.provider.once("sync", resolve));
    await guest.roundTrip();
    expect(guest.closeCodes).toEqual([]);
    vi.setSystemTime(start + 51);
    expect(await until(() => guest.closeCodes[0])).toBe(CLOSE_FORBIDDEN);
  });

  test("signing out closes that session's sockets, and deleting a project closes all", async () => {
    const id = await owner.newProject();
    const laptop = await enter(url, "owner", "sign-in");
    const [leaving, staying] = [await socketOf(laptop, id).synced(), await socketOf(owner, id).synced()];
    await laptop.ok("POST", "/api/auth/sign-out");
    expect(await until(() => leaving.closeCodes[0])).toBe(CLOSE_FORBIDDEN);
    expect(await laptop.get("/api/auth/get-session")).toBeNull();
    await staying.roundTrip();
    await owner.ok("DELETE", `/api/projects/${id}`);
    expect(await until(() => staying.closeCodes[0])).toBe(CLOSE_FORBIDDEN);
    expect(await owner.get("/api/projects")).not.toContainEqual(expect.objectContaining({ id }));
  });

  test("a message over the limit closes only its own socket", async () => {
    const [big, other] = [await socketOf(owner).synced(), await socketOf(owner).synced()];
    big.socket.send(new Uint8Array(16 * 1024 * 1024 + 1));
    expect(await until(() => big.closeCodes[0])).toBe(1009);
    await other.roundTrip();
    expect(other.closeCodes).toEqual([]);
  });
});

describe("origins", () => {
  test.each(["http://other.example.com", "http://127.0.0.1:1", "null"])(
    "a page at %s cannot use a cookie",
    async (origin) => {
      const page = owner.with({ origin });
      for (const route of Object.keys(TABLE).filter((name) => !name.startsWith("GET"))) {
        const [method, path] = route.replace(":id", project).split(" ");
        expect(await page.refusal(method, path, {}), route).toEqual([403, expect.stringContaining("another origin")]);
      }
      expect(await isAdmitted(socketOf(page))).toBe(false);
    },
  );

  test.each([
    ["localhost:3000", "http://localhost:3000"],
    ["workshop.lan:3000", "http://workshop.lan:3000"],
    ["upstream:3000", "http://moulds.example.com"],
  ])("a browser that reaches the server as %s signs in and edits", async (host, origin) => {
    // `fetch` does not let a caller set Host.
    const headers = { host, origin, "content-type": "application/json" };
    const cookie = await new Promise<string>((resolve) => {
      request(`${url}/api/auth/sign-in/email`, { method: "POST", headers }, (response) =>
        resolve(response.resume().headers["set-cookie"]?.[0] ?? ""),
      ).end(JSON.stringify({ email: "owner@example.com", password: PASSWORD }));
    });
    expect(cookie).toMatch(/; HttpOnly; SameSite=Lax$/);
    expect(await isAdmitted(socketOf(new Caller(url, { host, origin, cookie: cookie.split(";")[0] })))).toBe(true);
  });
});

describe("links and accounts", () => {
  test("the stronger of a cookie and a token wins", async () => {
    const roleOf = async (caller: Caller) => (await caller.get<{ role: string }>(`/api/projects/${project}`)).role;
    expect(await roleOf(owner.with(callers["view link"].headers))).toBe("owner");
    expect(await roleOf(owner.with(revoked.caller.headers))).toBe("owner");
    expect(await roleOf(stranger.with(callers["edit link"].headers))).toBe("edit");
  });

  test.each([
    [{ role: "review" }, "role"],
    [{ role: "approve" }, "role"],
    [{ role: "owner" }, "role"],
    [{ role: "view", version: "v1" }, "version"],
    [{ role: "view", parts: [] }, "parts"],
    [{ role: "view", password: "secret" }, "password"],
    [{ role: "view", expiresAt: "tomorrow" }, "expiresAt"],
    [{ role: "view", expiresAt: "2001-01-01T00:00:00Z" }, "future"],
  ])("a link for %j is refused", async (body, cause) => {
    expect(await owner.refusal("POST", `/api/projects/${project}/links`, body)).toEqual([
      400,
      expect.stringContaining(cause),
    ]);
  });

  test("links are listed without tokens, and only their own project's owner revokes them", async () => {
    const [mine, theirs] = [await owner.newProject(), await stranger.newProject()];
    const expiresAt = new Date(Date.now() + 1000 * HOUR);
    const { id } = await owner.newLink(mine, "view", expiresAt);
    expect((await stranger.call("DELETE", `/api/projects/${theirs}/links/${id}`)).status).toBe(404);
    expect(await owner.get(`/api/projects/${mine}/links`)).toEqual([
      { id, role: "view", createdAt: expect.any(String), expiresAt: expiresAt.toISOString() },
    ]);
    expect(await stranger.get("/api/projects")).not.toContainEqual(expect.objectContaining({ id: mine }));
  });

  test("a wrong password is refused with a message", async () => {
    const attempt = { email: "owner@example.com", password: "not the password" };
    expect(await nobody.refusal("POST", "/api/auth/sign-in/email", attempt)).toEqual([
      401,
      "Invalid email or password",
    ]);
  });
});

describe("every route against every caller", () => {
  const params: Record<string, string> = { ":id": project, ":file{.+}": "bom.csv", "*": "" };

  beforeAll(async () => {
    mkdirSync(editorDir);
    writeFileSync(join(editorDir, "index.html"), "");
    params[":link"] = (await owner.newLink(project, "view")).id;
  });

  test("the table names every route", () => {
    const { routes } = createApp({ settings: readSettings({}) } as Services);
    const served = routes.map(({ method, path }) => `${method} ${path}`).filter((route) => route !== "ALL /*");
    expect(served.sort()).toEqual(Object.keys(TABLE).sort());
  });

  test("the project has a mesh to ask for", async () => {
    const client = await new Client(url, project, owner).synced();
    applyProposal(client.doc, await owner.post<Proposal>(`/api/projects/${project}/proposal`));
    await client.saved();
    await owner.get(`/api/projects/${project}/build`);
    params[":hash"] = (await owner.get<{ build: Build }>(`/api/projects/${project}/scene`)).build.parts[0].mesh;
  });

  test.each(Object.entries(TABLE))("%s", async (route, { refused, passed = 200, body, query = "" }) => {
    const [method, pattern] = route.split(" ");
    const path = pattern.replace(/:[^/]+|\*/g, (name) => params[name] ?? "0") + query;
    for (const [who, caller] of Object.entries(callers) as [Who, Caller][]) {
      if (pattern.startsWith("/sync")) expect(await isAdmitted(socketOf(caller)), who).toBe(!refused[who]);
      else if (refused[who])
        expect(await caller.refusal(method, path, body), who).toEqual([refused[who], expect.any(String)]);
      else expect((await caller.call(method, path, body)).status, who).toBe(passed);
    }
  });
});
