import { expect } from "@playwright/test";
import { setField } from "@toolroom/document";
import { boxFaces } from "../packages/formats/test/files.ts";
import { StepFile } from "../packages/formats/test/step-file.ts";
import { bareClient } from "./bench.ts";
import { Person, SMALL, test } from "./editor.ts";
import { trayStl } from "./products.ts";

const TO_THE_CAVITY = (r: number, g: number, b: number) => g - r > 40 && g - b > 40;
const BAD_EDGE = (r: number, g: number, b: number) => r > 180 && g < 70 && b < 70;

/** The tray's text with each vertex changed. */
const moved = (stl: Buffer, change: (point: number[]) => number[]) =>
  String(stl).replace(/vertex (.*)/g, (_, point: string) => `vertex ${change(point.split(" ").map(Number)).join(" ")}`);

const choose = ({ page }: Person, name: string, text: string) =>
  page
    .locator("button:not(:has-text('Add a product')) + input[type=file][accept*=stl]")
    .first()
    .setInputFiles({ name, mimeType: "model/stl", buffer: Buffer.from(text) });

const pull = ({ page }: Person) => page.getByRole("combobox", { name: "Pull direction" });

class DialogReader extends Person {
  override get canvas() {
    return this.page.getByRole("dialog").locator("canvas");
  }
}

