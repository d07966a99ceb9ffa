import { expect } from "@playwright/test";
import { StepFile } from "../../packages/formats/test/step-file.ts";
import { OFFERED, PICKED, pickWith, sighted } from "./pointing.ts";

const END_WALL = [10, -25, 14];
const SIDE_WALL = [20, -15, 18];

const entry = (person, name) => person.page.getByRole("group", { name, exact: true });

/** The colleague has the object, and the mould is built with it and has no complaint of it. Then it is undone. */
async function seenAndUndone(owner, colleague, name, meanwhile = async () => {}) {
  await expect(entry(colleague, name)).toBeVisible();
  await owner.settled();
  await expect(
    owner.page.getByText(new RegExp(`${name}:? .*(lock|followed|left out|nothing|passes|no longer)`)),
  ).toHaveCount(0);
  await meanwhile();
  await owner.button("Undo").click();
  await expect(colleague.page.getByText(name, { exact: true })).toHaveCount(0);
}

async function formedBy(person, at, side) {
  const [x, y] = (await sighted(person))(at);
  // A map that arrives under a pointer at rest is not read until that moves.
  await expect(async () => {
    await person.page.mouse.move(x + 1, y);
    await person.page.mouse.move(x, y);
    await expect(person.readout("Probe")).toContainText(side, { timeout: 2000 });
  }).toPass({ timeout: 60_000 });
}

export async function givenFaces(owner, colleague) {
  const { page } = owner;
  await owner.button("Give faces to the core").click();
  const pixelOf = await sighted(owner);
  await page.mouse.move(...pixelOf(SIDE_WALL));
  await expect.poll(() => owner.count(OFFERED)).toBeGreaterThan(5000);
  for (const count of [1, 0]) {
    await page.mouse.click(...pixelOf(SIDE_WALL));
    await expect(page.getByText(`${count} picked`)).toBeVisible();
  }
  await page.keyboard.press("Enter");
  await expect(owner.alert("Nothing is picked yet")).toBeVisible();
  await owner.button("Dismiss").click();
  await page.keyboard.press("Escape");
  await expect(owner.button("Done")).toHaveCount(0);

  await pickWith(owner, "Give faces to the core", [END_WALL]);
  await seenAndUndone(owner, colleague, "Given faces", async () => {
    await formedBy(owner, END_WALL, "Core");
    await entry(colleague, "Given faces").getByRole("button", { name: "Given faces", exact: true }).click();
    await expect(colleague.button("Pick again")).toBeVisible();
    await expect.poll(() => colleague.count(PICKED)).toBeGreaterThan(30);
  });
}

export async function partingEdges(owner, colleague) {
  await pickWith(owner, "Pick parting edges", [[10, -25, 23]]);
  await seenAndUndone(owner, colleague, "Parting edges", () => formedBy(owner, END_WALL, "Core"));
}

export async function movedShutOff(owner, colleague) {
  await pickWith(owner, "Move a shut-off", [[4, 9, 23]]);
  await expect(colleague.choice("Formed by")).toHaveValue("cavity");
  await seenAndUndone(owner, colleague, "Shut-off", () => formedBy(owner, [4, 12, 22.5], "Cavity"));
}

export async function drawnShutOff(owner, colleague) {
  await pickWith(owner, "Draw a shut-off", [[4, 9, 23]]);
  await seenAndUndone(owner, colleague, "Drawn shut-off", () => formedBy(owner, [4, 12, 23.6], "Cavity"));
}

export async function addedDraft(owner, colleague) {
  await pickWith(owner, "Add draft to faces", [END_WALL, SIDE_WALL]);
  await seenAndUndone(owner, colleague, "Added draft", async () => {
    await formedBy(owner, END_WALL, "Draft 1°");
    await colleague.step("Product").click();
    await expect(colleague.page.getByText(/Draft was added for the mould/)).toBeVisible();
  });
}

export async function surfaceFromStep(owner, colleague) {
  const step = new StepFile();
  const corners = [
    [-60, -60],
    [60, -60],
    [60, 60],
    [-60, 60],
  ];
  step.product("Parting", [step.sheet([corners.map(([x, y]) => [x, y, 2 + y / 25])])]);
  await owner.page
    .getByRole("region", { name: "Changes to the split" })
    .locator("input[type=file]")
    .setInputFiles({ name: "parting.step", mimeType: "model/step", buffer: Buffer.from(String(step)) });
  await seenAndUndone(owner, colleague, "Parting surface", () => formedBy(owner, [20, 0, 0.8], "Core"));
}
