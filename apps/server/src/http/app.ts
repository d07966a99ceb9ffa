import { InputError } from "@toolroom/model";
import { Hono } from "hono";
import { bodyLimit } from "hono/body-limit";
import { compress } from "hono/compress";
import { HTTPException } from "hono/http-exception";
import { routePath } from "hono/route";
import { secureHeaders } from "hono/secure-headers";
import { Refusal } from "../access/access.ts";
import { credentialsOf } from "../access/credentials.ts";
import { Unavailable } from "../errors.ts";
import { accountRoutes } from "../routes/accounts.ts";
import { buildRoutes } from "../routes/builds.ts";
import { libraryRoutes } from "../routes/library.ts";
import { linkRoutes } from "../routes/links.ts";
import { productRoutes } from "../routes/products.ts";
import { projectRoutes } from "../routes/projects.ts";
import { serviceRoutes } from "../routes/service.ts";
import type { Services } from "../services.ts";
import { serveEditor } from "./editor.ts";
import { type AppEnv, type Call, paramOf, type Route } from "./route.ts";
import { openSync } from "./sync.ts";

const MEGABYTE = 1024 * 1024;

const ROUTES = [
  ...serviceRoutes,
  ...accountRoutes,
  ...projectRoutes,
  ...productRoutes,
  ...buildRoutes,
  ...libraryRoutes,
  ...linkRoutes,
];

const securityHeaders = secureHeaders({
  contentSecurityPolicy: {
    defaultSrc: ["'self'"],
    // A static export starts from inline scripts, and has no request to give them a nonce.
    scriptSrc: ["'self'", "'unsafe-inline'", "'wasm-unsafe-eval'"],
    styleSrc: ["'self'", "'unsafe-inline'"],
    imgSrc: ["'self'", "data:", "blob:"],
    workerSrc: ["'self'", "blob:"],
    objectSrc: ["'none'"],
    baseUri: ["'none'"],
    formAction: ["'self'"],
    frameAncestors: ["'none'"],
  },
  xFrameOptions: "DENY",
  // These are for whoever serves HTTPS. Over plain HTTP on a LAN they only fill the console with warnings.
  strictTransportSecurity: false,
  crossOriginOpenerPolicy: false,
  originAgentCluster: false,
});

export function createApp(services: Services): Hono<AppEnv> {
  const app = new Hono<AppEnv>();
  app.use(async (c, next) => {
    const start = performance.now();
    await next();
    // The route's pattern, never the address, which may hold a token.
    const request = { method: c.req.method, route: routePath(c), status: c.res.status };
    services.log.info({ ...request, ms: Math.round(performance.now() - start) }, "Answered a request");
  });
  app.use(securityHeaders, compress());
  for (const route of ROUTES) app.on(route.method, route.path, (c) => answer(c, route, services));
  app.get("/sync/:id", (c) => openSync(c, services));
  const editor = serveEditor(services.settings.editorDir);
  app.get("/*", (c, next) => (c.req.path.startsWith("/api/") ? c.notFound() : editor(c, next)));
  app.notFound((c) => c.json({ error: `There is no route ${c.req.method} ${c.req.path}.` }, 404));
  app.onError((error, c) => {
    if (error instanceof Refusal || error instanceof HTTPException)
      return c.json({ error: error.message }, error.status);
    if (error instanceof InputError) return c.json({ error: error.message }, 422);
    if (error instanceof Unavailable) return c.json({ error: error.message }, 503);
    services.log.error({ error, route: routePath(c) }, "A request failed");
    return c.json({ error: "The server failed. Its log has the cause." }, 500);
  });
  return app;
}

/** The only way to a route's handler. Access comes before the body is read. */
async function answer(c: Call, route: Route, services: Services): Promise<Response> {
  const { access, settings } = services;
  c.header("Cache-Control", "no-store");
  const credentials = credentialsOf(c.req.raw.headers, settings.publicUrl);
  access.checkOrigin(route.method, credentials);
  if (route.needs === "nothing") return route.handle(await limited(c, route), services);
  if (route.needs === "account") {
    const session = await access.toAccount(credentials);
    return route.handle(await limited(c, route), { ...services, session });
  }
  const grant = await access.toProject(credentials, paramOf(c, "id"), route.needs);
  return route.handle(await limited(c, route), { ...services, ...grant });
}

async function limited(c: Call, { maxBytes = MEGABYTE }: Route): Promise<Call> {
  const onError = () => {
    throw new HTTPException(413, { message: `The request is larger than the limit of ${maxBytes / MEGABYTE} MB.` });
  };
  await bodyLimit({ maxSize: maxBytes, onError })(c, async () => {});
  return c;
}
