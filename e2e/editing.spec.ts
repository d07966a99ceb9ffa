import { expect } from "@playwright/test";
import { PLASTIC, SMALL, test } from "./editor.ts";

test("parameters, pins and the base are edited in place, and a view link only watches", async ({ arrive }) => {
  const owner = await arrive();
  const viewer = await arrive(SMALL);
  await owner.signUp("Owner");
  await owner.openSample();
  await viewer.page.goto(await owner.share("a view"));
  await viewer.settled();

  await test.step("a parameter drives a plate and survives its renaming", async () => {
    await owner.tab("Expressions").click();
    await owner.type("New parameter", "spare");
    await owner.type("spare", "12,5");
    await owner.row("A plate").click();
    await owner.type("Thickness", "70 + spare");
    await owner.type("Rename spare", "extra");
    await viewer.row("A plate").click();
    await expect(viewer.field("Thickness")).toHaveValue("82.5");
    await expect(viewer.page.getByText("= 70 + extra")).toBeVisible();
    await expect(viewer.field("Thickness")).not.toBeEditable();
    await owner.tab("Checks").click();
  });

  await test.step("another base keeps a person's value", async () => {
    await owner.step("Base").click();
    await owner.page.getByRole("combobox", { name: "Size" }).selectOption("2535");
    await expect(viewer.step("Base")).toContainText("250 × 350");
    await expect(viewer.field("Thickness")).toHaveValue("82.5");
  });

  await test.step("an impossible size is reported on its part, and a click selects it", async () => {
    await owner.type("B plate", "20");
    await viewer.button(/B plate is cut through by Core insert/).click();
    await expect(viewer.row("B plate")).toHaveAttribute("aria-selected", "true");
    await owner.button("Reset B plate").click();
    await expect(viewer.step("Review")).toContainText("No faults found");
  });

  await test.step("a pin is added by a click on the product, and deleted", async () => {
    const pins = await owner.page.getByRole("treeitem", { name: /^Ejector pin/ }).count();
    await owner.settled();
    await owner.step("Ejection").click();
    await owner.button("Add a pin").click();
    await owner.clickOn(PLASTIC);
    await expect(viewer.step("Ejection")).toContainText(`${pins + 1} pins`);
    await owner.type("X", "200");
    await expect(viewer.button(/is not under the product/)).toBeVisible();
    await owner.button("Delete").click();
    await expect(viewer.step("Ejection")).toContainText(`${pins} pins`);
  });

  await test.step("a base that would lose that pin is not saved unasked", async () => {
    await owner.button("Undo").click();
    await owner.step("Base").click();
    await owner.fold("Your library");
    const question = await owner.asked("dismiss", () => owner.type("Save this base as", "Pinned"));
    expect(question).toMatch(/^A base cannot keep .*: Ejector pin.*\. Save it without\?$/);
    await owner.button("Redo").click();
    await expect(owner.button("Remove Pinned from the library")).toHaveCount(0);
  });

  await test.step("ejectors and eye bolts are resized and removed in the Ejection step, and the estimates follow", async () => {
    await owner.step("Ejection").click();
    await viewer.step("Ejection").click();
    const sag = await viewer.readout("Plate deflection").textContent();
    await owner.choice("Size of Eye bolt").selectOption("M8");
    await owner.button("Key Ejector pin 1").click();
    const pillar = await owner
      .button(/^Support pillar \d+$/)
      .last()
      .textContent();
    await owner.button(`Remove ${pillar}`).click();
    await expect(viewer.choice("Size of Eye bolt")).toHaveValue("M8");
    await expect(viewer.button(/Eye bolt is rated for 140 kg/)).toBeVisible();
    await expect(viewer.readout("Plate deflection")).not.toHaveText(sag);
    await expect(viewer.row(`${pillar} screw`)).toHaveCount(0);
    await owner.button("Undo").click();
    await expect(viewer.readout("Plate deflection")).toHaveText(sag);
  });

  await test.step("a screw's pockets give the depth of its full thread", async () => {
    await owner.row("Ring screw").click();
    await owner.fold("Pockets");
    await expect(owner.page.getByRole("group", { name: "Pockets" })).toContainText(
      /Thread M6, [\d.]+ mm deep, drilled Ø5/,
    );
  });

  await test.step("a name stays text", async () => {
    await owner.row("Riser").click();
    await owner.type("Name", "<b>x</b>");
    await expect(viewer.row("<b>x</b>")).toContainText("<b>x</b>");
  });

  await test.step("a revoked link is shut out at once", async () => {
    await owner.button("Share").click();
    await owner.button("Revoke").click();
    await expect(viewer.readout("Save state")).toHaveText("Access has ended");
    await viewer.page.reload();
    await expect(viewer.page.getByRole("link", { name: "Go to Toolroom" })).toBeVisible();
  });
});
