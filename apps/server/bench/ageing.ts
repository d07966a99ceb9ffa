import { readDesign, resetField, setField } from "@toolroom/document";
import * as Y from "yjs";
import type { Caller } from "../test/support/api.ts";
import { open } from "./setting.ts";

const EDITS = 100_000;
const EDITS_A_VISIT = 1000;

/** Sends 100,000 edits through the server, in runs on one field, and then takes them all back. */
export async function age(owner: Caller, project: string, run: number): Promise<void> {
  const client = await open(owner, project);
  const { doc } = client;
  const { clientID } = doc;
  const ids = readDesign(doc).objects.map(({ id }) => id);
  for (let edit = 0; edit < EDITS; edit++) {
    setField(doc, ids[Math.floor(edit / run) % ids.length], "name", `Name ${edit}`);
    if ((edit + 1) % EDITS_A_VISIT > 0) continue;
    await client.saved();
    doc.clientID = new Y.Doc().clientID;
  }
  doc.clientID = clientID;
  for (const id of ids) resetField(doc, id, "name");
  await client.saved();
  await owner.get(`/api/projects/${project}/build`);
  client.leave();
}
