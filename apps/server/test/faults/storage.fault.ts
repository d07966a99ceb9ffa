import { execFileSync, spawnSync } from "node:child_process";
import { randomBytes } from "node:crypto";
import { once } from "node:events";
import { appendFileSync, mkdtempSync, rmdirSync, rmSync } from "node:fs";
import { connect, createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { renameProject } from "@toolroom/document";
import { expect, onTestFinished, test } from "vitest";
import { enter } from "../support/api.ts";
import { until } from "../support/client.ts";
import { scratchFolder } from "../support/folders.ts";
import { Postgres } from "../support/postgres.ts";
import { filePostgres, newDataDir, open, storedNotes, testProcess, through } from "./setting.ts";

const folder = scratchFolder();
const postgres = await filePostgres();

async function editing(env) {
  const server = await testProcess("serve", env).start();
  const owner = await enter(server.url, "ada");
  const project = await owner.newProject();
  const [author, peer] = [await open(owner, project), await open(owner, project)];
  author.notes.set("before", 1);
  await author.saved();

  /** Waits for the edit that has met the trouble, and then has a new process read what is stored. */
  async function expectRecovery(mark) {
    await until(() => author.savedMarks.includes(mark));
    await until(() => !author.server.trouble);
    expect((await owner.call("GET", "/api/health")).status).toBe(200);
    expect(author.closeCodes).toEqual([]);
    for (const client of [author, peer]) client.leave();
    await server.stop("SIGKILL");
    expect(await storedNotes(through(await server.start(), owner), project)).toEqual(author.notes.toJSON());
  }
  return { server, owner, project, author, peer, expectRecovery };
}

test("while Postgres is down, edits are relayed and called not saved, and they are saved when it is back", async () => {
  const { server, owner, author, peer, expectRecovery } = await editing({ DATABASE_URL: await postgres.newDatabase() });
  await postgres.stop();
  author.notes.set("during", 2);
  const mark = author.mark();
  await until(() => peer.notes.has("during") && author.server.trouble);
  expect(author.server.trouble).toBe("The server's database does not answer.");
  expect(author.savedMarks).not.toContain(mark);
  expect((await owner.call("GET", "/api/health")).status).toBe(503);
  expect(await server.metric("toolroom_unsaved_edits")).toBe(1);
  await postgres.start();
  await expectRecovery(mark);
});

test("connections cut at BEGIN use up no pool, and a commit whose answer is cut is in the history once", async () => {
  // Between the server and Postgres. It passes on a statement that is next in `cuts`, and then cuts the connection.
  const cuts = [];
  const wire = createServer((near) => {
    const far = connect(postgres.port, "127.0.0.1").on("error", () => near.destroy());
    far.pipe(near).on("error", () => far.destroy());
    near.on("close", () => far.end());
    near.on("data", (bytes) => {
      far.write(bytes);
      if (!cuts[0] || !bytes.includes(`${cuts[0]}\0`)) return;
      cuts.shift();
      near.destroy();
    });
  }).listen(0, "127.0.0.1");
  onTestFinished(() => void wire.close());
  await once(wire, "listening");
  const url = (await postgres.newDatabase()).replace(`:${postgres.port}/`, `:${wire.address().port}/`);
  const { owner, project, author, expectRecovery } = await editing({ DATABASE_URL: url });

  cuts.push(...Array(12).fill("begin"));
  while (cuts.length > 0) expect((await owner.call("POST", "/api/projects", { name: "Cut" })).status).toBe(503);
  cuts.push("commit");
  renameProject(author.doc, "Renamed");
  await author.saved();
  expect(cuts).toEqual([]);
  expect(await postgres.query("select id from document_updates", url)).toHaveLength(3);
  expect(await owner.get(`/api/projects/${project}/history`)).toMatchObject([{ changes: [{ to: "Renamed" }] }]);
  await expectRecovery(author.mark());
});

test("the embedded database recovers from writes that are refused, as by a quota", async () => {
  const { server, author, expectRecovery } = await editing(await newDataDir(folder));
  const limit = (bytes) => execFileSync("prlimit", [`--pid=${server.pid}`, `--fsize=${bytes}:`]);
  limit(1);
  author.notes.set("during", 2);
  const mark = author.mark();
  await until(() => author.server.trouble);
  expect(author.savedMarks).not.toContain(mark);
  limit("unlimited");
  await expectRecovery(mark);
});

/** A file system in memory, until the end of the test. Only root can mount one. */
function smallDisk(skip) {
  const folder = mkdtempSync(join(tmpdir(), "toolroom-disk-"));
  const isMounted = spawnSync("mount", ["-t", "tmpfs", "-o", "size=120m", "tmpfs", folder]).status === 0;
  onTestFinished(() => {
    if (isMounted) execFileSync("umount", ["--lazy", folder]);
    rmdirSync(folder);
  });
  skip(!isMounted, "A small disk cannot be mounted here");
  const ballast = join(folder, "ballast");
  const fill = () =>
    expect(() => {
      for (let megabytes = 0; megabytes < 130; megabytes++) appendFileSync(ballast, Buffer.alloc(2 ** 20));
    }).toThrow("ENOSPC");
  return { folder, fill, free: () => rmSync(ballast) };
}

test.for(["the embedded database", "Postgres"])(
  "on a full disk, %s calls nothing saved, and recovers",
  async (kind, { skip }) => {
    const disk = smallDisk(skip);
    const own = kind === "Postgres" ? await new Postgres(disk.folder).start() : undefined;
    onTestFinished(() => own?.stop());
    const { author, peer, expectRecovery } = await editing(
      own ? { DATABASE_URL: own.url() } : await newDataDir(disk.folder),
    );
    disk.fill();
    author.notes.set("large", new Uint8Array(randomBytes(400_000)));
    const mark = author.mark();
    await until(() => peer.notes.has("large"));
    await expect.poll(() => author.server.trouble).toBe("The server's disk is full.");
    expect(author.savedMarks).not.toContain(mark);
    disk.free();
    // Postgres stops if it cannot write its log, and whatever looks after it starts it again.
    await own?.start();
    await expectRecovery(mark);
  },
);
