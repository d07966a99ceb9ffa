import { ResultCache } from "@toolroom/model/cache";
import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { RoomStudy } from "../src/builds/room-study.ts";
import { Studies } from "../src/builds/studies.ts";

// The order of events is the subject here, so the test plays the worker. The browser's story has the real one.

const REST_MS = 30_000;
let jobs = [];
let stored = new Map();
let studies: Studies;
let room: RoomStudy;

function startServer() {
  const run = (_, input, options) =>
    new Promise((resolve, reject) => {
      options.signal.addEventListener("abort", () => reject(options.signal.reason));
      jobs.push({ key: input.build.studyKey, resolve, reject, ...options });
    });
  const archiveOf = (project) => ({
    study: async (key) => stored.get(project + key),
    keepStudy: async (key, study) => stored.set(project + key, study),
  });
  studies = new Studies({ thread: { run, load: 0 }, cache: new ResultCache(1e8), archiveOf });
  room = new RoomStudy(studies, "p", REST_MS);
}

beforeEach(() => {
  vi.useFakeTimers();
  [jobs, stored] = [[], new Map()];
  startServer();
});
afterEach(() => void vi.useRealTimers());

const pass = (ms = 1000) => vi.advanceTimersByTimeAsync(ms);
const mould = (studyKey) => ({ build: { studyKey } });
const result = (message) => ({ findings: [{ message }] });
function edit(key) {
  room.pause();
  room.follow(mould(key));
}
async function studied(key) {
  room.attend("watched");
  edit(key);
  await pass();
  jobs.at(-1).resolve(result(key));
  await pass();
}

test("it waits for someone to be there and for the design to rest, but not while someone looks", async () => {
  edit("a");
  await pass(10 * REST_MS);
  room.attend("open");
  for (let edits = 0; edits < 3; edits++) {
    await pass(REST_MS - 1);
    edit("a");
  }
  expect([jobs, room.status.state]).toEqual([[], "due"]);
  await pass(REST_MS);
  expect(jobs.map(({ key }) => key)).toEqual(["a"]);
  room.attend("watched");
  edit("b");
  await pass();
  expect(jobs.map(({ key, signal }) => [key, signal.aborted])).toEqual([
    ["a", true],
    ["b", false],
  ]);
});

test("an edit that keeps the key neither stops a study nor starts one", async () => {
  room.attend("watched");
  edit("a");
  await pass();
  edit("a");
  jobs[0].resolve(result("a"));
  await pass();
  edit("a");
  await pass(2 * REST_MS);
  expect([jobs.length, room.status]).toMatchObject([1, { state: "ready", key: "a", result: { key: "a" } }]);
});

test("the last result stays as a stale one, without its findings, until a stage of the next arrives", async () => {
  await studied("a");
  edit("b");
  await pass();
  expect(room.status).toMatchObject({ key: "b", state: "running", result: { key: "a" }, findings: [] });
  jobs[1].onPartial(result("filled"));
  jobs[1].onStage("Cooling");
  const partial = room.status;
  expect(partial).toMatchObject({ message: "Cooling", result: { key: "b" }, findings: [{ message: "filled" }] });
  jobs[1].resolve(result("b"));
  await pass();
  expect(room.status.result.id).not.toBe(partial.result.id);
  edit("a");
  expect([jobs.length, room.status]).toMatchObject([2, { state: "ready", findings: [{ message: "a" }] }]);
});

test("a cancelled or a failed study stays so until it is asked for, or an edit matters", async () => {
  room.attend("watched");
  edit("a");
  await pass();
  room.order("cancel");
  edit("a");
  await pass(2 * REST_MS);
  expect([jobs.length, jobs[0].signal.aborted, room.status.state]).toEqual([1, true, "cancelled"]);
  room.order("start");
  await pass();
  jobs[1].reject(new Error("The worker crashed."));
  await pass(2 * REST_MS);
  expect([jobs.length, room.status]).toMatchObject([2, { state: "failed", message: "The worker crashed." }]);
  edit("b");
  await pass();
  expect(room.status.state).toBe("running");
});

test("a report shares the room's run, which goes on for it when the room cancels", async () => {
  room.attend("watched");
  edit("a");
  await pass();
  const report = studies.of("p", "a", () => mould("a"), { signal: new AbortController().signal, onProgress() {} });
  room.order("cancel");
  await pass();
  expect(jobs.map(({ signal }) => signal.aborted)).toEqual([false]);
  jobs[0].resolve(result("a"));
  expect(await report).toEqual(result("a"));
});

test("a stored study outlasts its server, and no other project finds it", async () => {
  await studied("a");
  expect(await studies.find("another", "a")).toBeUndefined();
  startServer();
  edit("a");
  await pass();
  expect([jobs.length, room.status.state]).toEqual([1, "ready"]);
});
