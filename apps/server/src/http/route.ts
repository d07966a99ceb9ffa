import type { HttpBindings } from "@hono/node-server";
import type { Right } from "@toolroom/model";
import type { Context } from "hono";
import type { ZodObject, ZodType } from "zod";
import type { Grant } from "../access/access.ts";
import type { Session } from "../access/auth.ts";
import type { Credentials } from "../access/credentials.ts";
import type { Services } from "../services.ts";

export type AppEnv = { Bindings: HttpBindings };
export type Call = Context<AppEnv, string>;

export type Handler<Own> = (c: Call, given: Services & Own) => Response | Promise<Response>;

/** For the OpenAPI description. Bytes are named by their media type. */
export interface Description {
  summary?: string;
  query?: ZodObject;
  body?: ZodType | string;
  answer?: ZodType | string;
  maxBytes?: number;
}

/** What a route may need, and what its handler is then given. A bare right is one in the project `:id`. */
export type Given = Record<"nothing" | "administrator", { credentials: Credentials }> &
  Record<"account" | "browser", { session: Session; credentials: Credentials }> &
  Record<`organisation ${Right}`, { session: Session; organisation: string }> &
  Record<Right, Grant>;

/** A route says what it needs, and runs only when that is met. */
export type Route = { method: "GET" | "POST" | "DELETE"; path: string } & Description &
  { [Needs in keyof Given]: { needs: Needs; handle: Handler<Given[Needs]> } }[keyof Given];

export const paramOf = (c: Call, name: string): string => c.req.param(name) ?? "";
