import { Counter, collectDefaultMetrics, Gauge, Histogram, Registry } from "prom-client";

const registry = new Registry();

const named = <Label extends string>(name: string, help: string, labelNames: Label[] = []) => ({
  name: `toolroom_${name}`,
  help,
  labelNames,
  registers: [registry],
});

const QUICK = [0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 1, 5, 30];
const SLOW = [0.05, 0.2, 0.5, 1, 3, 10, 30, 180, 600];

/** Of this process. No label names a project or a person. */
export const metrics = {
  requests: new Histogram({
    ...named("request_seconds", "HTTP requests", ["method", "route", "status"]),
    buckets: QUICK,
  }),
  rooms: new Gauge(named("rooms", "Loaded projects")),
  relayBusy: new Counter({
    ...named("relay_busy_seconds_total", "Time that the thread which relays edits has not been idle"),
    collect() {
      this.reset();
      this.inc(performance.eventLoopUtilization().active / 1000);
    },
  }),
  sockets: new Gauge(named("sockets", "Open sockets")),
  socketsDropped: new Counter(named("sockets_dropped_total", "Sockets closed for a fault of theirs", ["cause"])),
  unsentBytes: new Gauge(named("unsent_bytes", "Memory held for sockets that have not taken it yet")),
  edits: new Counter(named("edits_total", "Updates committed")),
  unsavedEdits: new Gauge(named("unsaved_edits", "Updates taken and not yet committed")),
  commits: new Histogram({ ...named("commit_seconds", "Commits of groups of updates"), buckets: QUICK }),
  commitFailures: new Counter(named("commit_failures_total", "Commits that failed, and are tried again")),
  listenerLosses: new Counter(named("listener_losses_total", "Failures of the connection that hears other servers")),
  builds: new Counter(named("builds_total", "Finished builds", ["source"])),
  programs: new Counter(named("programs_total", "Finished programs", ["source"])),
  jobs: new Histogram({
    ...named("job_seconds", "Jobs on this process's threads", ["worker", "outcome"]),
    buckets: SLOW,
  }),
  threads: new Gauge(named("threads", "Running worker threads", ["worker"])),
  queuedJobs: new Counter(named("queued_jobs_total", "What became of jobs for worker processes", ["event"])),
};

let hasProcessMetrics = false;

/** In Prometheus's text format, with the process's own memory, processor time and event-loop delay. */
export async function metricsResponse(): Promise<Response> {
  if (!hasProcessMetrics) collectDefaultMetrics({ register: registry });
  hasProcessMetrics = true;
  const headers = { "Content-Type": registry.contentType, "Cache-Control": "no-store" };
  return new Response(await registry.metrics(), { headers });
}
