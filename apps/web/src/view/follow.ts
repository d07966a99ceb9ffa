import { mainProduct, type Vec3 } from "@toolroom/model";
import { Vector3 } from "three";
import { shownSetup } from "../machining/shown.ts";
import { highlights } from "../project/ids.ts";
import type { Project } from "../project/project.ts";
import type { Spread, State } from "../project/state.ts";
import { type Camera, VIEWS } from "./camera.ts";
import { followMap, mappedProduct } from "./follow-map.ts";
import { followPicks } from "./follow-picks.ts";
import { followSketch } from "./follow-sketch.ts";
import { followToolpath } from "./follow-toolpath.ts";
import type { Item } from "./item.ts";
import { itemsOf } from "./items.ts";
import { marksOf } from "./marks.ts";
import type { Viewer } from "./viewer.ts";

const WAYS_OF_LOOKING = [
  "hidden",
  "isolated",
  "spread",
  "explode",
  "moment",
  "section",
  "toolpath",
  "machining",
  "map",
  "survey",
] as const;
const MOVES_PARTS = ["assembly", "built", ...WAYS_OF_LOOKING] as const;

/** mm around a finding's place. */
const NEARBY = 30;

/** Each half is looked at on its parting face. */
const HALF_VIEWS: Partial<Record<Spread, Vec3>> = { fixedHalf: VIEWS.below, movingHalf: VIEWS.above };

/** What is being looked at. When it changes, the camera starts afresh. */
function subjectOf(state: State, viewer: Viewer): string {
  if (viewer.items.length === 0) return "nothing";
  if (shownSetup(state)) return "toolpath";
  if (mappedProduct(state)) return `product ${mainProduct(state.built?.build)?.mesh}`;
  return state.built?.build.parts.length ? "mould" : `product ${mainProduct(state.built?.build)?.mesh}`;
}

const isSameItem = (a: Item, b: Item): boolean =>
  a.id === b.id && a.hash === b.hash && a.colour === b.colour && a.matrix.equals(b.matrix);

const areSameItems = (a: Item[], b: Item[]): boolean =>
  a.length === b.length && a.every((item, i) => isSameItem(item, b[i]));

/** Faces the cut, a little from the side so that its depth shows. */
function facing({ axis, away }: NonNullable<State["section"]>): Vec3 {
  const direction: Vec3 = axis === 2 ? [0.2, -0.45, 0] : [0.3, -0.3, 0.22];
  direction[axis] = away;
  return direction;
}

function aim(viewer: Viewer, state: State, before: State | undefined): void {
  const { flight, section, assembly } = state;
  const all = viewer.boxOf(viewer.items);
  // Room for the whole opening, so that the camera can keep still while it plays.
  if (state.spread === "moving" && state.moment === 0) all.max.z += state.built?.build.motion?.opening ?? 0;
  if (flight && flight !== before?.flight) {
    const box = viewer.boxOf(viewer.items.filter(({ id }) => highlights(assembly, flight.parts, id)));
    const item =
      viewer.items.find(({ id }) => id === flight.parts[0]) ??
      viewer.items.find(({ id }) => highlights(assembly, flight.parts, id));
    const closed = assembly.instances.find(({ id }) => id === item?.id)?.frame.origin;
    if (flight.at && item) {
      // The place is given in the closed mould, and its first part may have moved.
      const place = new Vector3(...flight.at);
      if (closed) place.add(new Vector3().setFromMatrixPosition(item.matrix)).sub(new Vector3(...closed));
      box.setFromCenterAndSize(
        place,
        new Vector3().setScalar(mappedProduct(state) ? all.getSize(new Vector3()).length() / 4 : 3 * NEARBY),
      );
    }
    viewer.camera.fit(box.isEmpty() ? all : box, {
      direction: flight.at && flight.from ? viewer.clearViewOf(flight.at, flight.from) : flight.from,
    });
  } else if (section && (section.axis !== before?.section?.axis || section.away !== before.section.away))
    viewer.camera.fit(all, { direction: facing(section) });
  else if (!section && before?.section) viewer.camera.fit(all, { direction: VIEWS.iso });
  else if (state.spread !== before?.spread) {
    const direction = HALF_VIEWS[state.spread] ?? (before?.spread === "fixedHalf" ? VIEWS.iso : undefined);
    viewer.camera.fit(all, { direction: section ? undefined : direction });
  } else if (state.explode !== before.explode) viewer.camera.fit(all, { instant: true });
}

/** How each project's view was left, for the way back from the drawings. */
const LEFT = new WeakMap<Project, { subject: string; pose: Camera["pose"]; state: State }>();

/** Keeps a viewer showing the project's state. Returns a function that stops it. */
export function follow(viewer: Viewer, project: Project): () => void {
  let subject = "nothing";
  /** The marks that the items have now. */
  let painted: string | undefined;
  const showMap = followMap(viewer, project.catalog);
  const showPicks = followPicks(viewer);
  const showSketch = followSketch(viewer);
  const showPath = followToolpath(viewer, project);

  const update = (state: State, before?: State) => {
    const changed = (...keys: (keyof State)[]) => keys.some((key) => state[key] !== before?.[key]);
    if (changed(...MOVES_PARTS, "probe", "tool")) showMap(state);
    // An edit that moves nothing, and a peer who only comes, goes or types, cost no frame.
    if (changed(...MOVES_PARTS)) {
      const mapped = mappedProduct(state);
      const items = mapped ? [mapped] : itemsOf(state);
      if (changed(...WAYS_OF_LOOKING) || (mapped && changed("built")) || !areSameItems(items, viewer.items)) {
        const was = viewer.boxOf(viewer.items);
        viewer.show(items, shownSetup(state) ? undefined : state.section, state.built?.meshes ?? new Map());
        if (!changed(...WAYS_OF_LOOKING)) viewer.camera.refit(was, viewer.boxOf(items));
        painted = undefined;
      }
    }
    if (changed(...MOVES_PARTS, "selection", "hovered", "peers")) {
      const markOf = marksOf(state);
      const marks = JSON.stringify(viewer.items.map(({ id }) => markOf(id)));
      if (marks !== painted) viewer.paint(markOf);
      painted = marks;
    }
    if (changed(...MOVES_PARTS, "selection", "tool", "faces", "offered")) showPicks(state);
    if (changed(...MOVES_PARTS, "tool")) showSketch(state);
    if (changed("toolpath", "machining", "progress", "status", "built", "unsaved", "link")) showPath();

    const now = subjectOf(state, viewer);
    if (now !== subject && now !== "nothing") {
      viewer.camera.fit(viewer.boxOf(viewer.items), {
        direction: now === "mould" ? VIEWS.iso : VIEWS.above,
        instant: true,
      });
      subject = now;
      if (before && changed("flight")) aim(viewer, state, before);
    } else if (changed("flight", "section", "spread", "explode")) aim(viewer, state, before);
    if (changed("flight")) viewer.redraw();
  };

  update(project.state);
  const left = LEFT.get(project);
  if (left?.subject === subject) {
    viewer.camera.look(left.pose, true);
    aim(viewer, project.state, left.state);
  }
  // A listener may set the state again, so each call compares with what was last shown rather than with `before`.
  let shown = project.state;
  const stop = project.store.subscribe(() => {
    const [state, before] = [project.state, shown];
    shown = state;
    update(state, before);
  });
  return () => {
    LEFT.set(project, { subject, pose: viewer.camera.pose, state: shown });
    stop();
  };
}
