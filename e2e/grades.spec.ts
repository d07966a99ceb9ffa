import { expect } from "@playwright/test";
import { SMALL, test } from "./editor.ts";
import { trayStl } from "./products.ts";

test("an owner adds a grade from its data sheet, and a mould keeps its own copy", async ({ arrive }) => {
  const [owner, guest] = [await arrive(), await arrive(SMALL)];
  await owner.signUp("Owner");
  await owner.button(/New mould/).click();
  await guest.page.goto(await owner.share("a view"));
  await owner.page
    .locator("input[type=file][accept*=stl]")
    .first()
    .setInputFiles({ name: "tray.stl", mimeType: "model/stl", buffer: trayStl(50, 70, 14) });
  await owner.choosePlastic();

  await owner.fold("Your grades of plastic");
  await owner.button("Add a grade").click();
  await owner.choice("Family").selectOption("PA66-GF30");
  const dialog = owner.page.getByRole("dialog");
  const sheet = { Name: "Acme <b>A3</b>", "Shrinkage along, %": "0,3", "Melt range, °C": "280-300" };
  for (const [name, text] of Object.entries(sheet)) await dialog.getByLabel(name, { exact: true }).fill(text);
  await owner.button("Save in the library").click();
  await expect(owner.alert("give the shrinkage across the flow")).toBeVisible();
  await owner.field("Shrinkage across, %").fill("1.1");
  await owner.button("Save in the library").click();

  await owner.choice("Plastic").selectOption(sheet.Name);
  await expect(guest.choice("Plastic")).toHaveValue(sheet.Name);
  await expect(guest.field("Shrinkage")).toHaveValue("0.7");
  await expect(guest.page.getByText(/with these of generic PA66-GF30: density, viscosity/)).toBeVisible();

  await owner.button(sheet.Name).click();
  await owner.field("Shrinkage along, %").fill("0.5");
  await owner.button("Save in the library").click();
  await expect(owner.button("Take the library's figures")).toBeVisible();
  await expect(guest.field("Shrinkage")).toHaveValue("0.7");
  await owner.button("Take the library's figures").click();
  await expect(guest.field("Shrinkage")).toHaveValue("0.8");
  await owner.button("Undo").click();
  await owner.asked("accept", () => owner.button(`Remove ${sheet.Name} from the library`).click());
  await expect(owner.button(sheet.Name)).toBeHidden();
  await expect(guest.field("Shrinkage")).toHaveValue("0.7");
  await owner.button("Undo").click();
  await expect(guest.choice("Plastic")).toHaveValue("ABS");
});
