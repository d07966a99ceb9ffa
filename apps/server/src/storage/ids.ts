import { createHash, randomBytes } from "node:crypto";

export const newId = (): string => randomBytes(12).toString("hex");

/** Checked before a query, since Postgres answers some text (a NUL) with an error rather than no rows. */
export const isId = (text: string): boolean => /^[\w-]{1,64}$/.test(text);

/** 256 random bits: too many to guess, so a plain hash is enough to store one safely. */
export const newToken = (): string => randomBytes(32).toString("base64url");

export const sha256 = (text: string): string => createHash("sha256").update(text).digest("hex");
