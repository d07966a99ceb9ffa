import { WATCHES_STUDY } from "@toolroom/model";
import type { WebsocketProvider } from "y-websocket";
import { z } from "zod";
import { paced } from "./pace.ts";
import { isWatchingStudy, type Peer, type Spot, type Store } from "./state.ts";

/** Dark enough to carry white text, and unlike the blue of one's own selection. */
const COLOURS = ["#c2185b", "#7b1fa2", "#00796b", "#b45309", "#4d7c0f", "#be123c", "#0e7490", "#6d28d9"];

const POINTER_MS = 50;
/** The selection travels again with every move of the pointer. */
const MOST_SHARED = 300;

export const colourOf = (client: number): string => COLOURS[client % COLOURS.length];

/** Peers write what they like here, so nothing is taken on trust. */
const presenceSchema = z.object({
  name: z.string().transform((name) => name.slice(0, 40)),
  selection: z.array(z.string()).catch([]),
  field: z.string().optional().catch(undefined),
  pointer: z
    .object({ part: z.string().optional(), at: z.tuple([z.number(), z.number(), z.number()]) })
    .optional()
    .catch(undefined),
});

/** Shares this person's name, selection and field, and lists the others'. Returns the function that shares the pointer. */
export function sharePresence({ awareness }: WebsocketProvider, store: Store): (pointer: Spot | undefined) => void {
  awareness.setLocalState({ name: store.getState().me.name, selection: [] });
  store.subscribe((state, before) => {
    const { me, selection } = state;
    const isWatching = isWatchingStudy(state);
    if (isWatching !== isWatchingStudy(before)) awareness.setLocalStateField(WATCHES_STUDY, isWatching);
    if (me !== before.me) awareness.setLocalStateField("name", me.name);
    if (selection !== before.selection) awareness.setLocalStateField("selection", selection.slice(0, MOST_SHARED));
  });

  const shareField = ({ type, target }: FocusEvent) => {
    const isEditing = type === "focusin" && target instanceof HTMLElement && target.matches("select, :read-write");
    const field = isEditing
      ? (target.dataset.field ?? target.closest<HTMLElement>("[data-line]")?.dataset.line)
      : undefined;
    if (field !== awareness.getLocalState()?.field) awareness.setLocalStateField("field", field);
  };
  addEventListener("focusin", shareField);
  addEventListener("focusout", shareField);

  const listPeers = paced(() => {
    const peers: Peer[] = [];
    const pointers = new Map<number, Spot>();
    for (const [client, state] of awareness.getStates()) {
      const { data } = presenceSchema.safeParse(state);
      if (!data || client === awareness.clientID) continue;
      peers.push({ client, name: data.name, colour: colourOf(client), selection: data.selection, field: data.field });
      if (data.pointer) pointers.set(client, data.pointer);
    }
    // Pointers move all the time; the panels need redrawing only when something else has changed.
    const known = store.getState().peers;
    store.setState({ pointers, peers: JSON.stringify(peers) === JSON.stringify(known) ? known : peers });
  });
  awareness.on("change", (_: unknown, origin: unknown) => origin !== "local" && listPeers());

  let latest: Spot | undefined;
  let isQueued = false;
  return (pointer) => {
    latest = pointer;
    if (isQueued) return;
    isQueued = true;
    setTimeout(() => {
      isQueued = false;
      awareness.setLocalStateField("pointer", latest);
    }, POINTER_MS);
  };
}
