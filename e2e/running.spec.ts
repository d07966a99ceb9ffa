import { expect } from "@playwright/test";
import { PLASTIC, SMALL, test } from "./editor.ts";

test("a mould is opened, fitted to a press and priced, and two edits that conflict are told to both", async ({
  arrive,
}) => {
  const owner = await arrive();
  const guest = await arrive(SMALL);
  await owner.signUp("Ann");
  await owner.openSample();
  const apart = await guest.slowLine();
  await guest.page.goto(await owner.share("an edit"));
  await guest.settled();

  await test.step("the opening is scrubbed and played", async () => {
    const stage = owner.readout("Stage of the opening");
    const scrubber = owner.page.getByRole("slider", { name: "Progress of the opening" });
    await owner.button("Motion").click();
    await expect(stage).toHaveText("Closed");
    const hidden = await owner.count(PLASTIC);
    await scrubber.fill("0.78");
    await expect(stage).toHaveText("The products come free");
    await expect.poll(() => owner.count(PLASTIC)).toBeGreaterThan(hidden + 200);
    await owner.button("Play the opening").click();
    await expect(scrubber).toHaveValue("1");
    await owner.button("Open").click();
  });

  await test.step("too small a press is an error for both, which is waived until it gets worse", async () => {
    await owner.step("Press").click();
    await owner.fold("Define your own press");
    await owner.type("Clamp force, t", "10");
    const finding = (person) => person.button(/of clamp force, and the press has/);
    await finding(guest).click();
    await expect(guest.step("Press")).toHaveAttribute("aria-current", "step");
    await guest.page
      .getByRole("listitem")
      .filter({ has: finding(guest) })
      .getByRole("button", { name: "Waive", exact: true })
      .click();
    await guest.type("Reason for waiving", "<b>Trial</b> shots only");
    await expect(finding(owner)).toContainText(/Waived by .*: <b>Trial<\/b> shots only/);
    await expect(owner.step("Review")).not.toContainText("error");
    await owner.type("Clamp force, t", "5");
    await expect(finding(guest)).toContainText("It has changed since");
    await owner.choice("Press").selectOption("Generic 90 t");
    await expect(guest.step("Press")).toContainText("Generic 90 t");
    await owner.button("Undo").click();
    await expect(guest.step("Press")).toContainText("changed");
    await guest.button(/^Use Generic/).click();
    await expect(finding(owner)).toHaveCount(0);
  });

  await test.step("a rate and a limit take effect for both", async () => {
    const total = await guest.step("Estimate").innerText();
    await owner.step("Estimate").click();
    await owner.type("Machine hour", "200");
    await expect(guest.step("Estimate")).not.toHaveText(total, { useInnerText: true });
    await owner.step("Review").click();
    await owner.fold("Limits of the checks");
    await owner.type("Steel behind an insert", "60");
    await expect(guest.button(/of steel behind Cavity insert/)).toBeVisible();
    await owner.button("Undo").click();
    await expect(guest.button(/of steel behind/)).toHaveCount(0);
  });

  await test.step("a longer screw and a thinner plate are each fine, and conflict", async () => {
    for (const person of [owner, guest]) await person.settled();
    await owner.row("Ring screw").click();
    await apart(async () => {
      await guest.row("Top clamp plate").click();
      await guest.type("Thickness", "20");
      await owner.type("Length", "25");
      await owner.settled();
      await expect(owner.step("Review")).not.toContainText("error");
    });
    await expect(guest.alert(/Your edit conflicts with one that Ann made/)).toBeVisible();
    await expect(owner.alert(/Your edit conflicts/)).toContainText("Ring screw");
    await owner.button("Undo").click();
    for (const person of [owner, guest]) await expect(person.alert(/conflicts/)).toHaveCount(0);
  });
});
