import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, test } from "@playwright/test";
import { Postgres } from "../../apps/server/test/support/postgres.ts";
import { Running } from "../../apps/server/test/support/process.ts";
import { Person } from "../editor.ts";

test("a lost database shows Not saved, and an upgrade asks for a reload, and no edit is lost", async ({ browser }) => {
  const postgres = await new Postgres().start();
  const env = { DATABASE_URL: postgres.url(), EDITOR_DIR: mkdtempSync(join(tmpdir(), "toolroom-editor-")) };
  const earlier = new Running("serve", env, join(import.meta.dirname, "earlier-release.mjs"));
  const later = new Running("serve", env);
  try {
    const ada = await Person.arrive(browser, (await earlier.start()).url);
    const saveState = ada.readout("Save state");
    await ada.signUp("Ada");
    await ada.button(/New mould/).click();
    await ada.button("Or start from a bare mould base").click();
    await ada.settled();
    await ada.step("Base").click();
    const address = await ada.share("a view");

    await test.step("the database goes, and comes back", async () => {
      await postgres.stop();
      await ada.type("A plate", "66");
      await expect(saveState).toHaveText("Not saved");
      await expect(ada.alert("Not saved. The server's database does not answer.")).toBeVisible();
      await postgres.start();
      await ada.settled();
      await expect(ada.alert(/Not saved|upgraded/)).toHaveCount(0);
    });

    await test.step("the server is upgraded while the page is edited", async () => {
      await earlier.stop();
      await ada.type("B plate", "76");
      await expect(saveState).toHaveText("Offline: kept on this device");
      await later.start(new URL(earlier.url).port);
      await expect(ada.alert("Toolroom has been upgraded")).toBeVisible();
      await ada.settled();
    });

    await test.step("a reload keeps even an edit that the server has not stored", async () => {
      // Saving waits for this lock, and reading does not.
      const unlock = await postgres.lock("document_updates");
      await ada.type("Top clamp plate", "26");
      await expect(saveState).toHaveText("Not saved");
      await Promise.all([ada.page.waitForEvent("load"), ada.button("Reload").click()]);
      await expect(saveState).toHaveText("Not saved");
      // The page now has the only copy.
      await later.stop();
      await unlock();
      await later.start(new URL(earlier.url).port);
      await ada.settled();
      await expect(ada.alert("upgraded")).toHaveCount(0);
    });

    await test.step("another browser is given all three edits", async () => {
      await ada.page.close();
      const bo = await Person.arrive(browser, later.url);
      await bo.page.goto(address);
      await bo.step("Base").click();
      for (const [plate, thickness] of Object.entries({ "A plate": "66", "B plate": "76", "Top clamp plate": "26" }))
        await expect(bo.field(plate)).toHaveValue(thickness);
      expect([...ada.mishaps, ...bo.mishaps]).toEqual([]);
    });
  } finally {
    await Promise.all([earlier.stop(), later.stop()]);
    await postgres.remove();
    rmSync(env.EDITOR_DIR, { recursive: true });
  }
});
