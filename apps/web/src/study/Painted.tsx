import {
  type ColourScale,
  compose,
  type Frame,
  invert,
  localPoint,
  movedBy,
  placePoint,
  type StudyMap,
  type Vec3,
} from "@toolroom/model";
import { Crosshair } from "lucide-react";
import { type ReactNode, useEffect, useEffectEvent, useMemo, useSyncExternalStore } from "react";
import { matrixOf } from "../view/items.ts";
import type { Viewer } from "../view/viewer.ts";
import { GateMark, TrapMark } from "./marks.tsx";
import { type Pictured, placeNear, pointOf } from "./picture.ts";
import type { StudyView } from "./view.ts";

interface Props {
  viewer: Viewer;
  pictured: Pictured;
  map: StudyMap;
  scale: ColourScale;
  view: StudyView;
  exaggeration: number;
  /** The s up to which the filling is shown, while it is played. */
  time?: number;
  /** From the inserts' coordinates to the view's. */
  frame: Frame;
  onProbe(probe: Vec3): void;
}

function Marks({ viewer, marks }: { viewer: Viewer; marks: [Vec3, ReactNode][] }) {
  // They are placed by the camera, so each frame moves them.
  useSyncExternalStore(viewer.onDrawn, () => viewer.frames);
  return marks.map(([at, mark], i) => {
    const pixel = viewer.locate({ at });
    return (
      pixel && (
        <span
          // biome-ignore lint/suspicious/noArrayIndexKey: two marks may be alike, and in one place
          key={i}
          className="pointer-events-none absolute -translate-1/2"
          style={{ left: pixel[0], top: pixel[1] }}
        >
          {mark}
        </span>
      )
    );
  });
}

/** Keeps a map on a viewer for as long as it is rendered, and draws its marks over the canvas. */
export function Painted({ viewer, pictured, map, scale, view, exaggeration, time, frame, onProbe }: Props) {
  const { mesh, gates, figures } = pictured;
  const toView = useMemo(() => compose(frame, invert(pictured.frame)), [frame, pictured]);
  const moved = useMemo(
    () => ({ ...mesh, positions: movedBy(mesh.positions, map, exaggeration) }),
    [mesh, map, exaggeration],
  );
  const hasMarks = view.hasMarks && time === undefined && !map.moves;

  useEffect(() => {
    viewer.showStudy({ ...map, mesh: moved, scale, matrix: matrixOf(toView) });
    return () => viewer.showStudy(undefined);
  }, [viewer, moved, map, scale, toView]);
  useEffect(() => {
    viewer.study.showWelds(hasMarks ? figures.weldLines : []);
    viewer.study.showUpTo(time);
    viewer.redraw();
  }, [viewer, figures, hasMarks, time]);

  const probeAt = useEffectEvent((event: PointerEvent) => {
    const place = event.buttons === 0 ? viewer.study.placeAlong(viewer.rayOf(event)) : undefined;
    if (place) onProbe(localPoint(pictured.frame, pointOf(mesh, place)));
  });
  useEffect(() => {
    const controller = new AbortController();
    // A tap has no hover before it.
    for (const type of ["pointermove", "pointerup"] as const)
      viewer.canvas.addEventListener(type, (event) => probeAt(event), controller);
    return () => controller.abort();
  }, [viewer]);

  const probed = view.probe && placeNear(pictured, view.probe);
  const marked = (points: Vec3[], mark: ReactNode) =>
    points.map((at): [Vec3, ReactNode] => [placePoint(toView, at), mark]);
  const marks = [
    ...marked(hasMarks ? figures.airTraps : [], <TrapMark />),
    ...marked(map.moves ? [] : gates, <GateMark />),
    ...marked(
      probed ? [pointOf(moved, probed)] : [],
      <Crosshair size={18} className="rounded-full bg-white/60 text-black" aria-hidden />,
    ),
  ];
  return <Marks viewer={viewer} marks={marks} />;
}
