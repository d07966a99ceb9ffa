import { expect } from "@playwright/test";
import { CLAMP_TOP, test } from "./editor.ts";

const OWN_STEEL = (r, g, b) => r - g > 25 && b - g > 12 && r > b;
const OWN_TOP = (r, g, b) => OWN_STEEL(r, g, b) && r > 175;
const OVERLAP = (r, g, b) => r > 190 && g < 90 && b < 90;

test("a designer builds on a bare base with own parts, mates and patterns, and a colleague sees it", async ({
  arrive,
}) => {
  const [owner, guest] = [await arrive(), await arrive()];
  const { page } = owner;
  await owner.signUp("Owner");
  await owner.button(/New mould/).click();
  await owner.button("Or start from a bare mould base").click();
  await owner.settled();
  const apart = await guest.slowLine();
  await guest.page.goto(await owner.share("an edit"));
  await owner.button("Closed").click();

  await test.step("an own part is made from form features", async () => {
    await owner.menu("Add", "Own part");
    await owner.type("Name", "Strap");
    await expect(guest.button(/Strap has no geometry yet/)).toBeVisible();
    await owner.menu("Add a form feature", "Block");
    await owner.type("Length", "base::length / 5");
    await owner.row("Strap").click();
    await owner.menu("Add a form feature", "Counterbore");
    await owner.fold("Fits");
    await owner.button("Add a fit").click();
    await expect(page.getByText("9 H7/g6: hole +15/0, shaft −5/−14; clearance fit, play +5 to +29 µm")).toBeVisible();
    await guest.row("Strap").click();
    // 40 × 60 × 20, less Ø15 × 9 and Ø9 × 11.
    await expect(guest.readout("Volume")).toHaveText(/^45\.7\d cm³/);
    await guest.page.keyboard.press("Escape");
  });

  await test.step("two picked faces are mated, and the part is dragged in what is left, up to a limit", async () => {
    await page.keyboard.press("Escape");
    await owner.menu("Views", "Iso");
    await owner.button("Mate").click();
    await expect.poll(() => owner.count(OWN_TOP)).toBeGreaterThan(100);
    await owner.clickOn(OWN_TOP, { dx: -14 });
    await owner.clickOn(CLAMP_TOP);
    await expect(page.getByText("top against the top of Top clamp plate")).toBeVisible();
    await expect(page.getByText("Free to slide along X, Y and to turn about Z.")).toBeVisible();
    await owner.type("X", "0");
    await owner.fold("Limits");
    await owner.button("Add a limit").click();

    await page.keyboard.press("Escape");
    await owner.button("Drag").click();
    await expect.poll(() => owner.count(OWN_TOP)).toBeGreaterThan(100);
    const { middle } = await owner.pixels(OWN_TOP);
    await page.mouse.move(middle.x - 14, middle.y);
    await page.mouse.down();
    await page.mouse.move(middle.x - 14, middle.y + 50, { steps: 3 });
    await page.mouse.up();
    await owner.button("Done").click();
    await guest.row("Strap").click();
    await expect(guest.readout("Position")).toHaveText(/^10, -?[\d.]+, 95\.5$/);
    await owner.button("Undo").click();
    await expect(guest.readout("Position")).toHaveText("0, 0, 95.5");
  });

  await test.step("a pattern repeats it, and a collision is shown", async () => {
    await owner.menu("Add", "Circular pattern");
    await expect(page.getByRole("img", { name: "Diagram of Circular pattern" })).toContainText("radius 30");
    await expect(guest.button(/Strap \d runs into Strap \d/).first()).toBeVisible();
    await expect.poll(() => guest.count(OVERLAP)).toBeGreaterThan(100);
    await page.getByText("radius 30").click();
    await page.keyboard.type("gp_dis_x / 2\n");
    await expect(guest.step("Review")).toContainText("No faults found");
    await owner.tab("Expressions").click();
    await page.getByRole("searchbox").fill("gp_dis_x");
    await expect(page.getByRole("row", { name: /gp_dis_x 194/ })).toContainText("Circular pattern");
    await owner.tab("Checks").click();
  });

  await test.step("a row is dragged into a sub-assembly, and given an attribute", async () => {
    await owner.button("Collapse Fixed half").click();
    await owner.button("Collapse Moving half").click();
    await owner.row("Strap").dragTo(owner.row("Fixed half"));
    await expect(guest.choice("Part of")).toHaveValue("fixed-half");
    await guest.fold("Attributes");
    await guest.type("New attribute", "purpose");
    await guest.type("purpose", "Holds the hoses");
    await owner.button("Expand Fixed half").click();
    await owner.row("Strap").click();
    await expect(owner.field("purpose")).toHaveValue("Holds the hoses");
  });

  await test.step("one changes the base's type as the other changes its size, and it is fitted to both", async () => {
    for (const person of [owner, guest]) await person.step("Base").click();
    await guest.settled();
    await apart(async () => {
      await owner.choice("Type").selectOption("two-plate-support");
      await guest.choice("Size").selectOption("3040");
      await expect(owner.field("Support plate")).toBeVisible();
      await expect(guest.step("Base")).toContainText("300 × 400");
    });
    await expect(guest.row("Support plate")).toBeAttached();
    // A new type keeps the old size, and either size may win. The support plate's thickness goes with it.
    const fitted = async (person) =>
      `${await person.choice("Size").inputValue()} ${await person.field("Support plate").inputValue()}`;
    await expect.poll(async () => `${await fitted(owner)}, ${await fitted(guest)}`).toMatch(/^(2530 35|3040 45), \1$/);
    for (const person of [owner, guest]) {
      await person.settled();
      await expect(person.step("Review")).toContainText("No faults found");
    }
  });

  await test.step("the base is saved, starts another mould, and is removed after a question", async () => {
    await owner.type("Support plate", "55");
    await owner.fold("Your library");
    await owner.type("Save this base as", "Strapped");
    await expect(owner.button("Remove Strapped from the library")).toBeVisible();

    await page.getByRole("link", { name: "All moulds" }).click();
    await owner.button(/New mould/).click();
    await owner.button("Or start from a bare mould base").click();
    await owner.step("Base").click();
    await owner.choice("Supplier").selectOption("team");
    await expect(owner.field("Support plate")).toHaveValue("55");
    await expect(owner.row("Strap")).toContainText("×6");
    const remove = owner.button("Remove Strapped from the library");
    expect(await owner.asked("accept", () => remove.click())).toMatch(/^Remove Strapped .* cannot be undone/);
    await expect(remove).toHaveCount(0);
    await expect(owner.field("Support plate")).toHaveValue("55");
  });
});
