import { canWaive, type Finding, flatten, InputError, MAX_REASON_LENGTH, waiverFor } from "@toolroom/model";
import * as Y from "yjs";
import { objectMaps } from "../layout.ts";
import { asOneStep } from "./fields.ts";

/** Accepts a finding as it is now. Deleting the object whose id is returned takes that back. */
export function waive(doc: Y.Doc, finding: Finding, reason: string, by: string): string {
  const text = reason.trim();
  if (!canWaive(finding)) throw new InputError("With this the build is stale or incomplete, so it cannot be waived.");
  if (!text) throw new InputError("Give a reason for waiving it.");
  if (text.length > MAX_REASON_LENGTH) throw new InputError(`Keep the reason to ${MAX_REASON_LENGTH} characters.`);
  const { id, ...terms } = waiverFor(finding, text, by.slice(0, 200));
  asOneStep(doc, () => {
    if (finding.lapsed) objectMaps(doc).delete(finding.lapsed.id);
    objectMaps(doc).set(id, new Y.Map(flatten({ type: "waiver", name: "Waiver", ...terms })));
  });
  return id;
}
