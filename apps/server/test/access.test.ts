import { once } from "node:events";
import { mkdirSync, writeFileSync } from "node:fs";
import { request } from "node:http";
import { join } from "node:path";
import { readName } from "@toolroom/document";
import * as model from "@toolroom/model";
import { CLOSE_FORBIDDEN } from "@toolroom/model";
import { afterAll, beforeAll, describe, expect, onTestFinished, test, vi } from "vitest";
import * as Y from "yjs";
import { createApp, ROUTES } from "../src/http/app.ts";
import * as wire from "../src/rooms/messages.ts";
import type { Services } from "../src/services.ts";
import { readSettings } from "../src/settings.ts";
import { Caller, enter, PASSWORD } from "./support/api.ts";
import {
  ACCOUNTS,
  ALL_IN_PROJECT,
  ANYONE,
  cast,
  DOWNLOADERS,
  EDITORS,
  HOUR,
  MANAGERS,
  ORGANISATION,
  OWNER,
  VIEWERS,
  type Who,
} from "./support/callers.ts";
import { type Client, socketFor, until } from "./support/client.ts";
import { designMould } from "./support/products.ts";
import { PIN, type Row, teamRows } from "./support/route-table.ts";
import { testServer } from "./support/server.ts";

let logged = "";
const stderr = vi.spyOn(process.stderr, "write").mockImplementation((line) => {
  logged += line;
  return true;
});
afterAll(() => stderr.mockRestore());
const { url, editorDir } = await testServer({
  PUBLIC_URL: "http://moulds.example.com",
  SIGN_UP: "open",
  LOG_LEVEL: "debug",
});
const nobody = new Caller(url);
const owner = await enter(url, "owner");
const project = await owner.newProject("Walked");
await designMould(owner, project);
const { callers, organisation, version } = await cast(url, owner, project);
const stranger = callers["another organisation"];

