import { setImmediate, setTimeout as sleep } from "node:timers/promises";
import { UNNUMBERED } from "@toolroom/cam";
import type { Build, BuildStatus, Design, Mesh, Program, Setup } from "@toolroom/model";
import { ResultCache } from "@toolroom/model/cache";
import { afterEach, beforeEach, expect, test } from "vitest";
import { Builder } from "../src/builds/builder.ts";
import { ExactFollower } from "../src/builds/follower.ts";
import { Scene } from "../src/builds/scene.ts";
import type { SolidsThread } from "../src/builds/solids-pool.ts";
import type { ToolpathsThread } from "../src/builds/workers.ts";
import { Unavailable } from "../src/errors.ts";
import { createLog } from "../src/log.ts";
import { until } from "./support/client.ts";

// The order of events is the subject here, so the test plays the workers. builds.test.ts has the real ones.

interface Pending<Input> {
  input: Input;
  signal?: AbortSignal;
  onTurn?(isRunning: boolean): void;
  resolve(output: unknown): void;
  reject(error: unknown): void;
}

function playedThread<Input>() {
  const jobs: Pending<Input>[] = [];
  const run = (_: string, input: Input, { signal, onTurn }) =>
    new Promise((resolve, reject) => {
      signal?.addEventListener("abort", () => reject(signal.reason));
      jobs.push({ input, signal, onTurn, resolve, reject });
    });
  return { jobs, run, next: async () => (await until(() => jobs.shift())) as Pending<Input> };
}

const MESH: Mesh = { positions: new Float32Array(9), indices: Uint32Array.of(0, 1, 2) };

let name: string;
let builder: Builder;
let statuses: BuildStatus[];
let solids: ReturnType<typeof playedThread<{ design: Design; known: string[]; superseded: Int32Array }>>;
let toolpaths: ReturnType<typeof playedThread<{ setup: Setup }>>;

beforeEach(() => {
  name = "a";
  statuses = [];
  solids = playedThread();
  toolpaths = playedThread();
  builder = new Builder({
    readDesign: () => ({ name, objects: [], items: [], findings: [] }),
    assets: { has: async () => false, read: async () => undefined },
    solids: solids as unknown as SolidsThread,
    machinist: { toolpaths: toolpaths as unknown as ToolpathsThread, cache: new ResultCache(1e8) },
    log: createLog("silent"),
  });
  builder.on("status", (status) => statuses.push(status));
  builder.start();
});
afterEach(() => builder.close());

function edit(next: string): void {
  name = next;
  builder.invalidate();
}

/** Answers as a worker does. The design's name stands for its one mesh and its one set-up. */
async function finish(job: Awaited<ReturnType<typeof solids.next>>): Promise<void> {
  const { design, known, superseded } = job.input;
  const operations = [{ key: "rough" }, { key: `finish ${design.name}` }];
  const setup = { key: design.name, part: "cavity", name: "Cavity", mesh: design.name, operations } as Setup;
  const plates = design.name === "plates" ? ["a", "b"].map((part) => ({ ...setup, key: part, part })) : [];
  const build: Build = {
    products: [],
    impressions: [],
    channels: [],
    parts: [],
    bom: [],
    findings: [],
    overlaps: [],
    setups: [setup, ...plates],
  };
  const meshes = new Map(known.includes(design.name) ? [] : [[design.name, MESH]]);
  job.resolve(superseded[0] ? undefined : { build, meshes });
  await setImmediate();
}

const programFor = ({ key, part, name }: Setup): Program => ({
  key,
  part,
  name,
  tools: [],
  operations: [],
  findings: [],
  paths: [],
  plans: [{ key: "rough" }, { key: `finish ${key}` }],
  electrodes: [],
});

test("a newer edit supersedes the running build, and those who wait get the newer one", async () => {
  const first = await solids.next();
  const waiting = builder.current();
  edit("b");
  expect(first.input.superseded[0]).toBe(1);
  await finish(first);
  await finish(await solids.next());
  expect((await waiting).build.setups[0].key).toBe("b");
});

test("editing during every build still yields builds, and is never called ready", async () => {
  for (let round = 0; round < 9; round++) {
    const job = await solids.next();
    edit(`design ${round}`);
    await finish(job);
  }
  expect(new Set(statuses.flatMap(({ build }) => build ?? [])).size).toBe(3);
  expect(statuses.filter(({ state }) => state !== "building")).toEqual([]);
});

test("after a build, the next waits out the rest that a crowd has asked for", async () => {
  const first = await solids.next();
  builder.restMs = 200;
  const start = performance.now();
  await finish(first);
  edit("b");
  await solids.next();
  expect(performance.now() - start).toBeGreaterThan(190);
});

