import { expect, test } from "vitest";
import { enter } from "../support/api.ts";
import { killInMidEdit, SEED } from "./kills.ts";
import { filePostgres, open, testProcess, through } from "./setting.ts";

// Fewer than on the embedded database, which dies with its server.
const KILLS = 10;
const postgres = await filePostgres();

test(`${KILLS} kills in mid-edit lose nothing that was acknowledged, beside a second server (seed ${SEED})`, async () => {
  const env = { DATABASE_URL: await postgres.newDatabase() };
  const [victim, survivor] = await Promise.all([testProcess("serve", env).start(), testProcess("serve", env).start()]);
  const owner = await enter(victim.url, "ada");
  const project = await owner.newProject();
  // Its edits make the second server fold the same log.
  const colleague = await open(through(survivor, owner), project);
  let edits = 0;
  const editing = setInterval(() => colleague.notes.set("colleague", String(++edits).padEnd(30_000)), 250);

  const last = await killInMidEdit(victim, owner, project, KILLS).finally(() => clearInterval(editing));
  await colleague.saved();
  await expect.poll(() => last.notes.get("colleague").trim()).toBe(String(edits));
  await expect.poll(() => [...colleague.notes.keys()].sort()).toEqual([...last.notes.keys()].sort());
  expect(colleague.closeCodes).toEqual([]);
}, 1_800_000);
