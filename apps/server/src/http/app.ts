import { setImmediate } from "node:timers/promises";
import { InputError } from "@toolroom/model";
import { Hono } from "hono";
import { compress } from "hono/compress";
import { HTTPException } from "hono/http-exception";
import { routePath } from "hono/route";
import { secureHeaders } from "hono/secure-headers";
import { Refusal } from "../access/refusal.ts";
import { storageTrouble, Unavailable } from "../errors.ts";
import { metrics } from "../metrics.ts";
import { accountRoutes } from "../routes/accounts.ts";
import { binRoutes } from "../routes/bin.ts";
import { branchRoutes } from "../routes/branches.ts";
import { buildRoutes } from "../routes/builds.ts";
import { decisionRoutes } from "../routes/decisions.ts";
import { drawingRoutes } from "../routes/drawings.ts";
import { exportRoutes } from "../routes/exports.ts";
import { historyRoutes } from "../routes/history.ts";
import { inboxRoutes } from "../routes/inbox.ts";
import { libraryRoutes } from "../routes/library.ts";
import { linkRoutes } from "../routes/links.ts";
import { organisationRoutes } from "../routes/organisations.ts";
import { productRoutes } from "../routes/products.ts";
import { programRoutes } from "../routes/programs.ts";
import { projectRoutes } from "../routes/projects.ts";
import { quoteRoutes } from "../routes/quotes.ts";
import { reviewRoutes } from "../routes/review.ts";
import { serviceRoutes } from "../routes/service.ts";
import { studyRoutes } from "../routes/studies.ts";
import { threadRoutes } from "../routes/threads.ts";
import { transferRoutes } from "../routes/transfer.ts";
import { versionRoutes } from "../routes/versions.ts";
import type { Services } from "../services.ts";
import { answer } from "./answer.ts";
import { GET } from "./define.ts";
import { serveEditor } from "./editor.ts";
import { describeApi } from "./openapi.ts";
import type { AppEnv, Route } from "./route.ts";
import { openSync } from "./sync.ts";

export const ROUTES: Route[] = [
  ...serviceRoutes,
  ...accountRoutes,
  ...projectRoutes,
  ...productRoutes,
  ...buildRoutes,
  ...programRoutes,
  ...studyRoutes,
  ...drawingRoutes,
  ...libraryRoutes,
  ...linkRoutes,
  ...organisationRoutes,
  ...inboxRoutes,
  ...binRoutes,
  ...historyRoutes,
  ...versionRoutes,
  ...branchRoutes,
  ...transferRoutes,
  ...reviewRoutes,
  ...threadRoutes,
  ...quoteRoutes,
  ...decisionRoutes,
  ...exportRoutes,
  GET("/api/openapi.json", "nothing", {
    summary: "This description",
    handle: (c) => c.json(describeApi(ROUTES)),
  }),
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
  let turn: Promise<void> = Promise.resolve();
  app.use(async (c, next) => {
    const start = performance.now();
    // A whole room asks for a new build at once. Its requests begin one at a time, with a turn for edits in between.
    turn = turn.then(() => setImmediate());
    await turn;
    await next();
    // The route's pattern, never the address, which may hold a token.
    const request = { method: c.req.method, route: routePath(c), status: c.res.status };
    const ms = performance.now() - start;
    metrics.requests.observe(request, ms / 1000);
    services.log.info({ ...request, ms: Math.round(ms) }, "Answered a request");
  });
  app.use(securityHeaders, compress());
  for (const route of ROUTES) app.on(route.method, route.path, (c) => answer(c, route, services));
  app.get("/sync/:id", (c) => openSync(c, services));
  const editor = serveEditor(services.settings.editorDir);
  app.get("/*", (c, next) => (c.req.path.startsWith("/api/") ? c.notFound() : editor(c, next)));
  app.notFound((c) => c.json({ error: `There is no route ${c.req.method} ${c.req.path}.` }, 404));
  app.onError((error, c) => {
    if (error instanceof Refusal) {
      if (error.detail.retryAfter) c.header("Retry-After", String(error.detail.retryAfter));
      return c.json({ error: error.message, ...error.detail }, error.status);
    }
    if (error instanceof HTTPException) return c.json({ error: error.message }, error.status);
    if (error instanceof InputError) return c.json({ error: error.message }, 422);
    if (error instanceof Unavailable) return c.json({ error: error.message }, 503);
    services.log.error({ error, route: routePath(c) }, "A request failed");
    const trouble = storageTrouble(error);
    if (trouble) return c.json({ error: trouble }, 503);
    return c.json({ error: "The server failed. Its log has the cause." }, 500);
  });
  return app;
}
