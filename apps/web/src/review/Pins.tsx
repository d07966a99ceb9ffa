import { add, type Pin, type SavedView, subtract, type Thread, type Vec3 } from "@toolroom/model";
import { type ReactNode, useSyncExternalStore } from "react";
import { Vector3 } from "three";
import type { Stage } from "../view/stage.ts";
import { PinNumber } from "./Threads.tsx";

/** Where a pin is in the view, wherever its part has been moved to. */
function placeOf(stage: Stage, { part, at }: Pin): Vec3 | undefined {
  const item = stage.items.find(({ id }) => id === part);
  return item && new Vector3(...at).applyMatrix4(item.matrix).toArray();
}

export function cameraAt(stage: Stage, pin: Pin): Pick<SavedView, "eye" | "target"> {
  const [{ eye, target }, place = [0, 0, 0] as Vec3] = [stage.camera.pose, placeOf(stage, pin)];
  return { eye: subtract(eye, place), target: subtract(target, place) };
}

/** Call once the stage shows the rest of the saved view. */
export function lookAt(stage: Stage, { pin, view }: Thread): void {
  const place = placeOf(stage, pin);
  if (!place) return;
  if (view) stage.camera.look({ eye: add(view.eye, place), target: add(view.target, place) });
  else stage.camera.fit(stage.boxOf(stage.items.filter(({ id }) => id === pin.part)));
  stage.redraw();
}

/** Something that stays on a place of a part. Its bottom left corner is on it. */
function Anchored({ stage, pin, children }: { stage: Stage; pin: Pin; children: ReactNode }) {
  useSyncExternalStore(stage.onDrawn, () => stage.frames);
  const at = stage.locate(pin);
  if (!at) return null;
  return (
    <div
      className="pointer-events-none absolute top-0 left-0 flex"
      style={{ translate: `${at[0]}px calc(${at[1]}px - 100%)` }}
    >
      {children}
    </div>
  );
}

interface Props {
  stage: Stage;
  threads: Thread[];
  open?: string;
  draft?: Pin;
  onOpen(thread: Thread): void;
}

export function Pins({ stage, threads, open, draft, onOpen }: Props) {
  return (
    <>
      {threads.map(
        (thread, i) =>
          (!thread.resolved || thread.id === open) && (
            <Anchored key={thread.id} stage={stage} pin={thread.pin}>
              <button
                type="button"
                aria-label={`Pin ${i + 1}`}
                title={thread.comments[0]?.text}
                className={`pointer-events-auto origin-bottom-left drop-shadow ${thread.id === open ? "scale-125" : ""}`}
                onClick={() => onOpen(thread)}
              >
                <PinNumber number={i + 1} resolved={thread.resolved} />
              </button>
            </Anchored>
          ),
      )}
      {draft && (
        <Anchored stage={stage} pin={draft}>
          <PinNumber number="+" />
        </Anchored>
      )}
    </>
  );
}
