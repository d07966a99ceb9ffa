import { resetField, setField } from "@toolroom/document";
import { expect, test } from "vitest";
import { enter } from "../support/api.ts";
import { scratchFolder } from "../support/folders.ts";
import { designMould } from "../support/products.ts";
import { fileProcess, newDataDir, open, through } from "./setting.ts";

const server = await fileProcess("serve", {
  ...(await newDataDir(scratchFolder())),
  NODE_OPTIONS: `--import ${new URL("./saboteur.mjs", import.meta.url)}`,
  BUILD_SECONDS: "30",
}).start();
let owner = await enter(server.url, "ada");

async function bareBase(caller) {
  const project = await caller.newProject();
  await designMould(caller, project);
  const client = await open(caller, project);
  const report = () => caller.get(`/api/projects/${project}/build`);
  const edit = async (...change) => {
    (change.length === 3 ? setField : resetField)(client.doc, ...change);
    await client.saved();
  };
  return { caller, project, client, report, edit, parts: (await report()).parts.length };
}

const faultsIn = ({ checks }) => checks.filter(({ code }) => code === "geometry");

test("hung solids, a hung drawing and a crash are stopped and reported, and hold up no other team's edit", async () => {
  const [ours, theirs] = [await bareBase(owner), await bareBase(await enter(server.url, "bo"))];
  const drawings = `/api/projects/${ours.project}/drawings`;
  const riser = (await owner.get(drawings)).find(({ id }) => id.startsWith("riser")).id;
  const hungDrawing = owner.refusal("GET", `${drawings}/file?drawing=${encodeURIComponent(riser)}`);
  await expect.poll(() => server.metric("toolroom_threads", "drawings")).toBe(1);
  await ours.edit("a-plate", "name", "Hang");
  const hung = ours.report();
  for (const thickness of ["61", "62", "63"]) {
    await theirs.edit("plate-stack", "params.a", thickness);
    expect(faultsIn(await theirs.report())).toEqual([]);
  }
  await theirs.caller.ok("GET", `/api/projects/${theirs.project}/drawings/sheets?drawing=a-plate`);
  // All of that happened while both jobs still hung.
  expect(await server.metric("toolroom_job_seconds_count", 'outcome="lost"')).toBe(0);

  const blamed = (cause) => [{ severity: "error", parts: ["a-plate"], message: expect.stringContaining(cause) }];
  expect(faultsIn(await hung)).toMatchObject(blamed("was stopped after 30 s"));
  expect((await hung).parts).toHaveLength(ours.parts - 1);
  expect(await hungDrawing).toEqual([503, "The drawings worker was stopped after 30 s on one job."]);
  await ours.edit("a-plate", "name", "Trap");
  expect(faultsIn(await ours.report())).toMatchObject(blamed("crashed (memory access out of bounds)"));

  await ours.edit("a-plate", "name");
  const mended = await ours.report();
  expect([faultsIn(mended), mended.parts.length]).toEqual([[], ours.parts]);
  await owner.ok("GET", `${drawings}/file?drawing=a-plate`);
  expect([ours.client.closeCodes, theirs.client.closeCodes]).toEqual([[], []]);
});

test("a restart serves the stored build with no job, and an edit is built afresh", async () => {
  const { project, client } = await bareBase(owner);
  const root = `/api/projects/${project}`;
  const before = await owner.get(`${root}/scene`);
  const meshPath = `${root}/meshes/${before.build.parts[0].mesh}`;
  const mesh = await owner.bytes(meshPath);
  client.leave();
  expect(await server.stop("SIGTERM")).toBe(0);
  owner = through(await server.start(), owner);
  expect(await owner.get(`${root}/scene`)).toEqual(before);
  expect(await owner.bytes(meshPath)).toEqual(mesh);
  expect(await server.metric("toolroom_builds_total", "stored")).toBe(1);
  expect(await server.metric("toolroom_job_seconds_count", "solids")).toBe(0);

  const editor = await open(owner, project);
  setField(editor.doc, "plate-stack", "params.a", "64");
  await editor.saved();
  await owner.get(`${root}/build`);
  expect((await owner.get(`${root}/scene`)).key).not.toBe(before.key);
});
