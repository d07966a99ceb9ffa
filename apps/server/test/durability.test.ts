import { once } from "node:events";
import { existsSync, writeFileSync } from "node:fs";
import { type AddressInfo, createServer } from "node:net";
import { join } from "node:path";
import { InputError } from "@toolroom/model";
import { expect, onTestFinished, test } from "vitest";
import { readSettings, startServer } from "../src/index.ts";
import { Caller, enter } from "./support/api.ts";
import { Client, until } from "./support/client.ts";
import { scratchFolder } from "./support/folders.ts";
import { mailServer } from "./support/mail.ts";
import { Running } from "./support/process.ts";

const folder = scratchFolder();
const office = await mailServer();
const env = { PORT: "0", DATA_DIR: join(folder, "data"), LOG_LEVEL: "error", ...office.env };

function serving(): Running {
  const server = new Running("serve", env);
  onTestFinished(async () => void (await server.stop()));
  return server;
}

test("kill -9 in the first start, then in mid-edit, loses nothing that was acknowledged, nor email that was waiting", async () => {
  const first = serving();
  const starting = first.launch();
  await until(() => existsSync(join(env.DATA_DIR, "database.new", "base")));
  await first.stop();
  expect(await starting).toBe(false);
  expect(existsSync(join(env.DATA_DIR, "database"))).toBe(false);

  const second = await serving().start();
  const { url } = second;
  await expect(startServer(readSettings(env))).rejects.toThrow(/Another Toolroom server is using the data folder/);
  const owner = await enter(url, "ada");
  const project = await owner.newProject();
  const [, di] = [await owner.invite("cy", "view"), await owner.invite("di", "view")];
  office.isDown = true;
  await owner.post(`/api/projects/${project}/versions`, { name: "Issue A" });
  await until(() => office.refusals >= 2);
  await di.post("/api/inbox", { mail: false });
  const author = await new Client(url, project, owner).synced();
  const editing = setInterval(() => {
    if (!author.provider.wsconnected) return;
    author.notes.set(`edit ${author.notes.size + 1}`, true);
    author.mark();
  }, 2);
  await until(() => author.savedMarks.length >= 200);
  await second.stop();
  clearInterval(editing);
  await until(() => author.closeCodes.length);
  author.leave();

  office.isDown = false;
  const leftover = join(env.DATA_DIR, `backup-${"0".repeat(24)}.partial`);
  writeFileSync(leftover, "half a backup");
  const third = await startServer(readSettings(env));
  onTestFinished(third.close);
  expect(existsSync(leftover)).toBe(false);
  // The same cookie: sessions and the secret that signs them have lasted too.
  const reader = await new Client(third.url, project, new Caller(third.url, owner.headers)).synced();
  expect(author.savedMarks.filter((mark) => !reader.notes.has(`edit ${mark}`))).toEqual([]);

  // Email goes in order, so by the second, all that had waited has been sent or dropped.
  await until(() => office.mails.length > 0);
  await new Caller(third.url, owner.headers).post(`/api/projects/${project}/versions`, { name: "Issue B" });
  await until(() => office.mails.some(({ raw }) => raw.includes("Issue B")));
  expect(office.mails).toEqual(
    ["Issue A", "Issue B"].map((name) => ({ to: "cy@example.com", raw: expect.stringContaining(name) })),
  );
});

test("a busy port is named and leaves the folder free, and a clean stop saves what was not yet acknowledged", async () => {
  const squatter = createServer().listen(0, "127.0.0.1");
  onTestFinished(() => void squatter.close());
  await once(squatter, "listening");
  const { port } = squatter.address() as AddressInfo;
  await expect(startServer({ ...readSettings(env), port })).rejects.toEqual(
    new InputError(`Port ${port} on 127.0.0.1 is in use. Stop what listens there, or set PORT.`),
  );

  const server = await startServer(readSettings(env));
  const owner = await enter(server.url, "bo");
  const project = await owner.newProject();
  const author = await new Client(server.url, project, owner).synced();
  author.notes.set("last", 1);
  await author.roundTrip();
  await server.close();
  expect(await until(() => author.closeCodes[0])).toBe(1001);
  author.leave();

  const again = await startServer(readSettings(env));
  onTestFinished(again.close);
  expect((await new Client(again.url, project, owner).synced()).notes.get("last")).toBe(1);
});

test("a data folder that cannot be made is named", async () => {
  writeFileSync(join(folder, "file"), "");
  await expect(startServer(readSettings({ DATA_DIR: join(folder, "file", "data") }))).rejects.toThrow(/\(DATA_DIR\)/);
});
