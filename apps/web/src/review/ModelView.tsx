import type { Pin, Vec3 } from "@toolroom/model";
import { Maximize } from "lucide-react";
import { type ReactNode, useEffect, useRef } from "react";
import type { Section } from "../project/state.ts";
import { IconButton } from "../ui/Button.tsx";
import { VIEWS } from "../view/camera.ts";
import { SELECTED } from "../view/colours.ts";
import type { Item } from "../view/item.ts";
import { type Hit, isClick } from "../view/pick.ts";
import { useViewer } from "../view/use-viewer.ts";
import type { Viewer } from "../view/viewer.ts";

export const pinAt = ({ item, point }: Hit): Pin => ({
  part: item.id,
  at: point.clone().applyMatrix4(item.matrix.clone().invert()).toArray(),
});

interface Props {
  label: string;
  items: Item[];
  section?: Section;
  selected?: string[];
  /** When it changes, the camera frames `frame`, or else the items, afresh. */
  subject: string;
  frame?: Item[];
  from?: Vec3;
  className?: string;
  onViewer?(viewer: Viewer): void;
  onPick?(hit: Hit | undefined): void;
  children?: ReactNode;
}

/** A 3D view of given solids, for pages that have no document. */
export function ModelView(props: Props) {
  const {
    label,
    items,
    section,
    selected,
    subject,
    frame = items,
    from = VIEWS.iso,
    className = "",
    onViewer,
    onPick,
  } = props;
  const pressed = useRef<PointerEvent>(undefined);
  const framed = useRef<string>(undefined);
  const { canvas, viewer } = useViewer();

  useEffect(() => void (viewer && onViewer?.(viewer)), [viewer, onViewer]);
  useEffect(() => {
    viewer?.show(items, section, new Map());
    viewer?.paint((id) => (selected?.includes(id) ? { colour: SELECTED, strength: 0.5, ghost: false } : undefined));
  }, [viewer, items, section, selected]);
  useEffect(() => {
    if (!viewer || frame.length === 0 || framed.current === subject) return;
    framed.current = subject;
    viewer.camera.fit(viewer.boxOf(frame), { direction: from, instant: true });
    viewer.redraw();
  });

  return (
    <div className={`relative min-h-0 min-w-0 overflow-hidden backdrop ${className}`}>
      <canvas
        ref={canvas}
        role="img"
        aria-label={label}
        className="absolute size-full"
        onPointerDown={({ button, nativeEvent }) => {
          pressed.current = button === 0 ? nativeEvent : undefined;
        }}
        onPointerUp={({ nativeEvent }) => isClick(pressed.current, nativeEvent) && onPick?.(viewer?.hit(nativeEvent))}
      />
      {viewer === null && (
        <p className="absolute top-16 w-full text-center text-quiet">
          This browser has no WebGL, so the model cannot be drawn.
        </p>
      )}
      {props.children}
      <IconButton
        icon={Maximize}
        label="Fit"
        look="plain"
        className="absolute right-2 bottom-2"
        onClick={() => {
          viewer?.camera.fit(viewer.boxOf(frame));
          viewer?.redraw();
        }}
      />
    </div>
  );
}