/** In the order of the walk. support/callers.ts has the sets of callers. */
const TABLE: Record<string, Row> = {
  "GET /*": { refused: ANYONE },
  "GET /api/health": { refused: ANYONE },
  "GET /api/catalog": { refused: ANYONE },
  "POST /api/auth/sign-up/email": { refused: ANYONE, body: {}, passed: 400 },
  "POST /api/auth/sign-in/email": { refused: ANYONE, body: {}, passed: 400 },
  "GET /api/auth/get-session": { refused: ANYONE },
  "GET /api/projects": { refused: ACCOUNTS },
  "POST /api/projects": { refused: ACCOUNTS, body: { name: "New" } },
  "GET /api/projects/:id": { refused: ALL_IN_PROJECT },
  "GET /sync/:id": { refused: VIEWERS },
  "POST /api/projects/:id/assets": { refused: EDITORS, body: Uint8Array.of(1), query: "?name=a.stl", passed: 422 },
  "POST /api/projects/:id/surfaces": { refused: EDITORS, body: Uint8Array.of(1), query: "?name=a.step", passed: 422 },
  "POST /api/projects/:id/assets/:hash/reading": { refused: EDITORS, body: {}, passed: 400 },
  "POST /api/projects/:id/assets/:hash/bodies": { refused: EDITORS, body: {}, passed: 400 },
  "POST /api/projects/:id/assets/:hash/revision": { refused: EDITORS, body: {}, passed: 400 },
  "POST /api/projects/:id/proposal": { refused: EDITORS, body: {} },
  "GET /api/projects/:id/scene": { refused: VIEWERS },
  "GET /api/projects/:id/meshes/:hash": { refused: VIEWERS },
  "GET /api/projects/:id/meshes": { refused: VIEWERS },
  "GET /api/projects/:id/build": { refused: ALL_IN_PROJECT },
  "GET /api/projects/:id/build/:file{.+}": {
    refused: { ...DOWNLOADERS, "review link to a part, with downloads": undefined },
  },
  "GET /api/projects/:id/programs/:key": { refused: VIEWERS, passed: 409 },
  "GET /api/projects/:id/programs/:key/sheet": { refused: VIEWERS, passed: 409 },
  "GET /api/projects/:id/programs/:key/limits": { refused: DOWNLOADERS, passed: 409 },
  "GET /api/projects/:id/programs/:key/gcode": { refused: VIEWERS, passed: 409 },
  "GET /api/projects/:id/programs/:key/paths/:index": { refused: DOWNLOADERS, passed: 409 },
  "GET /api/projects/:id/study": { refused: VIEWERS, query: "?version=none", passed: 404 },
  "POST /api/projects/:id/study": { refused: EDITORS, body: {} },
  "DELETE /api/projects/:id/study": { refused: EDITORS },
  "GET /api/projects/:id/study/results/:result": { refused: VIEWERS, passed: 404 },
  "GET /api/projects/:id/study/maps": { refused: VIEWERS, query: "?version=none", passed: 404 },
  "GET /api/projects/:id/study/file": { refused: DOWNLOADERS, query: "?format=doc", passed: 400 },
  "GET /api/projects/:id/drawings": { refused: VIEWERS },
  "GET /api/projects/:id/drawings/sheets": { refused: VIEWERS, query: "?drawing=none", passed: 404 },
  "GET /api/projects/:id/drawings/file": {
    refused: { ...DOWNLOADERS, "review link to a part, with downloads": 404 },
    query: "?drawing=top-clamp&format=svg",
  },
  "GET /api/projects/:id/library": { refused: EDITORS },
  "POST /api/projects/:id/library/bases": { refused: OWNER, body: {}, passed: 400 },
  "DELETE /api/projects/:id/library/bases/:type": { refused: OWNER, passed: 404 },
  "POST /api/projects/:id/library/items": { refused: OWNER, body: Uint8Array.of(1), passed: 422 },
  "DELETE /api/projects/:id/library/items/:supplier/:name": { refused: OWNER, passed: 404 },
  "POST /api/projects/:id/library/grades": { refused: OWNER, body: {}, passed: 400 },
  "POST /api/projects/:id/library/prices/:name": { refused: OWNER, body: Uint8Array.of(1), passed: 422 },
  "DELETE /api/projects/:id/library/prices/:name": { refused: OWNER, passed: 404 },
  "DELETE /api/projects/:id/library/grades/:name": { refused: OWNER, passed: 404 },
  "POST /api/projects/:id/library/preview": { refused: EDITORS, body: {}, passed: 400 },
  "POST /api/projects/:id/links": { refused: MANAGERS, body: { role: "view" } },
  "GET /api/projects/:id/links": { refused: MANAGERS },
  "POST /api/projects/:id/links/:link": { refused: MANAGERS, body: { expiresAt: null }, passed: 404 },
  "DELETE /api/projects/:id/links/:link": {
    refused: MANAGERS,
    fresh: async () => ({ ":link": (await owner.newLink(project, "view")).id }),
  },
  ...teamRows(owner, project, organisation),
  "DELETE /api/projects/:id": {
    refused: MANAGERS,
    fresh: () => owner.call("POST", `/api/organisations/${organisation}/bin/${project}/restore`).then(() => ({})),
  },
  // The key's account is the editor's, who has left by the editor's turn. The last owner cannot leave.
  "DELETE /api/organisations/:organisation/membership": {
    refused: { ...ORGANISATION.members, editor: 404, owner: 422 },
  },
  "POST /api/auth/sign-out": { refused: ANYONE, body: {} },
};

const socketOf = (caller: Caller, id = project) => socketFor(caller, id, { stock: true });

