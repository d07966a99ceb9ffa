import { bigint, boolean, index, integer, pgTable, primaryKey, text } from "drizzle-orm/pg-core";
import { bytea, createdAt, instant, jsonText, ownedBy, serialId, updatedAt } from "./columns.ts";

// better-auth decides the fields of these four tables.

export const users = pgTable("users", {
  id: text("id").primaryKey(),
  name: text("name").notNull(),
  email: text("email").notNull().unique(),
  emailVerified: boolean("email_verified").notNull().default(false),
  image: text("image"),
  createdAt: createdAt(),
  updatedAt: updatedAt(),
});

export const userId = () => ownedBy("user_id", () => users.id);

/** Whose right to share or to invite a row rests on. Release 0.1 recorded nobody. */
export const madeBy = () => text("made_by").references(() => users.id, { onDelete: "cascade" });

export const sessions = pgTable(
  "sessions",
  {
    id: text("id").primaryKey(),
    userId: userId(),
    token: text("token").notNull().unique(),
    expiresAt: instant("expires_at").notNull(),
    ipAddress: text("ip_address"),
    userAgent: text("user_agent"),
    createdAt: createdAt(),
    updatedAt: updatedAt(),
  },
  (table) => [index().on(table.userId)],
);

export const accounts = pgTable(
  "accounts",
  {
    id: text("id").primaryKey(),
    userId: userId(),
    accountId: text("account_id").notNull(),
    providerId: text("provider_id").notNull(),
    password: text("password"),
    accessToken: text("access_token"),
    refreshToken: text("refresh_token"),
    idToken: text("id_token"),
    accessTokenExpiresAt: instant("access_token_expires_at"),
    refreshTokenExpiresAt: instant("refresh_token_expires_at"),
    scope: text("scope"),
    createdAt: createdAt(),
    updatedAt: updatedAt(),
  },
  (table) => [index().on(table.userId)],
);

export const verifications = pgTable(
  "verifications",
  {
    id: text("id").primaryKey(),
    identifier: text("identifier").notNull(),
    value: text("value").notNull(),
    expiresAt: instant("expires_at").notNull(),
    createdAt: createdAt(),
    updatedAt: updatedAt(),
  },
  (table) => [index().on(table.identifier)],
);

/** Values that the server makes up once and needs again after a restart. */
export const secrets = pgTable("secrets", {
  name: text("name").primaryKey(),
  value: text("value").notNull(),
});

/** What owns projects and a library. The one that an account is given as it signs up has the account's id. */
export const organisations = pgTable("organisations", {
  id: text("id").primaryKey(),
  name: text("name").notNull(),
  createdAt: createdAt(),
});

export const organisationId = (name = "organisation_id") =>
  text(name)
    .notNull()
    .references(() => organisations.id);

export const projects = pgTable(
  "projects",
  {
    id: text("id").primaryKey(),
    ownerId: organisationId("owner_id"),
    /** A copy of the document's name, so that listing projects opens no document. */
    name: text("name").notNull(),
    createdAt: createdAt(),
    updatedAt: updatedAt(),
    deletedAt: instant("deleted_at"),
  },
  (table) => [index().on(table.ownerId)],
);

export const projectId = () => ownedBy("project_id", () => projects.id);

/** A document is its snapshot plus all its rows in `document_updates`, each in Yjs's update format 1. */
export const documentSnapshots = pgTable("document_snapshots", {
  projectId: projectId().primaryKey(),
  state: bytea("state").notNull(),
  /** The id of the last row that has been folded into it. */
  foldedTo: bigint("folded_to", { mode: "number" }).notNull().default(0),
});

export const documentUpdates = pgTable(
  "document_updates",
  {
    id: serialId(),
    projectId: projectId(),
    update: bytea("update").notNull(),
    createdAt: createdAt(),
  },
  (table) => [index().on(table.projectId, table.id)],
);

/** The bytes of files, by the SHA-256 of the whole file. A row here gives no project the right to them. */
export const fileChunks = pgTable(
  "file_chunks",
  {
    hash: text("hash").notNull(),
    /** Bytes from the start of the file. */
    start: integer("start").notNull(),
    bytes: bytea("bytes").notNull(),
  },
  (table) => [primaryKey({ columns: [table.hash, table.start] })],
);

/** A project's right to a file. Written once all its chunks are there. */
export const assets = pgTable(
  "assets",
  {
    projectId: projectId(),
    hash: text("hash").notNull(),
    fileName: text("file_name").notNull(),
    size: integer("size").notNull(),
    createdAt: createdAt(),
  },
  (table) => [primaryKey({ columns: [table.projectId, table.hash] })],
);

export const links = pgTable(
  "links",
  {
    id: text("id").primaryKey(),
    projectId: projectId(),
    role: text("role", { enum: ["edit", "view", "review", "approve"] }).notNull(),
    tokenHash: text("token_hash").notNull().unique(),
    createdAt: createdAt(),
    expiresAt: instant("expires_at"),
    revokedAt: instant("revoked_at"),
    /** Whom it was made for. */
    label: text("label"),
    version: text("version_id"),
    /** Ids of parts or of their instances. Null: all. */
    parts: jsonText<string[]>("parts"),
    downloads: boolean("downloads").notNull().default(true),
    passwordHash: text("password_hash"),
    madeBy: madeBy(),
  },
  (table) => [index().on(table.projectId)],
);

/** What an organisation has added to the catalogue. Projects copy what they use, so an entry can go without harming them. */
export const libraryEntries = pgTable(
  "library_entries",
  {
    ownerId: organisationId("owner_id"),
    kind: text("kind", { enum: ["base", "item", "grade", "prices"] }).notNull(),
    key: text("key").notNull(),
    /** JSON. Text, since jsonb refuses some characters that a name may hold. */
    content: text("content").notNull(),
    createdAt: createdAt(),
  },
  (table) => [primaryKey({ columns: [table.ownerId, table.kind, table.key] })],
);
