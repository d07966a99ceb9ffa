import { expect } from "@playwright/test";
import { writeStl } from "@toolroom/formats";
import { loadKernel } from "@toolroom/geometry";
import { model } from "../packages/moulding/test/split/products.ts";
import { PLASTIC, SMALL, test } from "./editor.ts";

const lid = (height = 8) =>
  model((solids) =>
    solids
      .cube([30, 44, height])
      .translate([-15, -22, 0])
      .subtract(solids.cube([26, 40, height - 2]).translate([-13, -20, 0])),
  );

const WATER = (r, g, b) => b - r > 70 && g - r > 45 && b > g;

test("cavities, gate, vents and water are changed, seen by a colleague and undone", async ({ arrive }) => {
  await loadKernel();
  const [owner, colleague] = [await arrive(), await arrive(SMALL)];
  await owner.signUp("Owner");
  await owner.button(/New mould/).click();
  await owner.page
    .locator("input[type=file]")
    .setInputFiles({ name: "lid.stl", mimeType: "model/stl", buffer: Buffer.from(writeStl(lid())) });
  await owner.choosePlastic();
  await owner.button("Design this mould").first().click();
  await expect(owner.step("Cooling")).toContainText("2 circuits");
  await colleague.page.goto(await owner.share("an edit"));
  await colleague.settled();

  await test.step("a click moves the gate, and adds a vent", async () => {
    for (const person of [owner, colleague]) await person.step("Feed").click();
    await owner.button("Place the gate").click();
    await owner.clickOn(PLASTIC, { dx: 12 });
    await expect(colleague.button("Place it automatically")).toBeVisible();
    await expect(owner.page.getByText("Moving the gate")).toHaveCount(0);
    await owner.button("Undo").click();
    await expect(colleague.button("Place it automatically")).toHaveCount(0);
    await owner.choice("Gates").selectOption("2");
    await expect(colleague.field("Gate 2 Y")).toBeVisible();
    await owner.settled();
    await owner.button("Undo").click();
    await expect(colleague.step("Feed")).toContainText("Direct sprue");
    await owner.settled();
    const vents = colleague.page.getByRole("button", { name: /^Remove Vent/ });
    const before = await vents.count();
    await owner.button("Add a vent").click();
    await owner.clickOn(PLASTIC, { dx: 12 });
    await expect(vents).toHaveCount(before + 1);
    await colleague.button("Fill order").click();
    await expect(colleague.page.getByRole("region", { name: "Legend" })).toContainText(/Fill time, s.*Most [\d.]+ s/);
    await colleague.button("Close the map").click();
  });

  await test.step("a dragged line changes its circuit in one undo step", async () => {
    for (const person of [owner, colleague]) await person.step("Cooling").click();
    await expect(colleague.readout("Cycle time")).toHaveText(/^[\d.]+ s$/);
    for (const name of ["Cavity circuit", "Core circuit"]) await colleague.fold(name);
    const figures = () =>
      colleague.page
        .getByRole("complementary", { name: "Properties" })
        .getByRole("textbox")
        .evaluateAll((inputs) => inputs.map(({ value }) => value).join());
    const before = await figures();
    await owner.button("Drag lines").click();
    await owner.settled();
    const { middle } = await owner.pixels(WATER);
    await owner.page.mouse.move(middle.x, middle.y);
    await owner.page.mouse.down();
    await owner.page.mouse.move(middle.x + 14, middle.y - 22, { steps: 4 });
    await owner.page.mouse.up();
    await expect.poll(figures).not.toBe(before);
    await owner.button("Undo").click();
    await expect.poll(figures).toBe(before);
  });

  await test.step("a longer job hardens and equips the tool, a maker's table prices it, and undo takes both back", async () => {
    for (const person of [owner, colleague]) await person.step("Product").click();
    await owner.type("Shots in its life", "500000");
    await expect(colleague.choice("Tool class")).toHaveValue("production");
    await expect(colleague.step("Feed")).toContainText("Edge gate");
    await colleague.tab("BOM").click();
    const bom = colleague.page.getByRole("table", { name: "Bill of materials" });
    await expect(bom.getByRole("row", { name: /Cavity insert/ })).toContainText("1.2343, 48 to 52 HRC");
    await expect(bom).toContainText("Ejector guide bush");
    await owner.settled();
    await owner.step("Layout").click();
    await expect(owner.page.getByRole("region", { name: "Cost a part" })).toContainText("For 500,000 parts");

    await owner.step("Estimate").click();
    const table = "name;size;order number;price\nLimit switch;Flat, 5 high;LS-5;41,20\n";
    await owner.page
      .locator("input[accept*=csv]")
      .setInputFiles({ name: "Acme.csv", mimeType: "text/csv", buffer: Buffer.from(table) });
    await expect(bom.getByRole("row", { name: /Limit switch/ })).toContainText(/AcmeLS-5.*41\.20/);
    for (const _ of [1, 2]) await owner.button("Undo").click();
    await expect(colleague.choice("Tool class")).toHaveValue("short");
    await expect(bom).not.toContainText("Limit switch");
    await owner.settled();
  });

  await test.step("a hot tip brings its nozzle, and one undo takes it away", async () => {
    for (const person of [owner, colleague]) await person.step("Feed").click();
    await owner.choice("Kind").selectOption("hot-tip");
    await expect(colleague.step("Feed")).toContainText("Hot tip");
    await expect(colleague.readout("A nozzle grows by")).toHaveText(/^0\.\d+ mm$/);
    await expect(colleague.step("Review")).not.toContainText("error");
    await owner.button("Undo").click();
    await expect(colleague.step("Feed")).toContainText("Direct sprue");
    await owner.settled();
  });

  const cavities = owner.choice("Cavities");
  const proposals = [];
  const answer = async (count) => {
    await expect.poll(() => proposals.length).toBe(count);
    await proposals.at(-1).continue();
  };
  await test.step("a second product is added, dragged, mirrored and removed", async () => {
    const family = (person) => person.page.getByRole("region", { name: "Products in this mould" });
    for (const person of [owner, colleague]) await person.step("Product").click();
    await family(owner)
      .locator("input[type=file]")
      .setInputFiles({ name: "tall-lid.stl", mimeType: "model/stl", buffer: Buffer.from(writeStl(lid(12))) });
    await expect(family(colleague)).toContainText("B: tall-lid.stl");
    await colleague.settled();
    await expect(colleague.step("Layout")).toContainText("2 cavities");
    await expect(colleague.step("Review")).not.toContainText("error");

    await owner.step("Layout").click();
    await owner.settled();
    await owner.button("Drag a cavity").click();
    const { found } = await owner.pixels(PLASTIC);
    const { x, y } = found[found.length >> 2];
    await owner.page.mouse.move(x, y);
    await owner.page.mouse.down();
    await owner.page.mouse.move(x + 14, y + 5, { steps: 2 });
    await owner.page.mouse.up();
    await expect(owner.button("Space them evenly")).toBeVisible();
    await owner.settled();
    await owner.page.keyboard.press("Escape");
    await owner.button("Undo").click();
    await expect(owner.button("Space them evenly")).toBeHidden();

    await owner.step("Product").click();
    await owner.button("Add the other hand of B").click();
    await expect(family(colleague)).toContainText("C: mirrored tall-lid.stl");
    await owner.settled();
    await owner.button("B: tall-lid.stl").click();
    await owner.button("Remove product B").click();
    await expect(family(colleague)).not.toContainText("B: ");
    for (let step = 0; step < 3; step++) await owner.button("Undo").click();
    await expect(colleague.step("Layout")).toContainText("1 cavity");
    await owner.settled();
  });

  await owner.page.route("**/proposal?*", (route) => proposals.push(route));

  await test.step("of two quick choices the last is made, and one undo takes it back", async () => {
    await owner.step("Layout").click();
    await cavities.selectOption("2");
    await expect.poll(() => proposals.length).toBe(1);
    await cavities.selectOption("4");
    await expect(cavities).toHaveValue("4");
    await answer(2);
    await expect(colleague.step("Feed")).toContainText("Edge gate");
    await expect(colleague.step("Layout")).toContainText("4 cavities");
    await colleague.settled();
    await expect(colleague.step("Review")).not.toContainText("error");
    await owner.button("Undo").click();
    await expect(colleague.step("Layout")).toContainText("1 cavity");
    await expect(colleague.step("Feed")).toContainText("Direct sprue");
  });

  await test.step("a tab that closes during a refit leaves the mould as it was", async () => {
    await cavities.selectOption("2");
    await expect.poll(() => proposals.length).toBe(3);
    await expect(owner.readout("Save state")).toHaveText("Saving…");
    await owner.page.close();
    await colleague.settled();
    await expect(colleague.step("Layout")).toContainText("1 cavity");
    await expect(colleague.step("Review")).not.toContainText("error");
  });
});
