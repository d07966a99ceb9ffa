import { loadCatalog } from "@toolroom/catalog";
import { applyProposal, setField, setProduct } from "@toolroom/document";
import { WATCHES_STUDY } from "@toolroom/model";
import { expect, test } from "vitest";
import { enter } from "../support/api.ts";
import { editAs, socketFor, until } from "../support/client.ts";
import { pgBouncer } from "../support/pgbouncer.ts";
import { blockStl } from "../support/products.ts";
import { filePostgres, fileProcess, open, testProcess, through } from "./setting.ts";

const postgres = await filePostgres();
const direct = await postgres.newDatabase();
// Through PgBouncer, so that the queue is tried there too.
const env = { DATABASE_URL: (await pgBouncer(postgres, direct))("session"), ROOM_IDLE_SECONDS: "1" };
const query = (text) => postgres.query(text, direct);
const server = await fileProcess("serve", env).start();
const owner = await enter(server.url, "ada");
const project = await owner.newProject();
const root = `/api/projects/${project}`;

const { asset } = await owner.post(`${root}/assets?name=block.stl`, blockStl());
await editAs(owner, project, (doc) => setProduct(doc, loadCatalog(), { asset, fileName: "block.stl" }));
await editAs(owner, project, async (doc) => {
  const { objects, ...proposal } = await owner.post(`${root}/proposal`);
  const kept = objects.filter(({ id, type }) => type !== "operation" || id.startsWith("a-plate-"));
  applyProposal(doc, { ...proposal, objects: kept });
});

let thickness = 60;
/** The address of a program that has never been made. */
async function newProgram() {
  await editAs(owner, project, (doc) => setField(doc, "plate-stack", "params.a", String(++thickness)));
  await owner.get(`${root}/build`);
  return `${root}/programs/${(await owner.get(`${root}/scene`)).build.setups[0].key}`;
}

const gcodeAt = async (path, caller = owner) => (await caller.ok("GET", `${path}/gcode`)).text();
const jobsOn = (running) => running.metric("toolroom_job_seconds_count", 'worker="toolpaths"');
const startWorker = () => testProcess("worker", env).start();

/** A worker's first job begins by starting a thread, so there is time to catch it in the middle. */
async function workerInMidJob() {
  const worker = await startWorker();
  const path = await newProgram();
  const gcode = gcodeAt(path);
  await expect.poll(() => query("select 1 from workers where job is not null"), { interval: 10 }).toHaveLength(1);
  process.kill(worker.pid, "SIGSTOP");
  return { worker, path, gcode };
}

test("a killed worker's job is retried by another, and its program is served by a server that did not ask for it", async () => {
  const spare = testProcess("worker", env);
  const other = testProcess("serve", env);
  await Promise.all([spare.start(), other.start()]);
  // Stopped, so that it cannot take the job first. Its row is kept fresh here meanwhile.
  process.kill(spare.pid, "SIGSTOP");
  await query("update workers set seen_at = now() + interval '1 hour'");
  const { worker, path, gcode } = await workerInMidJob();
  await worker.stop("SIGKILL");
  process.kill(spare.pid, "SIGCONT");

  expect(await gcode).toMatch(/^M(2|30)$/m);
  expect(await server.metric("toolroom_queued_jobs_total", "retried")).toBeGreaterThan(0);
  expect(await jobsOn(spare)).toBeGreaterThan(0);
  expect(await jobsOn(server)).toBe(0);
  expect((await fetch(`${spare.url}/api/health`)).status).toBe(200);

  await owner.get(`${root}/build?nc=1`);
  await expect.poll(() => server.metric("toolroom_rooms")).toBe(0);
  expect(await gcodeAt(path, through(other, owner))).toBe(await gcode);
  expect(await other.metric("toolroom_programs_total", "computed")).toBe(0);
  expect(await spare.stop("SIGTERM")).toBe(0);
  await query("delete from workers");
});

test("a program is called waiting while it is in the queue, and not once a worker has it", async () => {
  const watcher = await open(owner, project);
  const said = () => watcher.statuses.map(({ programs }) => programs[0]?.waiting);
  // A worker that is busy with another team's job.
  const worker = await startWorker();
  process.kill(worker.pid, "SIGSTOP");
  await query("update workers set seen_at = now() + interval '1 hour'");
  const gcode = gcodeAt(await newProgram());
  await expect.poll(() => query("select 1 from pgboss.job")).toHaveLength(1);
  await watcher.roundTrip();
  expect(said()).toContain(true);
  expect(said()).not.toContain(false);
  process.kill(worker.pid, "SIGCONT");
  await expect.poll(said).toContain(false);
  await gcode;
  await owner.get(`${root}/build?nc=1`);
  // An open project that rests starts jobs of its own.
  watcher.leave();
  await worker.stop("SIGTERM");
});

test("when the only worker is killed, the server does the job itself, and leaves nothing in the queue", async () => {
  const { worker, gcode } = await workerInMidJob();
  await worker.stop("SIGKILL");
  expect(await gcode).toMatch(/^M(2|30)$/m);
  expect(await server.metric("toolroom_queued_jobs_total", "taken back")).toBe(1);
  expect(await jobsOn(server)).toBeGreaterThan(0);
  expect(await query("select id from pgboss.job")).toEqual([]);
  expect(await query("select key from computed where project_id is null")).toEqual([]);
});

test("a worker's study reaches the room stage by stage, and another server cancels it and serves it", async () => {
  const [worker, other] = await Promise.all([startWorker(), testProcess("serve", env).start()]);
  const [client, elsewhere] = [await socketFor(owner, project).synced(), through(other, owner)];
  const study = () => client.statuses.at(-1)?.study;
  client.provider.awareness.setLocalState({ [WATCHES_STUDY]: true });
  await until(() => study()?.state === "running");
  await elsewhere.ok("DELETE", `${root}/study`);
  await until(() => study().state === "cancelled");
  await owner.post(`${root}/study`);
  await until(() => study().state === "ready");
  const results = client.statuses.flatMap((status) => status.study?.result?.id ?? []);
  expect(new Set(results).size).toBeGreaterThan(1);
  expect((await elsewhere.get(`${root}/study`)).simulation.filled).toBe(1);
  const studiesOn = (running) => running.metric("toolroom_job_seconds_count", 'worker="studies"');
  expect([(await studiesOn(worker)) > 0, await studiesOn(server)]).toEqual([true, 0]);
});
