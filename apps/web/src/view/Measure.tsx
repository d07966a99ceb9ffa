import { COARSENESS, type Frame, IdentityMemo, type Vec3 } from "@toolroom/model";
import { useEffect, useState, useSyncExternalStore } from "react";
import { Vector3 } from "three";
import type { ProjectApi } from "../api/projects.ts";
import { useLengths } from "../ui/lengths.ts";
import type { Item } from "./item.ts";
import { type Caught, catchAt, labelOf, readings } from "./measure.ts";
import { isClick } from "./pick.ts";
import { betterCatch, catchOnTrue } from "./true-catch.ts";
import { useTrueEdges } from "./true-edges.ts";
import type { Viewer } from "./viewer.ts";

/** Pixels from an edge at which the pointer catches it. */
const REACH = 8;

/** Where the pointer was, in a part's own coordinates. What it caught there is told anew once the true edges are known. */
interface Aim {
  part: string;
  mesh: string;
  at: Vec3;
  normal?: Vec3;
  reach: number;
}

function aimOf(viewer: Viewer, event: PointerEvent): Aim | undefined {
  const hit = viewer.hit(event);
  if (!hit) return undefined;
  const { item, point, normal } = hit;
  const at = point.clone().applyMatrix4(item.matrix.clone().invert()).toArray();
  const reach = REACH * viewer.pixelSize(point.toArray());
  return { part: item.id, mesh: item.hash, at, normal: normal?.toArray(), reach };
}

/** The view is drawn far more often than the pointer catches anything new. */
const catches = new IdentityMemo<Caught>();

type Placed = Caught & { frame: Frame; onScreen(at: Vec3): [number, number] };

function Marker({ caught, label }: { caught: Placed; label: string }) {
  const [x, y] = caught.onScreen(caught.at);
  return (
    <g className="fill-accent stroke-accent">
      {"points" in caught && (
        <polyline points={caught.points.map(caught.onScreen).join(" ")} fill="none" strokeWidth={2.5} />
      )}
      <circle cx={x} cy={y} r={4} className="stroke-panel" strokeWidth={1.5} />
      <text
        x={x + 9}
        y={y - 9}
        className="fill-ink stroke-panel text-xs font-semibold"
        strokeWidth={4}
        paintOrder="stroke"
      >
        {label}
      </text>
    </g>
  );
}

interface Props {
  api: ProjectApi;
  viewer: Viewer;
  /** Where an item is in the closed mould. Nothing, while its solid is out of date. */
  frameOf(item: Item): Frame | undefined;
  /** The meshes are those of a link without downloads. */
  isCoarse: boolean;
}

/** Measures with the pointer for as long as it is rendered over the viewer. */
export function Measure({ api, viewer, frameOf, isCoarse }: Props) {
  const lengths = useLengths();
  const [caught, setCaught] = useState<Aim[]>([]);
  const [offered, setOffered] = useState<Aim>();
  useSyncExternalStore(viewer.onDrawn, () => viewer.frames);
  useEffect(() => {
    const { canvas } = viewer;
    const controller = new AbortController();
    const { signal } = controller;
    let pressed: PointerEvent | undefined;
    const press = (event: PointerEvent) => {
      pressed = event;
    };
    const release = (event: PointerEvent) => {
      const next = event.button === 0 && isClick(pressed, event) && aimOf(viewer, event);
      if (next) setCaught((old) => (old.length === 1 ? [old[0], next] : [next]));
      setOffered(undefined);
    };
    const move = (event: PointerEvent) => setOffered(event.buttons ? undefined : aimOf(viewer, event));
    canvas.addEventListener("pointerdown", press, { signal });
    canvas.addEventListener("pointerup", release, { signal });
    canvas.addEventListener("pointermove", move, { signal });
    canvas.addEventListener("pointerleave", () => setOffered(undefined), { signal });
    return () => controller.abort();
  }, [viewer]);

  const aims = offered ? [...caught, offered] : caught;
  const { known, stage } = useTrueEdges(isCoarse ? undefined : api, aims);
  function catchOf(aim: Aim, item: Item): Caught {
    const [{ at, normal, reach }, solid] = [aim, known.get(aim.mesh)];
    const meshed = catchAt(at, normal, viewer.edgesOf(item), reach, isCoarse);
    return solid && "edges" in solid ? betterCatch(catchOnTrue(at, normal, solid, reach), meshed, solid) : meshed;
  }
  // A part that has changed shape since it was clicked has nothing at that place any more.
  const place = (aim: Aim | undefined): Placed[] => {
    const item = aim && viewer.items.find(({ id, hash }) => id === aim.part && hash === aim.mesh);
    const frame = item && frameOf(item);
    if (!frame) return [];
    const each = catches.get(aim, [known.get(aim.mesh), isCoarse], () => catchOf(aim, item));
    return [
      { ...each, frame, onScreen: (at) => viewer.project(new Vector3(...at).applyMatrix4(item.matrix).toArray()) },
    ];
  };
  const standing = caught.flatMap(place);
  const faceted = aims.map(({ mesh }) => known.get(mesh)).find((solid) => solid && "faceted" in solid);
  return (
    <>
      <svg className="pointer-events-none absolute size-full" aria-hidden>
        <polyline
          points={standing.map((each) => each.onScreen(each.at)).join(" ")}
          className="fill-none stroke-accent"
          strokeWidth={1.5}
          strokeDasharray="5 3"
        />
        {standing.map((each, i) => (
          <Marker key={String([each.at, i])} caught={each} label={String(i + 1)} />
        ))}
        {place(offered).map((each) => (
          <Marker key="offered" caught={each} label={labelOf(each, lengths, isCoarse)} />
        ))}
      </svg>
      <output
        aria-label="Measurement"
        className="pointer-events-none absolute bottom-9 left-2 grid rounded-md border bg-panel px-3 py-1.5 shadow-xs"
      >
        {readings(standing, lengths, isCoarse).map(([label, value]) => (
          <span key={label} className="flex justify-between gap-4">
            {label} <b className="tabular-nums">{value}</b>
          </span>
        ))}
        <span className="text-xs text-quiet">
          {standing.length === 2 ? "As in the closed mould." : "Click a face, an edge or a hole, then another."}
          {isCoarse && <span className="block">This model is coarsened by up to about {COARSENESS} mm.</span>}
          {stage && <span className="block">On facets until the true edges come. {stage}…</span>}
          {faceted && "faceted" in faceted && <span className="block max-w-70">On facets: {faceted.faceted}.</span>}
        </span>
      </output>
    </>
  );
}
