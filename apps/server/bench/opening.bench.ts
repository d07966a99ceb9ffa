// Opening a project with a long past, beside a new one of the same design, and opening after a restart.
import { readDesign } from "@toolroom/document";
import type { Build } from "@toolroom/model";
import * as Y from "yjs";
import { Caller } from "../test/support/api.ts";
import { socketFor, until } from "../test/support/client.ts";
import { age } from "./ageing.ts";
import { median, megabytes, ms, row } from "./figures.ts";
import { largeMould, withServer } from "./setting.ts";

const OPENINGS = 5;

/** With no editor to load: the document, then the build that is announced, then its meshes. */
async function timeOpening(owner: Caller, project: string) {
  const [root, start] = [`/api/projects/${project}`, performance.now()];
  const client = socketFor(owner, project);
  await new Promise((resolve) => client.provider.once("sync", resolve));
  readDesign(client.doc);
  const synced = performance.now() - start;
  const { build } = await owner.get<{ build: Build }>(`${root}/scene`);
  const hashes = new Set([...build.parts, ...build.channels].map(({ mesh }) => mesh));
  await Promise.all([...hashes].map((hash) => owner.bytes(`${root}/meshes/${hash}`)));
  const whole = performance.now() - start;
  client.leave();
  return { synced, whole, bytes: Y.encodeStateAsUpdate(client.doc).length };
}

await withServer(
  async (server, owner) => {
    const { project, parts } = await largeMould(owner);
    const copy = async () => (await owner.post<{ id: string }>(`/api/projects/${project}/duplicate`, {})).id;
    const [dragged, scattered, unbuilt] = [await copy(), await copy(), await copy()];
    await age(owner, dragged, 20);
    await age(owner, scattered, 1);

    const projects = {
      New: project,
      "100,000 edits, in drags of 20": dragged,
      "100,000 edits, no two alike": scattered,
    };
    const results = Object.values(projects).map((): Awaited<ReturnType<typeof timeOpening>>[] => []);
    for (let round = 0; round < OPENINGS; round++) {
      await until(async () => (await server.metric("toolroom_rooms")) === 0);
      for (const [index, id] of Object.values(projects).entries()) {
        // As a viewer, for whom the server does not go on to fill a thread's cache during the next opening.
        results[index].push(await timeOpening((await owner.newLink(id, "view")).caller, id));
      }
    }
    console.log(`\nOpening a mould of ${parts} parts whose room is not loaded. Medians. Target: twice the new one.`);
    row("", "size", "document", "with solids", "of the new");
    const wholes = results.map((each) => median(each.map(({ whole }) => whole)));
    for (const [index, label] of Object.keys(projects).entries()) {
      const times = [median(results[index].map(({ synced }) => synced)), wholes[index]];
      row(label, megabytes(results[index][0].bytes), ...times.map(ms), `${(wholes[index] / wholes[0]).toFixed(2)} ×`);
    }

    await server.stop("SIGTERM");
    const again = new Caller((await server.start()).url, owner.headers);
    console.log("\nThe first opening after a restart. The baseline is a copy whose build was never stored.");
    row("", "with solids", "builds run");
    for (const [label, id] of Object.entries({ Stored: project, "Not stored": unbuilt })) {
      const { whole } = await timeOpening((await again.newLink(id, "view")).caller, id);
      row(label, ms(whole), String(await server.metric("toolroom_builds_total", "computed")));
    }
  },
  { ROOM_IDLE_SECONDS: "1" },
);
