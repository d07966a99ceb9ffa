import { expect } from "@playwright/test";
import { CAVITY_STEEL, FEED_MOVE, SMALL, test } from "./editor.ts";
import { machineOnly } from "./machined.ts";

const FINISHED = (r, g, b) => g - r > 40 && g - b > 20;

test("a toolmaker simulates, edits and downloads programs while a colleague watches", async ({ arrive }) => {
  const [owner, guest] = [await arrive(), await arrive(SMALL)];
  await owner.signUp("Owner");
  await owner.openSample();
  await machineOnly(owner, "cavity-insert", "b-plate", "riser");
  const state = owner.readout("Program state");
  const operation = (person, name) =>
    person.page.getByRole("list", { name: "Operations" }).getByRole("listitem", { name, exact: true });

  await test.step("the cavity's path is drawn, and its stock is cut to a finish", async () => {
    await owner.step("Machining").click();
    await expect(state).toHaveText("Up to date");
    await expect.poll(() => owner.count(FEED_MOVE)).toBeGreaterThan(1000);
    expect(await owner.count(CAVITY_STEEL)).toBeGreaterThan(20_000);
    await owner.button("Simulation").click();
    await expect.poll(() => owner.count(FINISHED)).toBeGreaterThan(5000);
    await owner.page.getByLabel("Progress along the toolpath").fill("0");
    await expect.poll(() => owner.count(FINISHED)).toBeLessThan(200);
    await owner.button("Play").click();
    await expect(owner.readout("Simulated so far")).toHaveText(/oughing\n?[1-9][\d.]* min of /);
    await owner.button("Pause").click();
    await owner.button("Path").click();
  });

  await test.step("a program downloads for any control, with its sheet", async () => {
    await owner.choice("Control").selectOption("Heidenhain Klartext");
    const { name, text } = await owner.download("Download G-code");
    expect([name, text.slice(0, 28)]).toEqual(["cavity-insert.h", "0 BEGIN PGM cavity-insert MM"]);
    expect((await owner.download("Sheet")).text).toMatch(/Origin.*Stock.*Tools.*Operations/s);
    await owner.choice("Control").selectOption("GRBL");
    expect((await owner.download("Download G-code")).name).toBe("cavity-insert.zip");
  });

  await test.step("a drill too short for its holes fails the program for both, until it is undone", async () => {
    await machineOnly(owner, "b-plate", "riser");
    await guest.page.goto(await owner.share("a view"));
    await guest.step("Machining").click();
    for (const person of [guest, owner]) await person.choice("Part").selectOption("Riser");
    await expect(state).toHaveText("Up to date");
    await operation(owner, "Drilling")
      .getByRole("button", { name: /^Drilling/ })
      .click();
    await owner.choice("Past the reach").selectOption("Go on");
    await owner.fold("Cutter library");
    await owner
      .button(/^Edit the .* drill/)
      .first()
      .click();
    await owner.type("Reach", "20");
    await expect(guest.readout("Program state")).toHaveText("Failed its verification");
    await expect(
      owner.page.getByRole("complementary").getByText(/the holder of the .* drill hits steel/),
    ).toBeVisible();
    await expect(owner.button("Download G-code")).toBeDisabled();
    await owner.button("Undo").click();
    await expect(guest.readout("Program state")).toHaveText("Up to date");
  });

  await test.step("a cutter of one's own takes a shank, and a tap a short chamfer", async () => {
    const cutter = (name) => owner.page.getByRole("region", { name });
    await owner.menu("Add a cutter", "Tap");
    await owner.type("Chamfer, pitches", "1.5");
    await expect(cutter(/bottoming tap/)).toBeVisible();
    await owner.type("Shank Ø", "0.5");
    await expect(owner.alert(/at least [\d.]+ mm, not 0.5 mm/)).toBeVisible();
    await owner.type("Shank Ø", "20");
    await expect(cutter(/drill on a Ø20 shank/).getByRole("textbox", { name: "Tip to shank" })).toBeEditable();
    for (const _ of ["shank", "chamfer", "tap"]) await owner.button("Undo").click();
  });

  await test.step("a steel that the catalogue lacks has no program until it is described", async () => {
    const unprogrammed = guest.page.getByText(/With no program: .*Riser/);
    await expect(unprogrammed).toHaveCount(0);
    await owner.row("Riser").click();
    await owner.choice("Material").selectOption("Another…");
    await owner.type("Its name", "1.2738");
    await expect(unprogrammed).toBeVisible();
    await owner.choice("Cuts like").selectOption("Alloy steel");
    await expect(guest.readout("Program state")).toHaveText("Up to date");
    await owner.button("Undo").click();
    await expect(owner.choice("Cuts like")).toHaveValue("");
    await owner.button("Undo").click();
  });

  await test.step("a part that an open error names has no G-code", async () => {
    await owner.type("Width", "80");
    await expect(guest.readout("Program state")).toHaveText(/^Withheld\. The part has an open error.*Riser/);
    await expect(guest.button("Download G-code")).toBeDisabled();
    await owner.button("Undo").click();
    await owner.step("Machining").click();
  });

  await test.step("a deleted operation comes back with the plan, and a picked face becomes a check surface", async () => {
    await owner.choice("Part").selectOption("B plate");
    await operation(owner, "Profile")
      .getByRole("button", { name: /^Profile/ })
      .click();
    await owner.button("Delete the operation").click();
    await expect(operation(owner, "Profile")).toHaveCount(0);
    await owner.button("Plan this part").click();
    await operation(owner, "Profile")
      .getByRole("button", { name: /^Profile/ })
      .click();
    await owner.button("Pick check surfaces").click();
    await owner.canvas.click();
    await expect(owner.field("Check surfaces")).toHaveValue("S1");
    await owner.type("Check surfaces", "S1 and S2");
    await expect(owner.alert(/no surface or product face called "S2"/)).toBeVisible();
    await owner.type("Check surfaces", "not s1");
    await expect(operation(owner, "Profile")).toContainText("Nothing to cut");
  });
});
