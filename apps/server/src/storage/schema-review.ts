import type { Build, Change, Pin, SavedView, Suggestion } from "@toolroom/model";
import { boolean, doublePrecision, index, integer, pgTable, primaryKey, text } from "drizzle-orm/pg-core";
import type { FlatBuild } from "../builds/flat-build.ts";
import { bytea, createdAt, instant, jsonText, ownedBy, serialId } from "./columns.ts";
import { projectId, projects } from "./schema.ts";

export const history = pgTable(
  "history",
  {
    id: serialId(),
    projectId: projectId(),
    at: createdAt(),
    /** The account or the link. */
    author: text("author").notNull(),
    name: text("name").notNull(),
    note: text("note"),
    changes: jsonText<Change[]>("changes").notNull(),
    /** Of the last entry that went into this row, so that a commit which is tried again can tell. */
    key: text("key"),
  },
  (table) => [index().on(table.projectId, table.id)],
);

/** A trigger refuses to change a row here or in `decisions`, or to delete one while its project exists. */
export const versions = pgTable(
  "versions",
  {
    id: text("id").primaryKey(),
    projectId: projectId(),
    at: createdAt(),
    name: text("name").notNull(),
    by: text("by").notNull(),
    hash: text("hash").notNull(),
    /** A document of its own, as a Yjs update. */
    state: bytea("state").notNull(),
  },
  (table) => [index().on(table.projectId)],
);

const versionId = () => ownedBy("version_id", () => versions.id);

/** Kept, so that a later release's geometry cannot change what was approved. Written once its meshes are there. */
export const versionBuilds = pgTable("version_builds", {
  versionId: versionId().primaryKey(),
  build: jsonText<Build | FlatBuild>("build").notNull(),
});

/** `designHashOf` a version. Written when it is first listed. */
export const versionDesigns = pgTable("version_designs", {
  versionId: versionId().primaryKey(),
  hash: text("hash").notNull(),
});

export const versionMeshes = pgTable(
  "version_meshes",
  { projectId: projectId(), hash: text("hash").notNull(), bytes: bytea("bytes").notNull() },
  (table) => [primaryKey({ columns: [table.projectId, table.hash] })],
);

/** When a customer first opened a version. */
export const sightings = pgTable(
  "sightings",
  { versionId: versionId(), customer: text("customer").notNull(), at: createdAt() },
  (table) => [primaryKey({ columns: [table.versionId, table.customer] })],
);

export const decisions = pgTable(
  "decisions",
  {
    id: text("id").primaryKey(),
    projectId: projectId(),
    versionId: versionId(),
    at: createdAt(),
    hash: text("hash").notNull(),
    solids: text("solids"),
    decision: text("decision", { enum: ["approve", "changes"] }).notNull(),
    name: text("name").notNull(),
    note: text("note").notNull(),
    link: text("link_id"),
    party: text("party"),
    imported: boolean("imported").notNull().default(false),
  },
  (table) => [index().on(table.projectId)],
);

/** The project `projectId` is an alternative to `parent`. */
export const branches = pgTable("branches", {
  projectId: projectId().primaryKey(),
  parent: ownedBy("parent_id", () => projects.id),
  /** The branch's document before any of its `merges`: as it was made, or at `mergedAt`. */
  base: bytea("base").notNull(),
  /** Of a merge from before `merges` were kept. */
  mergedAt: instant("merged_at"),
});

/** A merge counts only while the parent's document holds its id. */
export const merges = pgTable(
  "merges",
  {
    branch: ownedBy("branch_id", () => branches.projectId),
    id: text("id").notNull(),
    at: createdAt(),
    /** It brought what differs between these two documents of the branch. */
    before: bytea("before").notNull(),
    after: bytea("after").notNull(),
  },
  (table) => [primaryKey({ columns: [table.branch, table.id] })],
);

/** Work that no version had when a restore replaced it. Undo lasts only as long as a tab. */
export const replacedDesigns = pgTable(
  "replaced_designs",
  {
    projectId: projectId(),
    hash: text("hash").notNull(),
    at: createdAt(),
    by: text("by").notNull(),
    /** The name of what took its place. */
    restored: text("restored").notNull(),
    state: bytea("state").notNull(),
  },
  (table) => [primaryKey({ columns: [table.projectId, table.hash] })],
);

export const threads = pgTable(
  "threads",
  {
    id: text("id").primaryKey(),
    projectId: projectId(),
    at: createdAt(),
    link: text("link_id"),
    party: text("party"),
    pin: jsonText<Pin>("pin").notNull(),
    view: jsonText<SavedView>("view"),
    /** An account, or the thread's link. */
    assignee: text("assignee"),
    resolved: boolean("resolved").notNull().default(false),
    suggestion: jsonText<Suggestion>("suggestion"),
  },
  (table) => [index().on(table.projectId)],
);

export const comments = pgTable(
  "comments",
  {
    id: serialId(),
    threadId: ownedBy("thread_id", () => threads.id),
    at: createdAt(),
    name: text("name").notNull(),
    text: text("text").notNull(),
    /** The supplier's link that wrote it. Null: the team did. */
    link: text("link_id"),
  },
  (table) => [index().on(table.threadId)],
);

export const quotes = pgTable(
  "quotes",
  {
    projectId: projectId(),
    link: text("link_id").notNull(),
    part: text("part").notNull(),
    party: text("party").notNull(),
    name: text("name").notNull(),
    at: createdAt(),
    price: doublePrecision("price"),
    currency: text("currency").notNull(),
    leadDays: integer("lead_days"),
    line: text("line").notNull(),
    quantity: integer("quantity").notNull(),
    title: text("title"),
  },
  (table) => [primaryKey({ columns: [table.projectId, table.link, table.part] })],
);