async function isAdmitted(client: Client): Promise<boolean> {
  await until(() => client.provider.synced || client.closeCodes.length);
  const { synced } = client.provider;
  client.leave();
  if (synced) return true;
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
    const link = await owner.newLink(project, "view");
    const [guest, both] = [
      await socketOf(link.caller).synced(),
      await socketOf(owner.with(link.caller.headers)).synced(),
    ];
    // The close frame is sent before the revocation is answered, so it waits for no timer.
    await owner.ok("DELETE", `/api/projects/${project}/links/${link.id}`);
    await vi.waitUntil(() => guest.closeCodes.length, { timeout: 1000, interval: 5 });
    expect(guest.closeCodes).toEqual([CLOSE_FORBIDDEN]);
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
    const link = await owner.newLink(project, "view", { expiresAt: new Date(start + 50) });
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
    expect(await roleOf(owner.with(callers["revoked link"].headers))).toBe("owner");
    expect(await roleOf(callers.viewer.with(callers["edit link"].headers))).toBe("edit");
    expect(await roleOf(stranger.with(callers["edit link"].headers))).toBe("edit");
  });

  test.each([
    [{ role: "edit", version }, "version"],
    [{ role: "edit", parts: ["a-plate"] }, "parts"],
    [{ role: "approve", parts: ["a-plate"] }, "parts"],
    [{ role: "review", parts: ["z-plate"] }, "z-plate"],
    [{ role: "review", part: ["a-plate"] }, "part"],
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
    const { id } = await owner.newLink(mine, "view", { expiresAt });
    expect((await stranger.call("DELETE", `/api/projects/${theirs}/links/${id}`)).status).toBe(404);
    expect(await owner.get(`/api/projects/${mine}/links`)).toEqual([
      {
        id,
        role: "view",
        createdAt: expect.any(String),
        expiresAt: expiresAt.toISOString(),
        label: null,
        version: null,
        parts: null,
        downloads: true,
        hasPassword: false,
        madeBy: { id: expect.any(String), name: "owner" },
      },
    ]);
    expect(await stranger.get("/api/projects")).not.toContainEqual(expect.objectContaining({ id: mine }));
  });

  test("a link lasts 30 days unless its maker says otherwise, and an expired one can be renewed", async () => {
    const id = await owner.newProject();
    const root = `/api/projects/${id}`;
    const usual = await Promise.all(["edit", "view", "review", "approve"].map((role) => owner.newLink(id, role)));
    const lasting = await owner.newLink(id, "review", { expiresAt: null });
    const admitted = async () =>
      Promise.all([...usual, lasting].map(async ({ caller }) => (await caller.call("GET", root)).ok));
    const start = Date.now();
    vi.useFakeTimers({ toFake: ["Date"], now: start + 29.9 * 24 * HOUR });
    onTestFinished(() => void vi.useRealTimers());
    expect(await admitted()).toEqual([true, true, true, true, true]);
    vi.setSystemTime(start + 30.1 * 24 * HOUR);
    expect(await admitted()).toEqual([false, false, false, false, true]);
    const expiresAt = new Date(Date.now() + HOUR);
    await callers["editor's API key"].post(`${root}/links/${usual[2].id}`, { expiresAt });
    expect(await admitted()).toEqual([false, false, true, false, true]);
  });

  test("links and invitations end with their maker's right to make them, and an invitation raises a role", async () => {
    const team = `/api/organisations/${organisation}`;
    const maker = await owner.invite("maker", "owner");
    const member = `${team}/members/${(await maker.get("/api/auth/get-session")).user.id}`;
    const offer = async (by, role) => ({
      "toolroom-invitation": (await by.post(`${team}/invitations`, { role })).token,
    });
    const works = async ({ caller }, id = project) => (await caller.call("GET", `/api/projects/${id}`)).ok;
    const roleOf = async () => (await maker.get(`/api/projects/${project}`)).role;
    const { id: elsewhere } = await maker.post("/api/organisations", { name: "Side line" });
    const { id: own } = await maker.post("/api/projects", { name: "Own", organisation: elsewhere });
    const [first, apart] = [await maker.newLink(project, "edit"), await maker.newLink(own, "view")];
    const backDoor = await offer(maker, "owner");

    await owner.post(member, { role: "edit" });
    expect([await works(first), (await maker.with(backDoor).call("POST", "/api/invitation")).status]).toEqual([
      true,
      401,
    ]);
    await owner.post(member, { role: "view" });
    expect(await works(first)).toBe(false);
    await maker.with(await offer(owner, "edit")).ok("POST", "/api/invitation");
    await maker.with(await offer(owner, "view")).ok("POST", "/api/invitation");
    expect(await roleOf()).toBe("edit");

    const second = await maker.newLink(project, "view");
    const guest = await socketOf(second.caller).synced();
    await owner.ok("DELETE", member);
    expect(await until(() => guest.closeCodes[0])).toBe(CLOSE_FORBIDDEN);
    const others = { caller: callers["view link"] };
    expect([await works(second), await works(others), await works(apart, own)]).toEqual([false, true, true]);
  });

  test("a wrong password is refused with a message", async () => {
    const attempt = { email: "owner@example.com", password: "not the password" };
    expect(await nobody.refusal("POST", "/api/auth/sign-in/email", attempt)).toEqual([
      401,
      "Invalid email or password",
    ]);
  });
});

