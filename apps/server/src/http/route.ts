import type { HttpBindings } from "@hono/node-server";
import type { Role } from "@toolroom/model";
import type { Context } from "hono";
import type { Grant } from "../access/access.ts";
import type { Session } from "../access/auth.ts";
import type { Services } from "../services.ts";

export type AppEnv = { Bindings: HttpBindings };
export type Call = Context<AppEnv, string>;

type Handler<Given> = (c: Call, given: Services & Given) => Response | Promise<Response>;

/** A route says what it needs, and runs only when that is met. A role is one in the project `:id`. */
export type Route = { method: "GET" | "POST" | "DELETE"; path: string; maxBytes?: number } & (
  | { needs: "nothing"; handle: Handler<object> }
  | { needs: "account"; handle: Handler<{ session: Session }> }
  | { needs: Role; handle: Handler<Grant> }
);

export const paramOf = (c: Call, name: string): string => c.req.param(name) ?? "";
