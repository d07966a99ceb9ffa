import type { Catalog } from "@toolroom/model";
import type { Access } from "./access/access.ts";
import type { Auth } from "./access/auth.ts";
import type { GrantWatch } from "./access/grant-watch.ts";
import type { Studies } from "./builds/studies.ts";
import type { Workers } from "./builds/workers.ts";
import type { Log } from "./log.ts";
import type { Notifier } from "./notify/notifier.ts";
import type { Subjects } from "./review/subjects.ts";
import type { Rooms } from "./rooms/rooms.ts";
import type { Settings } from "./settings.ts";
import type { Database } from "./storage/database.ts";

/** The parts of one running server that routes work with. */
export interface Services {
  settings: Settings;
  log: Log;
  catalog: Catalog;
  db: Database;
  auth: Auth;
  access: Access;
  grants: GrantWatch;
  rooms: Rooms;
  workers: Workers;
  studies: Studies;
  subjects: Subjects;
  notifier: Notifier;
}