describe("every socket message against every caller", () => {
  const write = (step: number, who: string) => {
    const doc = new Y.Doc();
    doc.getMap("notes").set(`${who} ${step}`, 1);
    return wire.updateMessage(Y.encodeStateAsUpdate(doc)).with(1, step);
  };
  const { MESSAGE_STATUS, MESSAGE_NEWS, MESSAGE_OWN_EDIT, MESSAGE_SERVER } = model;

  /** Each sends one kind of message as an admitted caller, and checks what comes of it. */
  const MESSAGES: Record<string, (client: Client, who: Who, witness: Client) => Promise<void>> = {
    async MESSAGE_AWARENESS(client, who, witness) {
      client.provider.awareness.setLocalState({ name: who });
      await until(() => witness.provider.awareness.getStates().get(client.doc.clientID)?.name === who);
    },
    async MESSAGE_QUERY_AWARENESS(client) {
      await client.roundTrip();
      const answer = once(client.socket, "message");
      client.socket.send(Uint8Array.of(wire.MESSAGE_QUERY_AWARENESS));
      expect(new Uint8Array((await answer)[0])[0]).toBe(wire.MESSAGE_AWARENESS);
    },
    async MESSAGE_SYNC(client, who, witness) {
      expect(readName(client.doc), who).toBe("Walked");
      for (const step of [1, 2]) client.socket.send(write(step, who));
      await client.roundTrip();
      await witness.roundTrip();
      const taken = !EDITORS[who];
      expect([witness.notes.has(`${who} 1`), witness.notes.has(`${who} 2`)], who).toEqual([taken, taken]);
    },
    async MESSAGE_SAVED(client, who, witness) {
      client.mark();
      await client.roundTrip();
      await witness.saved();
      await client.roundTrip();
      expect(client.savedMarks, who).toEqual(EDITORS[who] ? [] : [1]);
    },
    // Only the server sends these.
    ...Object.fromEntries(
      Object.entries({ MESSAGE_STATUS, MESSAGE_NEWS, MESSAGE_OWN_EDIT, MESSAGE_SERVER }).map(([name, type]) => [
        name,
        async (_: Client, who: Who) => {
          const client = await socketFor(callers[who], project).synced();
          client.socket.send(Uint8Array.of(type, 0));
          expect(await until(() => client.closeCodes[0]), who).toBe(1007);
          client.leave();
        },
      ]),
    ),
  };

  test("the table names every message", () => {
    const defined = Object.keys({ ...model, ...wire }).filter((name) => name.startsWith("MESSAGE_"));
    expect(defined.sort(), "Give each message a row in MESSAGES").toEqual(Object.keys(MESSAGES).sort());
  });

  test.each(Object.keys(callers) as Who[])("%s", async (who) => {
    const [witness, client] = [await socketFor(owner, project).synced(), socketFor(callers[who], project)];
    if (!VIEWERS[who]) {
      await client.synced();
      for (const check of Object.values(MESSAGES)) await check(client, who, witness);
      return;
    }
    // Sent before the close frame is read.
    client.socket.once("open", () => client.socket?.send(write(2, who)));
    expect(await isAdmitted(client)).toBe(false);
    await witness.roundTrip();
    expect([witness.notes.has(`${who} 2`), client.statuses]).toEqual([false, []]);
  });
});

