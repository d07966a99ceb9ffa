import { expect } from "@playwright/test";
import { writeStl } from "@toolroom/formats";
import { loadKernel } from "@toolroom/geometry";
import { SMALL, test } from "./editor.ts";
import { housing } from "./overruling/housing.ts";
import { innerCore } from "./overruling/inner-cores.ts";
import {
  addedDraft,
  drawnShutOff,
  givenFaces,
  movedShutOff,
  partingEdges,
  surfaceFromStep,
} from "./overruling/parting.ts";
import { sideAction } from "./overruling/side-actions.ts";
import { cutSubInsert, shortTravel } from "./overruling/steel.ts";
import { sketchedSubInsert } from "./overruling/sub-inserts.ts";
import { undercutWishes } from "./overruling/undercuts.ts";

/** Each uses a tool, has the colleague see the result, and undoes it. It starts and ends on the Parting step. */
const STEPS = [
  shortTravel,
  cutSubInsert,
  givenFaces,
  partingEdges,
  movedShutOff,
  drawnShutOff,
  addedDraft,
  surfaceFromStep,
  sketchedSubInsert,
  innerCore,
  undercutWishes,
  sideAction,
];

test("a designer overrules the proposal by picking, a colleague sees it, and it is undone", async ({ arrive }) => {
  await loadKernel();
  const owner = await arrive();
  const colleague = await arrive(SMALL);
  await owner.signUp("Owner");
  await owner.button(/New mould/).click();
  await owner.page
    .locator("input[type=file]")
    .setInputFiles({ name: "housing.stl", mimeType: "model/stl", buffer: Buffer.from(writeStl(housing())) });
  await owner.choosePlastic();
  await owner.button("Design this mould").first().click();
  await expect(owner.step("Ejection")).toContainText("pins");
  await owner.settled();
  await colleague.page.goto(await owner.share("an edit"));

  for (const step of STEPS) {
    // STEP=name,name runs only those.
    if (process.env.STEP && !process.env.STEP.split(",").includes(step.name)) continue;
    // Leaving the step puts away any colour map.
    await owner.step("Layout").click();
    for (const person of [owner, colleague]) await person.step("Parting").click();
    await owner.settled();
    await test.step(step.name, () => step(owner, colleague));
  }
});
