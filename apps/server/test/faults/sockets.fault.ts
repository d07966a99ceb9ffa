import { RELOAD_NEEDED } from "@toolroom/model";
import { expect, test } from "vitest";
import * as Y from "yjs";
import { syncRequest, updateMessage } from "../../src/rooms/messages.ts";
import { Caller, enter } from "../support/api.ts";
import { socketFor, until } from "../support/client.ts";
import { scratchFolder } from "../support/folders.ts";
import { fileProcess, newDataDir, open, storedNotes } from "./setting.ts";

const server = await fileProcess("serve", await newDataDir(scratchFolder())).start();
const owner = await enter(server.url, "ada");
const MEGABYTE = 2 ** 20;

test.each([
  ["text", "hello", 1007],
  ["a cut-off update", updateMessage(Uint8Array.of(1, 1, 5, 0, 40)), 1007],
  ["a message of 17 MB", new Uint8Array(17 * MEGABYTE), 1009],
])("%s closes only its own socket", async (_, message, code) => {
  const project = await owner.newProject();
  const [bad, good] = [await open(owner, project), await open(owner, project)];
  bad.socket.send(message);
  expect(await until(() => bad.closeCodes[0])).toBe(code);
  good.notes.set("after", 1);
  await good.saved();
  expect(good.closeCodes).toEqual([]);
  expect(await storedNotes(owner, project)).toEqual({ after: 1 });
});

test("a client that stops reading is dropped long before it has asked for 2 GB, and catches up later", async () => {
  const project = await owner.newProject();
  const [slow, good] = [await open(owner, project), await open(owner, project)];
  good.notes.set("large", new Uint8Array(4 * MEGABYTE));
  await good.saved();
  await until(() => slow.notes.has("large"));
  const before = await server.metric("process_resident_memory_bytes");

  const { socket } = slow;
  socket.pause();
  for (let request = 0; request < 512; request++) socket.send(syncRequest(new Y.Doc()));
  await expect.poll(() => server.metric("toolroom_sockets_dropped_total", "slow")).toBe(1);
  expect((await server.metric("process_resident_memory_bytes")) - before).toBeLessThan(400 * MEGABYTE);
  await expect.poll(() => server.metric("toolroom_unsent_bytes")).toBe(0);

  good.notes.set("after", 1);
  await good.saved();
  socket.resume();
  await until(() => slow.notes.has("after"));
  expect(good.closeCodes).toEqual([]);
});

test("a page of the release before reload notices is told in the one way that it shows, and its edits are saved", async () => {
  const project = await owner.newProject();
  const offline = new Y.Doc();
  offline.getMap("notes").set("offline", 1);
  const options = { params: { extensions: "2" } };
  const page = await socketFor(owner.with({ origin: server.url }), project, { ...options, doc: offline }).synced();
  const script = await socketFor(owner, project, options).synced();
  await page.saved();
  expect(page.statuses.at(-1)).toMatchObject({ state: "failed", message: RELOAD_NEEDED });
  await until(() => script.statuses.at(-1).state === "ready");
  expect(await storedNotes(owner, project)).toEqual({ offline: 1 });
});

test("metrics are refused to a caller without their token, even one who is signed in", async () => {
  for (const caller of [owner, new Caller(server.url, { authorization: "Bearer another-token-entirely" })])
    expect((await caller.call("GET", "/api/metrics")).status).toBe(401);
  expect(await server.metric("toolroom_request_seconds_count", 'route="/api/metrics",status="401"')).toBe(2);
});
