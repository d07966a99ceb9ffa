import { counted, InputError, partyOf, quotedAs, quoteSchema } from "@toolroom/model";
import { and, eq, inArray, notInArray, or } from "drizzle-orm";
import { z } from "zod";
import { authorOf, quotesOf } from "../access/scope.ts";
import { GET, POST } from "../http/define.ts";
import type { Route } from "../http/route.ts";
import { linesFor, subjectFor } from "../review/scene.ts";
import { endOf, listLinks } from "../storage/links.ts";
import { quotes } from "../storage/schema-review.ts";
import { listQuotes } from "../storage/threads.ts";
import { actingSchema } from "./versions.ts";

const offerSchema = z.object({
  currency: z.string().regex(/^[A-Z]{3}$/, "must be three capital letters, such as EUR"),
  lines: z
    .array(
      z.object({
        /** Any part of the BOM line. */
        part: z.string(),
        /** Each. With neither this nor a lead time, the line's quote is withdrawn. */
        price: z.number("must be a number").min(0, "must not be negative").max(1e9).nullable().default(null),
        leadDays: z.int("must be a whole number").min(0, "must not be negative").max(1000).nullable().default(null),
        /** `quotedAs` of the line that the supplier saw, so that no price lands on a line that has just changed. */
        line: z.string().optional(),
      }),
    )
    .min(1, "must not be empty")
    .max(2000),
  as: actingSchema.shape.as,
});

export const quoteRoutes: Route[] = [
  GET("/api/projects/:id/quotes", "discuss", {
    summary: "Prices and lead times: all for a member, and a link's own for a link",
    answer: z.array(quoteSchema),
    async handle(c, given) {
      const rows = await listQuotes(given.db, given.project.id, quotesOf(given));
      const ends = new Map((await listLinks(given.db, given.project.id)).map((link) => [link.id, endOf(link)]));
      return c.json(
        rows.map(({ projectId: _project, link, ...quote }) => ({
          ...quote,
          ended: ends.has(link) ? ends.get(link) : "imported",
        })),
      );
    },
  }),
  POST("/api/projects/:id/quotes", "quote", {
    summary: "Enter, change or withdraw prices and lead times on BOM lines",
    body: offerSchema,
    async handle(c, given) {
      const { db, notifier, project, link } = given;
      if (!link) throw new Error("Only a link has the right to quote");
      const { currency, lines, as } = await given.body();
      const [bom, author] = [linesFor(await subjectFor(given), link), authorOf(given, as)];
      const present = bom.flatMap(({ parts }) => parts);
      const whose = { projectId: project.id, link: link.id, party: partyOf(link), name: author.name, currency };
      await db.transaction(async (tx) => {
        for (const { part, price, leadDays, line: seen } of lines) {
          const line = bom.find(({ parts }) => parts.includes(part));
          if (!line) throw new InputError(`No line here has the part "${part}".`);
          if (seen !== undefined && seen !== quotedAs(line))
            throw new InputError(`${line.name} has just changed. Check its price, and send it again.`);
          const [title, text] = [line.name, quotedAs(line)].map((each) => each.replaceAll("\0", ""));
          // The part that the last price was put on may have gone, while others of its line remain.
          const isOrphan = and(notInArray(quotes.part, present), eq(quotes.title, title), eq(quotes.line, text));
          const isOnLine = or(inArray(quotes.part, line.parts), isOrphan);
          await tx.delete(quotes).where(and(eq(quotes.projectId, project.id), eq(quotes.link, link.id), isOnLine));
          if (price === null && leadDays === null) continue;
          await tx
            .insert(quotes)
            .values({ ...whose, part, price, leadDays, title, line: text, quantity: line.quantity });
        }
      });
      const did = `quoted for ${counted(lines.length, "line")} of the BOM`;
      await notifier.tell(project, author, { topic: "quotes", did });
      return c.json({});
    },
  }),
];
