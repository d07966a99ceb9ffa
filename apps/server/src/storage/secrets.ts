import { eq } from "drizzle-orm";
import type { Database } from "./database.ts";
import { newToken } from "./ids.ts";
import { secrets } from "./schema.ts";

/** The secret of that name, made on first use. */
export async function secretNamed(db: Database, name: string): Promise<string> {
  await db.insert(secrets).values({ name, value: newToken() }).onConflictDoNothing();
  const [{ value }] = await db.select().from(secrets).where(eq(secrets.name, name));
  return value;
}