test("a product is imported, analysed and revised while a second person watches", async ({ arrive }) => {
  const [owner, guest] = [await arrive(), await arrive(SMALL)];
  const tray = trayStl(50, 70, 14);
  await owner.signUp("Owner");
  await owner.button(/New mould/).click();
  await guest.page.goto(await owner.share("a view"));

  await test.step("an open mesh is refused, with its bad edges drawn", async () => {
    await choose(owner, "open.stl", String(tray).replace(/(facet normal.*?endfacet\n){2}/s, ""));
    const dialog = owner.page.getByRole("dialog");
    await expect(dialog).toContainText("4 edges");
    const picture = new DialogReader(owner.page, owner.url);
    await expect.poll(() => picture.count(BAD_EDGE)).toBeGreaterThan(300);
    await owner.button("Close").click();
    await expect(owner.button("Undo")).toBeDisabled();
  });

  await test.step("a STEP file with no unit is read in the one that is chosen", async () => {
    const file = new StepFile("none");
    file.product("Lid", [file.solid(boxFaces([1, 2, 3]))]);
    await choose(owner, "lid.step", String(file));
    await owner.page.getByRole("dialog").getByRole("button", { name: "Centimetres" }).click();
    await expect(owner.button("Continue")).toBeDisabled();
    await owner.choosePlastic("POM");
    await expect(guest.choice("Plastic")).toHaveValue("POM");
    await expect(guest.readout("Size")).toHaveText("10 × 20 × 30 mm");
    await owner.button("Undo").click();
    await expect(guest.readout("Size")).toBeHidden();
  });

  await test.step("overlapping shells are united, in a project from before that once the file is read again", async () => {
    const shells = tray + moved(trayStl(10, 10, 6), ([x, y, z]) => [x, y - 5, z]);
    await choose(owner, "ribbed.stl", shells.replace("endsolid tray\nsolid tray\n", ""));
    await owner.choosePlastic();
    await expect(guest.readout("Size")).toHaveText("50 × 19 × 70 mm");
    await expect(owner.button("Read the file again")).toHaveCount(0);
    const doc = await bareClient(owner, owner.projectId);
    setField(doc, "product", "bodies", null);
    await expect(guest.readout("Size")).toHaveText("50 × 14 × 70 mm");
    doc.destroy();
    await owner.button("Read the file again").click();
    await expect(guest.readout("Size")).toHaveText("50 × 19 × 70 mm");
    await expect(guest.readout("Repairs")).toContainText(/united/i);
    for (const _ of ["reading", "file"]) await owner.button("Undo").click();
    await expect(guest.readout("Size")).toBeHidden();
  });

  await test.step("a file in inches is asked about, and one of its bodies chosen", async () => {
    const beside = moved(trayStl(60, 80, 20), ([x, y, z]) => [x + 100, y, z]);
    await choose(
      owner,
      "trays.stl",
      moved(Buffer.from(tray + beside), (point) => point.map((mm) => mm / 25.4)),
    );
    await owner.answer(/\(1\)/, /\(2\)/, /^ABS /);
    await expect(owner.alert("bodies 1, 2 make 2 separate pieces")).toBeVisible();
    await owner.audit();
    await owner.answer(/\(1\)/);
    await owner.button("Inches: 60 × 20 × 80 mm").click();
    await owner.button("Choose the bodies").click();
    await owner.answer(/60 × 20 × 80 mm/, /50 × 14 × 70 mm/);
    await owner.page.getByLabel("A new product").click();
    await owner.choosePlastic();
    await expect(guest.readout("Size")).toHaveText("50 × 14 × 70 mm");
    await expect(guest.readout("Projected area")).toHaveText("35 cm²");
    await owner.button("Undo").click();
    await expect(guest.readout("Size")).toHaveText("60 × 20 × 80 mm");
    await owner.button("Redo").click();
    await expect(owner.readout("Size")).toHaveText("50 × 14 × 70 mm");
  });

  await test.step("the report follows the plastic, and a map reads the wall under the pointer", async () => {
    const thin = guest.page.getByRole("button", { name: /Thin walls/ });
    await expect(thin).toContainText("green");
    await owner.page.getByRole("combobox", { name: "Plastic" }).selectOption("TPU");
    await expect(thin).toHaveAttribute("title", /the 2 mm that TPU needs/);
    await owner.button("Undo").click();
    await owner.button("Draft").click();
    await expect(owner.page.getByRole("region", { name: "Legend" })).toContainText("1° and up, cavity");
    await owner.menu("Views", "Top");
    await expect.poll(() => owner.count(TO_THE_CAVITY)).toBeGreaterThan(20_000);
    await owner.clickOn(TO_THE_CAVITY);
    await expect(owner.readout("Probe")).toHaveText(/^Wall 2 mm · Draft 90°\s+Cavity/);
  });

  await test.step("a picked face becomes the pull", async () => {
    for (const person of [owner, guest]) await person.step("Parting").click();
    await expect(owner.page.getByRole("radio", { name: "−Y straight pull" })).toBeChecked();
    await owner.button("Pick a face").click();
    await owner.menu("Views", "Right");
    await owner.clickOn(TO_THE_CAVITY);
    // The wall leans by 1 in 14.
    await expect(pull(guest)).toHaveValue(/^−?1, −0\.07, 0$/);
    await owner.button("Undo").click();
    await expect(pull(guest)).toHaveValue("auto");
  });

  await test.step("a revision keeps the mould, and says what no longer fits", async () => {
    await owner.button("Design this mould").click();
    await expect(owner.row("Cavity insert")).toBeVisible();
    await owner.settled();
    for (const person of [owner, guest]) await person.step("Product").click();
    await choose(
      owner,
      "shorter.stl",
      moved(tray, ([x, y, z]) => [x, y, z > 0 ? z - 20 : z]),
    );
    const report = guest.page.getByRole("region", { name: "Revision" });
    await expect(report).toContainText("It keeps the pull and the place.");
    await expect(report).toContainText(/Ejector pin \d+ is not under the product/);
    await owner.button("Undo").click();
    await expect(report).toBeHidden();
    await expect(guest.readout("Size")).toHaveText("50 × 14 × 70 mm");
  });

  await test.step("a different part is asked about, and as a new product gets its own plastic and a fitted mould", async () => {
    const other = String(trayStl(36, 44, 22));
    await choose(owner, "other.stl", other);
    await expect(owner.page.getByRole("dialog")).toContainText(/only \d+ % of the surface of trays.stl/);
    await owner.page.keyboard.press("Escape");
    await expect(owner.readout("Name")).toHaveText("trays.stl");
    await choose(owner, "other.stl", other);
    await owner.answer("A new product", /^PP /);
    await expect(guest.readout("Size")).toHaveText("36 × 22 × 44 mm");
    await expect(guest.choice("Plastic")).toHaveValue("PP");
    await owner.settled();
    await expect(owner.page.getByText(/is not under the product/)).toHaveCount(0);
    await owner.button("Undo").click();
    await expect(guest.readout("Size")).toHaveText("50 × 14 × 70 mm");
    await expect(guest.choice("Plastic")).toHaveValue("ABS");
  });
});
