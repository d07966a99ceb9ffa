import type { z } from "zod";
import { bodyOf, parse } from "./input.ts";
import type { Description, Given, Handler, Route } from "./route.ts";

interface Definition<Needs extends keyof Given, Body, Query extends z.ZodObject> extends Description {
  body?: Body & Description["body"];
  query?: Query;
  /** `body` and `query` read the request by the very schemas that describe it, or refuse it. */
  handle: Handler<Given[Needs] & { body(): Promise<z.output<Body>>; query(): z.output<Query> }>;
}

const routesOf =
  (method: Route["method"]) =>
  <Needs extends keyof Given, Body, Query extends z.ZodObject>(
    path: string,
    needs: Needs,
    definition: Definition<Needs, Body, Query>,
  ) => {
    const handle: Handler<Given[Needs]> = (c, given) =>
      definition.handle(c, {
        ...given,
        body: () => bodyOf(c, definition.body as z.ZodType) as Promise<z.output<Body>>,
        query: () => parse(definition.query as Query, c.req.query()),
      });
    return { method, path, needs, ...definition, handle } as Route;
  };

export const [GET, POST, DELETE] = [routesOf("GET"), routesOf("POST"), routesOf("DELETE")];
