import { type Motion, poseAt, roleOf } from "@toolroom/model";
import { useMemo, useState } from "react";
import type { Model } from "../api/review.ts";
import type { Section } from "../project/state.ts";
import { Checkbox } from "../ui/controls.tsx";
import { MotionPlayer } from "../ui/Player.tsx";
import { itemOf } from "./items.ts";
import { ModelView } from "./ModelView.tsx";

function itemsAt(model: Model, motion: Motion, moment: number) {
  const { place } = poseAt(motion, moment);
  return model.parts.flatMap((part) => itemOf(model, part, place(part.id, part.frame)));
}

/** The mould opening and ejecting. Cut through the product, unless asked otherwise: whole, it starts as a steel brick. */
export function OpeningView({ model, motion, className }: { model: Model; motion: Motion; className: string }) {
  const [moment, setMoment] = useState(0);
  const [isCut, setIsCut] = useState(true);
  const items = useMemo(() => itemsAt(model, motion, moment), [model, motion, moment]);
  // The mould at its tallest, so that the camera can keep still.
  const frame = useMemo(
    () =>
      itemsAt(model, motion, 1).filter(({ id }) =>
        model.parts.some((part) => part.id === id && roleOf(part) === "plate"),
      ),
    [model, motion],
  );
  const section = useMemo((): Section | undefined => {
    const product = model.parts.find((part) => roleOf(part) === "product");
    return isCut ? { axis: 0, at: product?.frame.origin[0] ?? 0, away: 1 } : undefined;
  }, [model, isCut]);
  return (
    <>
      <ModelView
        {...{ items, frame, section, className }}
        label="3D view of the mould opening"
        subject="opening"
        from={[1, -0.35, 0.3]}
      />
      <div className="flex flex-wrap items-center gap-y-2 p-3 text-sm [&_button]:size-9">
        <MotionPlayer motion={motion} moment={moment} onMoment={setMoment} />
        <Checkbox className="ml-auto flex items-center gap-1.5" checked={isCut} onChange={setIsCut}>
          Cut open
        </Checkbox>
      </div>
    </>
  );
}
