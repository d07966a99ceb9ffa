import { expect } from "@playwright/test";
import { pickWith } from "./pointing.ts";

/** The end wall has no undercut, so the slide is there only because it is asked for. */
export async function sideAction(owner, colleague) {
  const group = (person, name) => person.page.getByRole("group", { name, exact: true });
  const undone = async (gone) => {
    await owner.button("Undo").click();
    await expect(gone).toHaveCount(0);
  };
  await pickWith(owner, "Give faces to a slide", [[10, -25, 14]]);
  await expect(group(colleague, "Slide 2 head")).toBeVisible();
  await owner.settled();

  await group(owner, "Side action").getByLabel("Moved by").selectOption("cam");
  const delay = group(colleague, "Slide 2 head").getByLabel("Opening before it draws");
  await expect(delay).toBeVisible();
  await owner.settled();
  await expect(owner.page.getByText(/no such slide/)).toHaveCount(0);

  await owner.asked("accept", () => owner.button("Remove Slide 2 head").click());
  await expect(group(colleague, "Slide 2 head")).toHaveCount(0);
  await owner.button("Undo").click();
  await expect(delay).toBeVisible();
  await undone(delay);
  await undone(group(colleague, "Slide 2 head"));
  await expect(group(colleague, "Side action")).toHaveCount(0);
}
