import { waive } from "@toolroom/document";
import { about, type Finding, InputError } from "@toolroom/model";
import type * as Y from "yjs";

/** Applies each `code=reason` to all the errors and warnings with that code. */
export function waiveAll(doc: Y.Doc, findings: Finding[], options: string[]): void {
  const open = findings.filter(({ severity }) => severity !== "note");
  for (const option of options)
    about(`--waive ${option}`, () => {
      const [, code, reason] = /^([^=]+)=(.*)$/s.exec(option) ?? [];
      if (code === undefined) throw new InputError('Write it as code=reason, such as undercut="Stripped by hand"');
      const meant = open.filter((finding) => finding.code === code.trim());
      const codes = [...new Set(open.map((finding) => finding.code))].join(", ") || "none";
      if (meant.length === 0) throw new InputError(`No open finding has that code. Open: ${codes}.`);
      for (const finding of meant) waive(doc, finding, reason, "The command line");
    });
}
