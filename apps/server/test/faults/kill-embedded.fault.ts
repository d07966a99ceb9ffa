import { test } from "vitest";
import { enter } from "../support/api.ts";
import { scratchFolder } from "../support/folders.ts";
import { killInMidEdit, SEED } from "./kills.ts";
import { newDataDir, testProcess } from "./setting.ts";

const KILLS = 50;
const folder = scratchFolder();

test(`${KILLS} kills in mid-edit lose nothing that was acknowledged, on the embedded database (seed ${SEED})`, async () => {
  const server = await testProcess("serve", await newDataDir(folder)).start();
  const owner = await enter(server.url, "ada");
  await killInMidEdit(server, owner, await owner.newProject(), KILLS);
}, 1_800_000);
