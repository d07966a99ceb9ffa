import { createHash } from "node:crypto";
import { readFile } from "node:fs/promises";
import { expect } from "@playwright/test";
import { setField } from "@toolroom/document";
import { strFromU8, unzipSync } from "fflate";
import * as Y from "yjs";
import { Crowd } from "../apps/server/bench/crowd.ts";
import { bareClient } from "./bench.ts";
import { SMALL, test } from "./editor.ts";

test("a page keeps up with a crowd, and what they leave is handed over as a zip", async ({ arrive }) => {
  const ada = await arrive(SMALL);
  await ada.signUp("Ada");
  await ada.button(/New mould/).click();
  await ada.button("Or start from a bare mould base").click();
  await ada.row("A plate").click();
  await ada.settled();

  await test.step("a burst of edits ends on its last, and everyone can be reached from the top bar", async () => {
    const id = new URL(ada.page.url()).searchParams.get("id");
    const link = await ada.page.request.post(`${ada.url}/api/projects/${id}/links`, { data: { role: "edit" } });
    const address = `${ada.url.replace("http", "ws")}/sync/${id}?token=${(await link.json()).token}`;
    const doc = await bareClient(ada, id);
    const crowd = await Crowd.gather({ address, prefix: new Uint8Array() }, Y.encodeStateAsUpdate(doc), 20);
    doc.destroy();
    const burst = Array.from({ length: 200 }, (_, i) => (own) => setField(own, "a-plate", "name", `Plate ${i + 1}`));
    await crowd.edit([burst, ...Array(19).fill([])], 5);
    await expect(ada.field("Name")).toHaveValue("Plate 200");

    await expect(ada.button("Share")).toBeInViewport({ ratio: 1 });
    await expect(ada.button("Views")).toBeInViewport({ ratio: 1 });
    await ada.menu("17 more people", "Follow Person 20");
    await expect(ada.button("Follow Person 20")).toHaveAttribute("aria-pressed", "true");
    await crowd.disperse();
  });

  await test.step("one click makes the zip, whose checksums hold", async () => {
    await ada.step("Review").click();
    await ada.button("Name this version").click();
    await ada.field("Version's name").fill("Issue A");
    await ada.button("Save version").click();
    await ada.button("Close").click();
    const saved = ada.page.waitForEvent("download", { timeout: 180_000 });
    await ada.button("Make the hand-over zip").click();
    const zipped = Object.entries(unzipSync(await readFile(await (await saved).path())));
    const files = new Map(zipped.map(([path, bytes]) => [path.replace(/^[^/]+\//, ""), bytes]));
    expect([...files.keys()]).toEqual(expect.arrayContaining(["drawings/plate-200.pdf", "bom.csv", "manifest.json"]));
    const sums = [...files]
      .filter(([path]) => path !== "SHA256SUMS")
      .map(([path, bytes]) => `${createHash("sha256").update(bytes).digest("hex")}  ${path}`);
    expect(strFromU8(files.get("SHA256SUMS")).trim().split("\n").sort()).toEqual(sums.sort());
  });
});
