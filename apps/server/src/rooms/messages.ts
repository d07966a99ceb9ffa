import {
  type BuildStatus,
  MESSAGE_NEWS,
  MESSAGE_OWN_EDIT,
  MESSAGE_SAVED,
  MESSAGE_SERVER,
  MESSAGE_STATUS,
  type ServerState,
  type Topic,
} from "@toolroom/model";
import * as encoding from "lib0/encoding";
import { type Awareness, encodeAwarenessUpdate } from "y-protocols/awareness";
import { messageYjsSyncStep2, writeSyncStep1, writeSyncStep2, writeUpdate } from "y-protocols/sync";
import * as Y from "yjs";

// y-websocket's message types. Its package is a client's, so the server does not import them.
export const MESSAGE_SYNC = 0;
export const MESSAGE_AWARENESS = 1;
export const MESSAGE_QUERY_AWARENESS = 3;

const message = (type: number, write: (encoder: encoding.Encoder) => void): Uint8Array =>
  encoding.encode((encoder) => {
    encoding.writeVarUint(encoder, type);
    write(encoder);
  });

export const syncRequest = (doc: Y.Doc) => message(MESSAGE_SYNC, (encoder) => writeSyncStep1(encoder, doc));

/** `whole` is the document already encoded, which a client that has nothing can be sent as it is. */
export const syncAnswer = (doc: Y.Doc, stateVector: Uint8Array, whole?: Uint8Array) =>
  message(MESSAGE_SYNC, (encoder) => {
    if (!whole || Y.decodeStateVector(stateVector).size > 0) return writeSyncStep2(encoder, doc, stateVector);
    encoding.writeVarUint(encoder, messageYjsSyncStep2);
    encoding.writeVarUint8Array(encoder, whole);
  });

export const updateMessage = (update: Uint8Array) => message(MESSAGE_SYNC, (encoder) => writeUpdate(encoder, update));

export const awarenessMessage = (awareness: Awareness, clients: number[]) =>
  message(MESSAGE_AWARENESS, (encoder) =>
    encoding.writeVarUint8Array(encoder, encodeAwarenessUpdate(awareness, clients)),
  );

export const savedMessage = (mark: number) => message(MESSAGE_SAVED, (encoder) => encoding.writeVarUint(encoder, mark));

export const statusMessage = (status: BuildStatus) =>
  message(MESSAGE_STATUS, (encoder) => encoding.writeVarString(encoder, JSON.stringify(status)));

export const serverMessage = (state: ServerState) =>
  message(MESSAGE_SERVER, (encoder) => encoding.writeVarString(encoder, JSON.stringify(state)));

export const newsMessage = (topic: Topic) =>
  message(MESSAGE_NEWS, (encoder) => encoding.writeVarString(encoder, topic));

export const ownEditMessage = (update: Uint8Array) =>
  message(MESSAGE_OWN_EDIT, (encoder) => encoding.writeVarUint8Array(encoder, update));
