import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "@playwright/test";
import { CLAMP_TOP, SMALL, test } from "./editor.ts";

const EXAMPLE = join(import.meta.dirname, "../docs/examples/acme/date-stamp");

/** The manual's example item, with some text of its files replaced. */
const files = (from = "", to = "") =>
  ["config.json", "template.json", "sizes.csv"].map((name) => ({
    name,
    mimeType: "text/plain",
    buffer: Buffer.from(readFileSync(join(EXAMPLE, name), "utf8").replace(from, to)),
  }));

test("a team uploads a component, places it, edits it and upgrades it", async ({ arrive }) => {
  const [owner, guest] = [await arrive(), await arrive(SMALL)];
  const { page } = owner;
  const upload = (...change) =>
    page
      .getByRole("dialog")
      .locator("input[type=file]")
      .setInputFiles(files(...change));
  const option = (name) => page.getByRole("dialog").getByRole("combobox", { name, exact: true });
  const code = page.getByRole("dialog").getByRole("status", { name: "Order code" });
  await owner.signUp("Owner");
  await owner.button(/New mould/).click();
  await owner.button("Or start from a bare mould base").click();
  await owner.settled();
  await guest.page.goto(await owner.share("an edit"));
  await guest.row("Top clamp plate").click();
  await guest.settled();
  const volume = await guest.readout("Volume").innerText();

  await test.step("options exclude each other, rules are checked as one types, and Cancel leaves no trace", async () => {
    await owner.menu("Add", "Standard part…");
    await page.getByRole("searchbox").fill("sbtm");
    await owner.button(/Sprue bush, SBT/).click();
    await option("Size").selectOption("25");
    await option("Tip").selectOption("ALW");
    await expect(code).toContainText("-ALW4");
    await option("Tip").selectOption("ZC");
    await expect(code).toHaveText(/-G5-U3-S[\d.]+-T[\d.]+-end$/);
    await expect(page.getByRole("img", { name: "Sketch of Sprue bush, SBT" })).toContainText("U 3");
    await owner.field("Length, L").fill("151");
    await expect(owner.alert("at most 150 mm")).toBeVisible();
    await owner.field("Length, L").fill("70");
    await owner.field("Tip Ø, V").fill("26");
    await expect(owner.alert("D > V")).toBeVisible();
    await expect(owner.button("Place it")).toBeDisabled();
    await owner.button("Cancel").click();
    await owner.button("Undo").click();
    await expect(guest.page.getByRole("treeitem")).toHaveCount(0);
    await owner.button("Redo").click();
    await owner.settled();
  });

  await test.step("an upload is refused with its file and line, then accepted and placed in a pattern", async () => {
    await owner.menu("Add", "Standard part…");
    await upload("8,8,10", "8,8,ten");
    await expect(owner.alert('sizes.csv, line 3: L of size 8 is "ten"')).toBeVisible();
    await upload();
    await expect(code).toHaveText("DS 6-8");
    await option("Size").selectOption("12");
    await option("Place it").selectOption("new grid");
    await owner.button("Place it").click();
    await owner.clickOn(CLAMP_TOP);
    await expect(guest.row("Date stamp")).toContainText("×4");
    await guest.row("Top clamp plate").click();
    // Four holes, Ø12 and half as deep as the 25 mm plate.
    await expect
      .poll(async () => Number.parseFloat(volume) - Number.parseFloat(await guest.readout("Volume").innerText()))
      .toBeCloseTo((4 * Math.PI * 36 * 12.5) / 1000, 1);
  });

  await test.step("an edit is private until it is applied, and the BOM has the supplier's line", async () => {
    await guest.row("Date stamp").click();
    await owner.button("Edit or swap in the library").click();
    await option("Face").selectOption("SL");
    await expect(code).toHaveText("DS 12-12.5-SL");
    await expect(guest.readout("Order code")).toHaveText("DS 12-12.5");
    await owner.button("Apply").click();
    await expect(guest.readout("Order code")).toHaveText("DS 12-12.5-SL");
    await owner.settled();
    await owner.tab("BOM").click();
    expect((await owner.download("Download", "Only team, CSV")).text).toMatch(
      /,4,Date stamp,date-stamp,DS 12-12\.5-SL,1\.2083,48 to 52 HRC,.*,team,42,5/,
    );
  });

  await test.step("a new version changes nothing until it is chosen, and a swap keeps the mates", async () => {
    await owner.menu("Add", "Standard part…");
    const uploaded = page.waitForResponse(/library$/);
    await upload("DS {size}", "DS2 {size}");
    await uploaded;
    await owner.button("Cancel").click();
    await expect(owner.button("Upgrade all its parts")).toBeVisible();
    await expect(guest.readout("Order code")).toHaveText("DS 12-12.5-SL");
    await owner.button("Upgrade all its parts").click();
    await expect(guest.readout("Order code")).toHaveText("DS2 12-12.5-SL");

    const position = await guest.readout("Position").innerText();
    await owner.button("Edit or swap in the library").click();
    await owner.button(/Cooling plug/).click();
    await owner.button("Apply").click();
    await expect(guest.readout("Order code")).toHaveText("Plug G1/4");
    await expect(guest.readout("Position")).toHaveText(position);
  });

  await test.step("a deleted part leaves no pocket, but its quote, which says so", async () => {
    await owner.settled();
    const root = `${owner.url}/api/projects/${owner.projectId}`;
    const link = await (await page.request.post(`${root}/links`, { data: { role: "review", label: "Acme" } })).json();
    const [part] = (await (await page.request.get(`${root}/scene`)).json()).build.bom.find(
      ({ code }) => code === "Plug G1/4",
    ).parts;
    await guest.page.request.post(`${root}/quotes`, {
      headers: { authorization: `Bearer ${link.token}` },
      data: { currency: "EUR", lines: [{ part, price: 3, leadDays: 2 }] },
      failOnStatusCode: true,
    });
    await owner.button("Delete").click();
    await guest.row("Top clamp plate").click();
    await expect(guest.readout("Volume")).toHaveText(volume);
    await owner.tab("Quotes").click();
    const quotes = page.getByRole("table", { name: "Quotes" });
    await expect(quotes).toContainText(/No longer in the mould: quoted as .*Plug G1\/4.*3\.00 EUR12\.00 EUR/);
    await page.request.delete(`${root}/links/${link.id}`);
    await expect(quotes).toContainText("Link revoked");
  });

  await test.step("an item leaves the library only after a question", async () => {
    await owner.menu("Add", "Standard part…");
    const remove = owner.button("Remove Date stamp from the library");
    await owner.asked("dismiss", () => remove.click());
    expect(await owner.asked("accept", () => remove.click())).toMatch(/^Remove team\/date-stamp .* cannot be undone/);
    await expect(remove).toHaveCount(0);
  });
});
