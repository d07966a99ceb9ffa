import { solidsHashOf } from "@toolroom/document";
import { fileSlug } from "@toolroom/formats";
import { customerReportSchema, decisionSchema } from "@toolroom/model";
import { z } from "zod";
import type { Grant } from "../access/access.ts";
import { authorOf, customerOf, readsDecision } from "../access/scope.ts";
import { GET, POST } from "../http/define.ts";
import { nameSchema, notFound, proseSchema } from "../http/input.ts";
import { disposition } from "../http/output.ts";
import { paramOf, type Route } from "../http/route.ts";
import { changesForCustomer, productBrief, recordOf } from "../review/customer-report.ts";
import { publicDecision } from "../review/versions.ts";
import type { Services } from "../services.ts";
import { newId } from "../storage/ids.ts";
import { decisions } from "../storage/schema-review.ts";
import { listDecisions, sight, type VersionRow } from "../storage/versions.ts";
import { versionIn } from "./versions.ts";

const VERSION = "/api/projects/:id/versions/:version";
const newDecisionSchema = z.object({
  decision: decisionSchema.shape.decision,
  name: nameSchema,
  note: proseSchema.nullish(),
});

const decisionsOn = async (given: Services & Grant, { id }: VersionRow) =>
  (await listDecisions(given.db, given.project.id)).filter((row) => row.versionId === id && readsDecision(given, row));

export const decisionRoutes: Route[] = [
  GET(`${VERSION}/briefing`, "decide", {
    summary:
      "What a customer reads: open errors, findings, changes since the version they last saw, and their decisions",
    answer: customerReportSchema,
    async handle(c, given) {
      const { db, subjects, catalog, project, link } = given;
      const version = await versionIn(c, given);
      const subject = await subjects.of(project.id, version);
      const earlier = link && (await sight(db, project.id, version.id, customerOf(link)));
      const since = earlier && {
        name: earlier.name,
        changes: changesForCustomer(await subjects.of(project.id, earlier), subject, catalog),
      };
      const decided = (await decisionsOn(given, version)).map(publicDecision);
      return c.json(
        customerReportSchema.parse({
          ...productBrief(subject),
          solids: solidsHashOf(subject.build),
          since,
          decisions: decided,
        }),
      );
    },
  }),
  POST(`${VERSION}/decisions`, "decide", {
    summary: "Approve a version or ask for changes. A decision can never be edited",
    body: newDecisionSchema,
    answer: decisionSchema,
    async handle(c, given) {
      const { db, subjects, notifier, project, link } = given;
      const version = await versionIn(c, given);
      const { decision, name, note } = await given.body();
      const bound = {
        projectId: project.id,
        versionId: version.id,
        hash: version.hash,
        solids: solidsHashOf((await subjects.of(project.id, version)).build),
        link: link?.id,
        party: link?.label,
      };
      const [row] = await db
        .insert(decisions)
        .values({ ...bound, id: newId(), at: new Date(), decision, name, note: note ?? "" })
        .returning();
      const did = `${decision === "approve" ? "approved" : "asked for changes to"} ${version.name}`;
      await notifier.tell(project, authorOf(given, name), { topic: "versions", did, words: row.note });
      return c.json(publicDecision(row));
    },
  }),
  GET(`${VERSION}/decisions/:decision/record`, "open", {
    summary: "A decision as a PDF, for the team and for the customer who gave it",
    answer: "application/pdf",
    async handle(c, given) {
      const { subjects, project } = given;
      const version = await versionIn(c, given);
      const decision = (await decisionsOn(given, version)).find(({ id }) => id === paramOf(c, "decision"));
      if (!decision) throw notFound("There is no such decision.");
      const subject = await subjects.of(project.id, version);
      const pdf = await given.workers.drawings.run("record", recordOf(subject, version, publicDecision(decision)));
      return c.body(new Uint8Array(pdf), 200, {
        "Content-Type": "application/pdf",
        // Inline: a customer's own record needs no right to download the mould.
        "Content-Disposition": disposition("inline", `${fileSlug(version.name)}-decision.pdf`),
      });
    },
  }),
];
