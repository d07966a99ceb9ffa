import { type Design, type DesignObject, type Finding, FORMAT } from "@toolroom/model";
import type * as Y from "yjs";
import { metaOf, objectMaps } from "./layout.ts";
import { readObject } from "./read-object.ts";

export function readName(doc: Y.Doc): string {
  const name = metaOf(doc).get("name");
  return typeof name === "string" && name.trim() ? name.slice(0, 200) : "Untitled mould";
}

/** Orphans move to the top level, and so does the least id of each parent cycle. */
function mendTree(objects: DesignObject[]): void {
  const byId = new Map(objects.map((object) => [object.id, object]));
  const rooted = new Set<DesignObject>();
  for (const start of objects) {
    const trail = new Set<DesignObject>();
    for (let at: DesignObject | undefined = start; at && !rooted.has(at); ) {
      if (trail.has(at)) {
        const walked = [...trail];
        delete walked.slice(walked.indexOf(at)).reduce((a, b) => (a.id < b.id ? a : b)).parent;
        break;
      }
      trail.add(at);
      const parent: DesignObject | undefined = at.parent === undefined ? undefined : byId.get(at.parent);
      if (!parent) delete at.parent;
      at = parent;
    }
    for (const object of trail) rooted.add(object);
  }
}

/** Total: any state of the document gives a valid design, and the same one on every peer. */
export function readDesign(doc: Y.Doc): Design {
  const findings: Finding[] = [];
  const format = metaOf(doc).get("format");
  if (typeof format === "number" && format > FORMAT)
    findings.push({
      severity: "error",
      code: "format",
      message: `This project is in format ${format}, and this Toolroom reads format ${FORMAT}. Upgrade before trusting the build.`,
      parts: [],
    });
  const objects = [...objectMaps(doc).entries()]
    .sort(([a], [b]) => (a < b ? -1 : 1))
    .flatMap(([id, stored]) => readObject(id, stored, findings) ?? [])
    .sort((a, b) => a.order - b.order);
  mendTree(objects);
  return { name: readName(doc), objects, findings };
}
