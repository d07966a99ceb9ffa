import { expect } from "@playwright/test";
import { deleteObjects, readDesign } from "@toolroom/document";
import { objectsOf } from "@toolroom/model";
import { bareClient } from "./bench.ts";
import type { Person } from "./editor.ts";

/** Deletes the other parts' operations. Once one program is asked for, all are made, and the next asked for waits. */
export async function machineOnly(person: Person, ...parts: string[]) {
  const doc = await bareClient(person, person.projectId);
  const others = objectsOf(readDesign(doc), "operation").filter(({ parent }) => !parts.includes(parent));
  const setups = async () => /(\d+) set-up/.exec(await person.step("Machining").innerText())?.[1];
  const before = await setups();
  deleteObjects(
    doc,
    others.map(({ id }) => id),
  );
  await expect.poll(setups).not.toBe(before);
  doc.destroy();
}