describe("every route against every caller", () => {
  const root = `/api/projects/${project}`;
  const params: Record<string, string> = {
    ...{ ":id": project, ":organisation": organisation, ":version": version },
    ...{ ":file{.+}": "bom.csv", "*": "" },
  };

  beforeAll(async () => {
    mkdirSync(editorDir);
    writeFileSync(join(editorDir, "index.html"), "");
    const made = async (caller: Caller, path: string, body: object) => (await caller.post(root + path, body)).id;
    const decision = { decision: "changes", name: "Cy" };
    params[":decision"] = await made(callers["approve link"], `/versions/${version}/decisions`, decision);
    params[":branch"] = await made(owner, `/versions/${version}/branches`, { name: "Alternative" });
    params[":thread"] = await made(owner, "/threads", { pin: PIN, text: "Ours" });
    params[":hash"] = (await owner.get(`${root}/scene`)).build.parts.find(({ id }) => id === "b-plate").mesh;
  });

  test("the table names every route", () => {
    const { routes } = createApp({ settings: readSettings({}) } as Services);
    const served = routes.map(({ method, path }) => `${method} ${path}`).filter((route) => route !== "ALL /*");
    expect(
      served.filter((route) => !(route in TABLE)),
      "These routes have no row in TABLE, in access.test.ts. Add one for each, saying who is refused",
    ).toEqual([]);
    expect(
      Object.keys(TABLE).filter((route) => !served.includes(route)),
      "These rows have no route",
    ).toEqual([]);
  });

  test("OpenAPI describes every route of the API", async () => {
    const { paths } = await nobody.get("/api/openapi.json");
    const described = Object.entries(paths).flatMap(([path, methods]) =>
      Object.keys(methods).map((method) => `${method.toUpperCase()} ${path}`),
    );
    const expected = Object.keys(TABLE).filter((route) => route.includes(" /api/"));
    expect(described.sort()).toEqual(expected.map((route) => route.replace(/:(\w+)[^/]*/g, "{$1}")).sort());
    expect(
      ROUTES.filter(({ summary }) => !summary).map(({ path }) => path),
      "Give each route a summary",
    ).toEqual([]);
    expect(paths["/api/projects/{id}/links"].post.requestBody.content["application/json"].schema).toMatchObject({
      required: ["role"],
      properties: { role: { enum: ["edit", "view", "review", "approve"] } },
    });
  });

  test.each(Object.entries(TABLE))("%s", async (route, { refused, passed = 200, body, query = "", fresh }) => {
    const [method, pattern] = route.split(" ");
    const { answer } = ROUTES.find((each) => `${each.method} ${each.path}` === route) ?? {};
    let own = await fresh?.();
    for (const [who, caller] of Object.entries(callers) as [Who, Caller][]) {
      const path = pattern.replace(/:[^/]+|\*/g, (name) => own?.[name] ?? params[name] ?? "0") + query;
      if (pattern.startsWith("/sync")) expect(await isAdmitted(socketOf(caller)), who).toBe(!refused[who]);
      else if (refused[who])
        expect(await caller.refusal(method, path, body), who).toEqual([refused[who], expect.any(String)]);
      else {
        const response = await caller.call(method, path, body);
        expect(response.status, who).toBe(passed);
        // What OpenAPI says of the answer is true, and is all of it.
        const answered = passed === 200 && typeof answer === "object" ? await response.json() : undefined;
        if (answered) expect(answer.parse(answered), who).toEqual(answered);
        own = await fresh?.();
      }
    }
  });
});

test("after all that, the log has no error, and no token, key, cookie or password", () => {
  const secrets = Object.values(callers).flatMap(({ headers }) =>
    Object.values(headers).map((value) => value.slice(-30)),
  );
  expect(logged).toContain('"route":"/sync/:id"');
  expect([...secrets, PASSWORD, "a link's password", '"level":50'].filter((secret) => logged.includes(secret))).toEqual(
    [],
  );
});

test("pages and refusals alike send no referrer, and cannot be framed", async () => {
  for (const path of ["/", `/api/projects/${project}`])
    expect(Object.fromEntries((await nobody.call("GET", path)).headers)).toMatchObject({
      "referrer-policy": "no-referrer",
      "x-content-type-options": "nosniff",
      "content-security-policy": expect.stringMatching(/default-src 'self'.*frame-ancestors 'none'/),
    });
});
