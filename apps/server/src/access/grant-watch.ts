import type { Bus } from "../cluster/bus.ts";
import type { Access, Grant } from "./access.ts";
import type { Credentials } from "./credentials.ts";
import { Refusal } from "./refusal.ts";

/** Each message is an id, as for `changed`. */
export const ACCESS_CHANNEL = "access";

/** Another process may have changed the database, and died before it could say so. */
const MAX_DELAY_MS = 60_000;

interface Watched {
  credentials: Credentials;
  grant: Grant;
  timer?: NodeJS.Timeout;
  /** With no refusal, access may still hold in some form, and is worth asking for again. */
  end(refusal?: Refusal): void;
}

/** A socket outlives the decision that admitted it. This asks `Access` again whenever the answer may differ. */
export class GrantWatch {
  private readonly watched = new Set<Watched>();

  constructor(
    private readonly access: Access,
    private readonly bus: Bus,
  ) {
    bus.subscribe<string>(ACCESS_CHANNEL, {
      onMessage: (id) => void this.checkThoseOf(id),
      onListening: () => void this.checkAll(),
    });
  }

  /** Returns the way to stop watching. */
  watch(credentials: Credentials, grant: Grant, end: Watched["end"]): () => void {
    const entry = { credentials, grant, end };
    this.watched.add(entry);
    // Access may have ended while the room was loading.
    void this.check(entry);
    return () => this.forget(entry);
  }

  /** Call after changing a project, a link, a session, a key or an account, with its id. Other servers hear of it. */
  changed(id: string): Promise<void> {
    this.bus.publish(ACCESS_CHANNEL, id);
    return this.checkThoseOf(id);
  }

  /** One at a time, which leaves the database to the edits that have been waiting for it. */
  private async checkAll(): Promise<void> {
    for (const entry of [...this.watched]) await this.check(entry);
  }

  private async checkThoseOf(id: string): Promise<void> {
    const concerned = [...this.watched].filter(({ grant }) =>
      [grant.source, grant.project.id, grant.session?.userId].includes(id),
    );
    await Promise.all(concerned.map((entry) => this.check(entry)));
  }

  private async check(entry: Watched): Promise<void> {
    const { project, role } = entry.grant;
    const answer = await this.access
      .toDocument(entry.credentials, project.id)
      .catch((error) => (error instanceof Refusal ? error : undefined));
    if (!this.watched.has(entry)) return;
    if (answer instanceof Refusal || answer?.role !== role) {
      this.forget(entry);
      entry.end(answer instanceof Refusal ? answer : undefined);
      return;
    }
    entry.grant = answer;
    clearTimeout(entry.timer);
    const delay = Math.min((answer.expiresAt?.getTime() ?? Infinity) - Date.now(), MAX_DELAY_MS);
    entry.timer = setTimeout(() => void this.check(entry), delay);
  }

  private forget(entry: Watched): void {
    clearTimeout(entry.timer);
    this.watched.delete(entry);
  }
}
