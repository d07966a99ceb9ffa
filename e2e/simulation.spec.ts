import { expect } from "@playwright/test";
import { decodeStudy } from "../packages/model/src/index.ts";
import { SMALL, test } from "./editor.ts";

/** The greens and yellows of a scale's upper half. */
const LATE = (r, g, b) => g - b > 60 && g >= 0.85 * r;

test("a mould is simulated for everyone in the room, again after an edit that matters, and compared", async ({
  arrive,
}) => {
  const owner = await arrive();
  const guest = await arrive(SMALL);
  await owner.signUp("Ann");
  await owner.openSample();
  await guest.page.goto(await owner.share("an edit"));
  await guest.settled();
  const root = `${owner.url}/api/projects/${owner.projectId}`;
  const state = (person) => person.readout("Simulation state");
  const legend = owner.page.getByRole("region", { name: "Legend" });
  const figure = (person, name) =>
    person.page.getByRole("table", { name: "Figures" }).getByRole("row", { name }).getByRole("cell");
  let pressure = "";

  await test.step("opening the step runs it, and the second person has the same result", async () => {
    await expect(guest.step("Simulation")).toContainText("Not yet run");
    await owner.step("Simulation").click();
    await expect(legend).toContainText("Fill time, s");
    await expect(guest.step("Simulation")).toContainText("Up to date", { timeout: 180_000 });
    await guest.step("Simulation").click();
    await guest.button("Close the map").click();
    for (const person of [owner, guest]) await expect(figure(person, "Cycle")).toHaveText(/^[\d.]+$/);
    pressure = await figure(owner, "Peak pressure").innerText();
    await expect(figure(guest, "Peak pressure")).toHaveText(pressure);
    await expect(
      owner.page.getByRole("img", { name: `Pressure through the shot, rising to ${pressure}` }),
    ).toBeVisible();
    await expect(owner.page.getByRole("table", { name: "Circuits" })).toContainText("1, cavity");
    await owner.page.request.post(`${root}/versions`, { data: { name: "Usual melt" } });
  });

  await test.step("the filling is scrubbed, and a map is probed with the pointer and the keys", async () => {
    const { count, middle } = await owner.pixels(LATE);
    await owner.page.getByRole("slider", { name: "Progress of the filling" }).fill("0.3");
    await expect.poll(() => owner.count(LATE)).toBeLessThan(count / 4);
    await owner.choice("Map").selectOption("Steel temperature");
    await legend.getByRole("button", { name: /^Most/ }).press("Enter");
    const hottest = (await legend.getByRole("button", { name: /^Most/ }).innerText()).replace("Most", "Here");
    await expect(owner.readout("Probe")).toContainText(hottest);
    await owner.choice("Map").selectOption("Pressure");
    await legend.getByRole("button", { name: /^Most/ }).click();
    const atGate = await owner.readout("Probe").innerText();
    await owner.page.mouse.move(middle.x - 20, middle.y);
    await expect(owner.readout("Probe")).not.toHaveText(atGate);
    await expect(owner.readout("Probe")).toHaveText(/^Here [\d.]+ MPa, wall [\d.]+ mm$/);
    await owner.audit();
  });

  await test.step("the warp is the figure's, and is exaggerated by the slider", async () => {
    await owner.choice("Map").selectOption("Warp: all causes");
    await expect(legend).toContainText(`Most ${await figure(owner, "Warp").innerText()} mm`);
    const drawn = await owner.count(LATE);
    await owner.page.getByRole("slider", { name: "Exaggeration" }).press("Home");
    await expect(owner.page.getByText("At its true size")).toBeVisible();
    await expect.poll(() => owner.count(LATE)).not.toBe(drawn);
    await owner.choice("Map").selectOption("Warp: uneven cooling");
    await expect(legend).toContainText("Warp: uneven cooling, mm");
  });

  await test.step("moving an ejector starts nothing", async () => {
    const scene = async () => (await owner.page.request.get(`${root}/scene?lists=1`)).json();
    const before = await scene();
    await guest.row("Ejector pin 1").click();
    const across = guest.field("X").first();
    await across.fill(`(${await across.inputValue()}) + 0.5`);
    await across.press("Enter");
    await guest.settled();
    const after = await scene();
    expect([after.key === before.key, after.build.studyKey]).toEqual([false, before.build.studyKey]);
    await expect(state(owner)).toHaveText("Up to date");
    await guest.step("Simulation").click();
    await guest.button("Close the map").click();
  });

  await test.step("a hotter melt makes it stale for both, a colleague cancels, and undo brings it back", async () => {
    await owner.type("Melt, °C", "255");
    await expect(guest.field("Melt, °C")).toHaveValue("255");
    await expect(state(guest)).not.toHaveText("Up to date");
    await guest.button("Cancel").click();
    await expect(state(owner)).toContainText("Cancelled");
    await owner.choice("Map").selectOption("Steel temperature");
    await expect(legend).toContainText("Stale");
    await owner.button("Undo").click();
    for (const person of [owner, guest]) await expect(state(person)).toHaveText("Up to date");
    await expect(legend).not.toContainText("Stale");
    await owner.button("Redo").click();
  });

  await test.step("beside the version, the hotter melt takes less pressure", async () => {
    await owner.settled();
    await owner.choice("Map").selectOption("Pressure");
    await owner.button("Compare versions").click();
    const dialog = owner.page.getByRole("dialog");
    const cells = figure({ page: dialog }, "Peak pressure");
    await expect(cells).toHaveCount(2, { timeout: 180_000 });
    const [usual, hotter] = await cells.allInnerTexts();
    expect([usual, Number(hotter) < 0.95 * Number(usual)]).toEqual([pressure, true]);
    await dialog.getByRole("button", { name: /^Most/ }).first().click();
    await expect(dialog.getByRole("status", { name: "Probe" })).toHaveText([/^Here/, /^Here/]);
    await owner.audit();
    await owner.button("Close").click();
  });

  await test.step("the report and the fields download, and a link without downloads gets only a likeness", async () => {
    const report = await owner.download("Report, PDF");
    expect([report.name, report.text.slice(0, 5)]).toEqual(["simulation.pdf", "%PDF-"]);
    expect((await guest.download("Fields, VTU")).text).toContain('Name="steelTemperature"');
    const link = await owner.page.request.post(`${root}/links`, { data: { role: "view", downloads: false } });
    const headers = { Authorization: `Bearer ${(await link.json()).token}` };
    const { build } = await (await fetch(`${root}/scene?lists=1`, { headers })).json();
    const bytes = await (await fetch(`${root}/study/results/${build.studyKey}`, { headers })).arrayBuffer();
    const { positions } = decodeStudy(bytes).result.mesh;
    expect(positions.filter((mm) => Math.abs(10 * mm - Math.round(10 * mm)) > 0.01)).toHaveLength(0);
  });

  await test.step("a gate is placed on the map of places, and its fill follows", async () => {
    for (const person of [guest, owner]) await person.step("Feed").click();
    const before = await guest.field("Gate X").inputValue();
    await owner.button("Place it on the map").click();
    await expect(legend).toContainText("Most 100 %");
    await owner.clickOn(LATE, { dx: 25 });
    await expect(guest.field("Gate X")).not.toHaveValue(before);
    await expect(legend).toContainText("Fill time, s");
    await owner.settled();
    await owner.page.request.delete(`${root}/study`);
  });
});
