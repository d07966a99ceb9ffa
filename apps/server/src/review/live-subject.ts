import { contentOf, designHashOf, readDesign } from "@toolroom/document";
import type { Grant } from "../access/access.ts";
import { versionFor } from "../access/scope.ts";
import { Unavailable } from "../errors.ts";
import type { Services } from "../services.ts";
import { Subject } from "./subjects.ts";

/** How often a design may change under a file that is being made, before the caller is asked to come back. */
const TRIES = 5;

/** The live design with its own build and `designHashOf`. For the screen, a build that an edit has overtaken will do. */
export function liveSubject(
  { rooms, project, catalog }: Services & Grant,
  mustMatch: boolean,
): Promise<{ subject: Subject; hash(): string }> {
  return rooms.use(project.id, async ({ doc, builder }) => {
    for (let tries = 0; tries < TRIES; tries++) {
      const [design, content] = [readDesign(doc), contentOf(doc)];
      let hasChanged = false;
      const note = () => {
        hasChanged = true;
      };
      doc.on("update", note);
      const { build, meshes } = await builder.current().finally(() => doc.off("update", note));
      if (!hasChanged || !mustMatch)
        return {
          subject: new Subject(design, build, meshes, catalog),
          hash: () => (hasChanged ? "" : designHashOf(content)),
        };
    }
    throw new Unavailable("The design keeps changing. Try again when it rests, or name a version and ask for that.");
  });
}

/** The version that is asked for or that a link is limited to, or else the live design with its own build. */
export async function subjectOf(given: Services & Grant, asked?: string) {
  const version = await versionFor(given.db, given, asked);
  const subject = version
    ? await given.subjects.of(given.project.id, version)
    : (await liveSubject(given, true)).subject;
  return { version, subject };
}
