import { loadCatalog } from "@toolroom/catalog";
import { readDesign } from "@toolroom/document";
import { Access } from "./access/access.ts";
import { createAuth } from "./access/auth.ts";
import { GrantWatch } from "./access/grant-watch.ts";
import { announce } from "./administration.ts";
import { Archive } from "./builds/archive.ts";
import { Builder } from "./builds/builder.ts";
import { ExactFollower } from "./builds/follower.ts";
import { releaseOf } from "./builds/release.ts";
import { RoomStudy } from "./builds/room-study.ts";
import { Studies } from "./builds/studies.ts";
import { Workers } from "./builds/workers.ts";
import { ALONE } from "./cluster/bus.ts";
import { Dispatcher } from "./cluster/dispatcher.ts";
import { PostgresBus } from "./cluster/postgres-bus.ts";
import { createApp } from "./http/app.ts";
import { editorBuild } from "./http/editor.ts";
import { listen } from "./http/listen.ts";
import { createLog } from "./log.ts";
import { Notifier } from "./notify/notifier.ts";
import { Subjects } from "./review/subjects.ts";
import { Rooms } from "./rooms/rooms.ts";
import type { Settings } from "./settings.ts";
import { projectAssets } from "./storage/assets.ts";
import { BuildStore, sweepBuildStore } from "./storage/build-store.ts";
import { documentStore } from "./storage/documents.ts";
import { openEmbedded } from "./storage/embedded.ts";
import { openPostgres } from "./storage/postgres.ts";

const ROOM_IDLE_SECONDS = 60;
const SWEEP_MS = 3_600_000;

export interface RunningServer {
  url: string;
  /** Saves what has been received, and frees the port and the data folder. May be called again. */
  close(): Promise<void>;
}

/** Rejects with `InputError` when the data folder, the database or the port cannot be had. */
export async function startServer(settings: Settings): Promise<RunningServer> {
  const { databaseUrl } = settings;
  const log = createLog(settings.logLevel);
  const catalog = loadCatalog();
  const release = releaseOf(catalog);
  const database = await (databaseUrl ? openPostgres(databaseUrl, log) : openEmbedded(settings.dataDir, log));
  const { db, pool } = database;
  const bus = databaseUrl ? new PostgresBus(databaseUrl, log) : ALONE;
  const workers = new Workers(settings, log, pool && new Dispatcher({ db, pool, bus, release, log }));
  const archiveOf = (id: string) => new Archive(new BuildStore(db, id), release, log);
  const studies = new Studies({ thread: workers.studies, cache: workers.cache, archiveOf });
  const rooms = new Rooms({
    store: documentStore(db),
    bus,
    catalog,
    editor: editorBuild(settings.editorDir),
    builderFor: (id, doc) =>
      new Builder({
        readDesign: () => readDesign(doc),
        assets: projectAssets(db, id),
        solids: workers.solidsFor(id),
        machinist: workers,
        exact: new ExactFollower(workers, id, projectAssets(db, id)),
        archive: archiveOf(id),
        study: new RoomStudy(studies, id, workers.idleMs),
        log,
      }),
    idleMs: (settings.roomIdleSeconds ?? ROOM_IDLE_SECONDS) * 1000,
    log,
  });
  const subjects = new Subjects({ db, rooms, workers, catalog });
  const notifier = new Notifier({ db, rooms, settings, log });
  const sweeper = setInterval(() => {
    sweepBuildStore(db).catch((error) => log.warn({ error }, "Old builds could not be dropped"));
  }, SWEEP_MS);
  const windDown = async () => {
    clearInterval(sweeper);
    await Promise.all([rooms.close(), notifier.close()]);
    await workers.close();
    await bus.close();
  };
  try {
    const auth = await createAuth(db, settings.publicUrl, log);
    const access = new Access(db, auth, settings, pool);
    const grants = new GrantWatch(access, bus);
    const listener = await listen(
      createApp({ settings, log, catalog, db, auth, access, grants, rooms, workers, studies, subjects, notifier }),
      settings,
    );
    const withdraw = announce(settings, { url: listener.url, token: access.administratorToken });
    log.info({ release, url: listener.url, storage: pool ? "postgres" : "embedded" }, "The server has started");
    const stop = async () => {
      withdraw();
      await listener.close(windDown);
      log.info("The server has stopped");
      // Requests that were cut off now fail on the closed database, which is no news.
      log.level = "silent";
      await database.close();
    };
    let stopping: Promise<void> | undefined;
    return { url: listener.url, close: () => (stopping ??= stop()) };
  } catch (error) {
    await windDown();
    await database.close();
    throw error;
  }
}
