import { type AnyPgColumn, bigint, customType, text, timestamp } from "drizzle-orm/pg-core";

export const bytea = customType<{ data: Uint8Array }>({ dataType: () => "bytea" });

/** Text, since jsonb refuses some characters that a name may hold. */
export const jsonText = <T>(name: string) =>
  customType<{ data: T; driverData: string }>({
    dataType: () => "text",
    toDriver: (value) => JSON.stringify(value),
    fromDriver: (text) => JSON.parse(text),
  })(name);

export const serialId = () => bigint("id", { mode: "number" }).primaryKey().generatedAlwaysAsIdentity();
export const instant = (name: string) => timestamp(name, { withTimezone: true });
export const createdAt = () => instant("created_at").notNull().defaultNow();
export const updatedAt = () => instant("updated_at").notNull().defaultNow();

/** A reference to the row that this one cannot outlive. */
export const ownedBy = (name: string, owner: () => AnyPgColumn) =>
  text(name).notNull().references(owner, { onDelete: "cascade" });