test("an undo needs neither the mesh nor the program again, and brings the build's key back", async () => {
  await finish(await solids.next());
  const machining = await toolpaths.next();
  machining.resolve(programFor(machining.input.setup));
  const { key } = await builder.machined();
  edit("b");
  await finish(await solids.next());
  expect(builder.meshes.get("a")).toBe(MESH);
  edit("a");
  const job = await solids.next();
  expect(job.input.known.sort()).toEqual(["a", "b"]);
  await finish(job);
  expect(builder.status).toMatchObject({ state: "ready", build: key, programs: [{ key: "a", state: "ready" }] });
  expect(JSON.stringify(builder.status)).not.toContain("M2");
});

test("a toolpath runs on through an edit that keeps its set-up, and is aborted by one that does not", async () => {
  await finish(await solids.next());
  const obsolete = await toolpaths.next();
  const waiting = builder.machined();
  edit("a");
  await finish(await solids.next());
  expect(obsolete.signal?.aborted).toBe(false);
  edit("b");
  await finish(await solids.next());
  expect(obsolete.signal?.aborted).toBe(true);
  const wanted = await toolpaths.next();
  wanted.resolve(programFor(wanted.input.setup));
  expect((await waiting).programStatuses).toMatchObject([{ key: "b", state: "ready" }]);
});

test("after an edit, the worker gets back the operations that it has not reached", async () => {
  await finish(await solids.next());
  const first = await toolpaths.next();
  first.resolve(programFor(first.input.setup));
  await builder.machined();
  edit("b");
  await finish(await solids.next());
  expect(builder.status.programs).toMatchObject([{ state: "computing", waiting: true }]);
  expect((await toolpaths.next()).input.plans).toEqual([{ key: "rough" }]);
});

test("a program is called waiting for as long as the worker is on another team's", async () => {
  await finish(await solids.next());
  const job = await toolpaths.next();
  expect(builder.status.programs).toMatchObject([{ state: "computing", waiting: true }]);
  job.onTurn(true);
  expect(statuses.at(-1).programs).toMatchObject([{ state: "computing", waiting: false }]);
});

test("programs are made one at a time, and one that someone asks for goes first", async () => {
  name = "plates";
  await finish(await solids.next());
  builder.programs.hurry((await builder.current()).machinings.get("b"));
  const parts = [];
  for (let i = 0; i < 3; i++) {
    const job = await toolpaths.next();
    expect(toolpaths.jobs).toEqual([]);
    parts.push(job.input.setup.part);
    job.resolve(programFor(job.input.setup));
  }
  expect(parts).toEqual(["b", "cavity", "a"]);
});

test("a failed program is a finding in the report", async () => {
  await finish(await solids.next());
  (await toolpaths.next()).reject(new Unavailable("The toolpaths worker crashed."));
  const scene = await builder.machined();
  expect(builder.status.programs).toMatchObject([{ state: "failed", message: "The toolpaths worker crashed." }]);
  expect((await scene.folder(async () => UNNUMBERED)).report).toMatchObject({
    checks: [{ severity: "error", parts: ["cavity"] }],
    programs: [],
  });
});

test("a crash is reported beside the last good build, and the next request tries again", async () => {
  await finish(await solids.next());
  const { key } = await builder.current();
  edit("b");
  const waiting = builder.current();
  (await solids.next()).reject(new Unavailable("The solids worker crashed."));
  await expect(waiting).rejects.toThrow("crashed");
  expect(statuses.at(-1)).toMatchObject({ state: "failed", message: "The solids worker crashed.", build: key });
  expect((await builder.latest()).key).toBe(key);
  const retry = builder.current();
  await finish(await solids.next());
  expect((await retry).key).not.toBe(key);
  expect(builder.status.state).toBe("ready");
});

test("exact steel follows a design that rests, a part at a time, and gives way to an export", async () => {
  const [models, cache] = [Object.assign(playedThread(), { load: 1 }), new ResultCache(1e6)];
  const follower = new ExactFollower({ models, cache, idleMs: 1 }, "project", {});
  const parts = ["insert", "plate", "slide", "lifter"].map((category) => ({ id: category, category, mesh: category }));
  follower.follow({ objects: [], findings: [] }, new Scene({ parts }, new Map(), new Map()));
  await sleep(20);
  expect(models.jobs).toEqual([]);
  models.load = 0;
  const first = await models.next();
  first.resolve("{}");
  const second = await models.next();
  follower.stop();
  second.resolve("{}");
  await sleep(20);
  expect([first, second, ...models.jobs].map(({ input }) => input.part.id)).toEqual(["insert", "slide"]);
});
