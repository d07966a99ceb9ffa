import { expect } from "@playwright/test";
import { PLASTIC, test } from "./editor.ts";

const HANDLE = (r, g, b) => r < 50 && g > 95 && g < 125 && b > 240;
const INK = (r, g, b) => r + g + b < 420;

const PROGRAM = `define dish
parameter length = 30
tolerance 0.2
plane xz(0)
foot = point(length, 0 * length)
waist = point(length - 8, 12)
top = point(0 * length, length / 2)
bowl = revolve(spline(foot, waist, top, vector(-1, 0)), line(top, vector(0, 0, 1)))
product thicken(bowl, 2)
end
`;

test("two people describe a product together, by typing and in the view", async ({ arrive }) => {
  const [ann, bob] = [await arrive(), await arrive()];
  const code = ({ page }) => page.getByRole("textbox", { name: "Shape program" });
  const ran = (person) => expect(person.readout("Program state")).toHaveText("Up to date");

  await test.step("a dropped program is the product, and its parameter the project's", async () => {
    await ann.signUp("Ann");
    await ann.button(/New mould/).click();
    await expect(ann.button("Or describe it from its drawing")).toBeVisible();
    await ann.page
      .locator("input[type=file]")
      .setInputFiles({ name: "dish.shape", mimeType: "text/plain", buffer: Buffer.from(PROGRAM) });
    await expect(ann.readout("Size")).toHaveText(/^60 × 60 × 15/);
    await ann.type("length", "40");
    await expect(ann.readout("Size")).toHaveText(/^80 × 80 × 20/);
  });

  await test.step("a download has the project's values, a sample asks first, and a bad value keeps the shape", async () => {
    expect((await ann.download("Download the program")).text).toBe(PROGRAM.replace("length = 30", "length = 40"));
    const question = await ann.asked("dismiss", () => ann.menu("Samples", "Sphere"));
    expect(question).toBe("Replace the program and its parameters with sphere.shape?");
    await expect(code(ann)).toContainText("define dish");

    await ann.button("Back to the mould").click();
    await expect(ann.readout("Volume")).toBeVisible();
    await expect(ann.readout("Size")).toHaveText(/^80 × 80 × 20/);
    await ann.button("Open the shape program").click();
    await ann.type("length", "0");
    await ann.button("Back to the mould").click();
    await expect(ann.page.getByText(/the last values that it ran with/).first()).toBeVisible();
    await expect(ann.readout("Size")).toHaveText(/^80 × 80 × 20/);
    await ann.button("Undo").click();
    await ann.button("Open the shape program").click();
    await ran(ann);
  });

  await test.step("a click on a surface finds its line; a drag edits the text, and is one undo step", async () => {
    await ann.menu("Views", "Front");
    await ann.clickOn(PLASTIC, { dx: -60 });
    await expect(ann.page.locator(".cm-activeLine")).toContainText("bowl = revolve");
    await code(ann).press("Control+Home");

    const { middle } = await ann.pixels(HANDLE);
    await ann.page.mouse.move(middle.x, middle.y);
    await ann.page.mouse.down();
    await ann.page.mouse.move(middle.x + 12, middle.y + 12, { steps: 3 });
    await ann.page.mouse.up();
    await expect(code(ann)).toContainText(/waist = point\(length - [4-7](\.5)?, (9|10|11)(\.5)?\)/);
    await ann.button("Undo").click();
    await expect(code(ann)).toContainText("waist = point(length - 8, 12)");
  });

  await test.step("a curve drawn in the view is written into the text", async () => {
    const box = await ann.canvas.boundingBox();
    await ann.button("Arc").click();
    await ann.choice("Plane").selectOption("XZ at Y");
    for (const [x, y] of [
      [0.3, 0.35],
      [0.5, 0.3],
      [0.7, 0.35],
    ])
      await ann.page.mouse.click(box.x + x * box.width, box.y + y * box.height);
    await expect(code(ann)).toContainText(
      /plane xz\(0\)\s*curve1 = arc\(point\(-\d+, \d+\), point\(0, \d+\), point\(\d+, \d+\)\)/,
    );
    await ran(ann);
  });

  await test.step("a broken text has its fault marked, and the last good shape stays, also for one who comes later", async () => {
    await code(ann).press("Control+Home");
    await ann.page.keyboard.press("End");
    await ann.page.keyboard.type("\nprint curve_l");
    await ann.page.getByRole("option", { name: /^curve_length/ }).click();
    await expect(ann.readout("Program state")).toContainText(/Line 2, column 9: Neither .* named "curve_length"/);
    await expect(ann.page.locator(".cm-lintRange-error")).toHaveText("curve_length");

    await bob.page.goto(await ann.share("an edit"));
    await bob.step("Product").click();
    await expect(bob.page.getByText(/dish.shape: line 2, column 9/).first()).toBeVisible();
    await expect(bob.readout("Size")).toHaveText(/^80 × 80 × 20/);
    await bob.button("Open the shape program").click();
    await expect(bob.readout("Program state")).toContainText("The last good shape is shown");
    await expect(bob.page.locator(".cm-ySelectionInfo")).toHaveText("Ann");

    await bob.page.locator(".cm-line", { hasText: "print" }).click();
    await bob.page.keyboard.press("End");
    await bob.page.keyboard.type("(circle(point(0, 0), 5))");
    await expect(ann.page.getByRole("region", { name: "Printed" })).toContainText("= 31.4159");
    await bob.page.close();
  });

  await test.step("renaming the parameter renames it in the text", async () => {
    await ann.button("Back to the mould").click();
    await ann.tab("Expressions").click();
    await ann.type("Rename length", "radius");
    await expect(ann.readout("Save state")).toHaveText("Saved");
  });

  await test.step("the product can be drawn in lines, and in parallel", async () => {
    const drawn = async (style) => {
      await ann.choice("Drawn as").selectOption(style);
      await ann.page.evaluate(() => new Promise((drawn) => requestAnimationFrame(() => requestAnimationFrame(drawn))));
      return ann.count(INK);
    };
    await ann.button("Parallel").click();
    const hidden = await drawn("Hidden-line");
    expect(await ann.count(PLASTIC)).toBe(0);
    expect(await drawn("Wireframe")).toBeGreaterThan(hidden);
    await drawn("Cross-sections");
    expect(await ann.count(PLASTIC)).toBeGreaterThan(200);

    await ann.button("Open the shape program").click();
    await expect(code(ann)).toContainText("waist = point(radius - 8, 12)");
    await expect(ann.readout("Size")).toHaveText(/^80 × 80 × 20/);
  });

  await test.step("its plastic is asked for before a mould is designed", async () => {
    await ann.button("Back to the mould").click();
    await expect(ann.step("Product")).not.toContainText("ABS");
    await ann.button("Design this mould").first().click();
    await expect(ann.button("Continue")).toBeDisabled();
    await ann.choosePlastic("PP");
    await expect(ann.row("Cavity insert")).toBeAttached();
    await ann.step("Product").click();
    await expect(ann.field("Shrinkage")).toHaveValue("1.6");
  });
});
