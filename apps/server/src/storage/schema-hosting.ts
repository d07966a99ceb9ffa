import { bigint, index, integer, pgTable, primaryKey, text } from "drizzle-orm/pg-core";
import { bytea, createdAt, instant } from "./columns.ts";
import { projects } from "./schema.ts";

// Nothing here is anyone's work. A backup leaves it out.

/** Builds, meshes and programs that can be made again, and the inputs and outputs of workers' jobs. */
export const computed = pgTable(
  "computed",
  {
    key: text("key").notNull(),
    piece: integer("piece").notNull(),
    /** How many the whole has. */
    pieces: integer("pieces").notNull(),
    /** Null for a job's. */
    projectId: text("project_id").references(() => projects.id, { onDelete: "cascade" }),
    bytes: bytea("bytes").notNull(),
    createdAt: createdAt(),
  },
  (table) => [primaryKey({ columns: [table.key, table.piece] }), index().on(table.projectId)],
);

/** The heartbeat of each `toolroom worker`. */
export const workers = pgTable("workers", {
  id: text("id").primaryKey(),
  release: text("release").notNull(),
  job: text("job"),
  seenAt: instant("seen_at").notNull(),
});

/** rate-limiter-flexible decides these fields, and their order. */
export const rateLimits = pgTable("rate_limits", {
  key: text("key").primaryKey(),
  points: integer("points").notNull().default(0),
  expire: bigint("expire", { mode: "number" }),
});
