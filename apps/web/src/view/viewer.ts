import type { Mesh, Vec3 } from "@toolroom/model";
import {
  Box3,
  DirectionalLight,
  HemisphereLight,
  MathUtils,
  type Object3D,
  Plane,
  Ray,
  Raycaster,
  Scene,
  Vector2,
  Vector3,
  WebGLRenderer,
} from "three";
import type { Section, Spot } from "../project/state.ts";
import type { Sight } from "../project/tools/tool.ts";
import { watchDarkness } from "../ui/preferences.ts";
import { inBox } from "./box-select.ts";
import { Camera } from "./camera.ts";
import { isDrawnInSoftware } from "./graphics.ts";
import type { Item } from "./item.ts";
import { LineLayer } from "./line-layer.ts";
import { inkOf, type Look, USUAL_LOOK } from "./look.ts";
import { PaintedLayer } from "./painted-layer.ts";
import { type Mark, PartsLayer } from "./parts-layer.ts";
import { type Hit, pick } from "./pick.ts";
import { SectionLayer } from "./section-layer.ts";
import { Shapes } from "./shapes.ts";
import { StockLayer } from "./stock-layer.ts";
import { type Painting, StudyLayer } from "./study-layer.ts";
import { ToolpathLayer } from "./toolpath-layer.ts";

type Layer = Object3D & { box: Box3; setDark?(isDark: boolean): void };

/** The 3D view. It knows items and marks, not the project, and draws only when something has changed. */
export class Viewer {
  readonly camera: Camera;
  readonly toolpath = new ToolpathLayer();
  readonly stock = new StockLayer();
  items: Item[] = [];
  look = USUAL_LOOK;
  /** How many have been drawn. */
  frames = 0;
  private readonly listeners = new Set<() => void>();
  private box = new Box3();
  private readonly shapes = new Shapes();
  private readonly section = new SectionLayer(this.shapes);
  private readonly parts = new PartsLayer(this.shapes, this.section.planes);
  readonly painted = new PaintedLayer(this.section.planes);
  readonly study = new StudyLayer(this.section.planes);
  private readonly lines = new LineLayer(this.shapes, this.section.planes);
  private readonly layers: Layer[] = [];
  private readonly scene = new Scene();
  private readonly sky = new HemisphereLight(0xffffff, 0x9aa0a8, 1.7);
  private readonly renderer: WebGLRenderer;
  private readonly resizing: ResizeObserver;
  private readonly stopTheme: () => void;
  private isDark = false;
  private isDisposed = false;
  private frame: number | undefined;

  /** Nothing where the browser has no WebGL. */
  static open(canvas: HTMLCanvasElement | null): Viewer | undefined {
    try {
      return canvas ? new Viewer(canvas) : undefined;
    } catch {
      return undefined;
    }
  }

  private constructor(readonly canvas: HTMLCanvasElement) {
    this.renderer = new WebGLRenderer({ canvas, antialias: !isDrawnInSoftware(), alpha: true });
    this.renderer.localClippingEnabled = true;
    this.camera = new Camera(canvas, () => this.redraw());

    // Over the user's shoulder, so that whatever faces the eye is lit.
    const lamp = new DirectionalLight(0xffffff, 1.6);
    lamp.position.set(0.45, 0.7, 1);
    this.camera.eye.add(lamp, lamp.target);
    this.scene.add(
      this.sky,
      this.camera.eye,
      this.parts,
      this.lines,
      this.section,
      this.painted,
      this.toolpath,
      this.stock,
    );

    this.addLayer(this.study);

    this.resizing = new ResizeObserver(() => this.resize());
    this.resizing.observe(canvas);
    this.resize();
    this.stopTheme = watchDarkness((isDark) => {
      this.isDark = isDark;
      this.setLook(this.look);
    });
  }

  readonly onDrawn = (listener: () => void): (() => void) => {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  };

  show(items: Item[], section: Section | undefined, meshes: ReadonlyMap<string, Mesh>): void {
    this.items = items;
    this.showParts();
    this.section.show(
      items.filter(({ isOverlay }) => !isOverlay),
      section,
    );
    this.shapes.keepOnly(new Set([...meshes.keys(), ...items.map(({ hash }) => hash)]));
    this.box = this.shapes.boxOf(items);
  }

  setLook(look: Look): void {
    this.look = look;
    this.camera.isParallel = look.isParallel;
    this.showParts();
    for (const layer of this.layers) layer.setDark?.(this.isDark);
    this.redraw();
  }

  /** Draws something that is no item. Its box may change. */
  addLayer(layer: Layer): void {
    layer.setDark?.(this.isDark);
    this.layers.push(layer);
    this.scene.add(layer);
  }

  /** The stock takes the place of the part that is cut from it. */
  showStock(isShown: boolean): void {
    this.stock.visible = isShown;
    this.parts.visible = !isShown;
    this.lines.visible = !isShown;
  }

  /** A study takes the place of the items' faces, and keeps their edges. */
  showStudy(painting: Painting | undefined): void {
    this.study.show(painting);
    this.showParts();
    this.redraw();
  }

  /** Looks at something that is painted with no items. */
  frameAlone(box: Box3, direction: Vec3): void {
    this.box = box;
    this.camera.fit(box, { direction, instant: true });
    this.redraw();
  }

  lookFrom(direction: Vec3): void {
    this.camera.fit(this.box, { direction });
    this.redraw();
  }

  paint(markOf: (id: string) => Mark | undefined): void {
    this.parts.paint(markOf);
    this.section.paint(markOf);
    this.redraw();
  }

  boxOf(items: Item[]): Box3 {
    return this.shapes.boxOf(items);
  }

  hit(event: MouseEvent): Hit | undefined {
    return pick(this.rayOf(event), this.items, this.shapes, this.section);
  }

  /** A direction from which nothing hides a place, as near to `facing` as can be. */
  clearViewOf(at: Vec3, facing: Vec3): Vec3 {
    const place = new Vector3(...at);
    const reach = this.box.getSize(new Vector3()).length();
    // What one half of a mould can reach can be seen from along the pull.
    const ways = [0, 1, -1, 3, -3, 12, -12].map((rise) =>
      new Vector3(...facing).add(new Vector3(0, 0, rise)).normalize(),
    );
    const isClear = (way: Vector3) => {
      const ray = new Ray(place.clone().addScaledVector(way, reach), way.clone().negate());
      return (pick(ray, this.items, this.shapes, this.section)?.point.distanceTo(place) ?? Infinity) < reach / 1000;
    };
    return (ways.find(isClear) ?? ways[0]).toArray();
  }

  /** Under the pointer: a place on a part, or else one in the air beside the mould. */
  spotOf(event: MouseEvent, hit: Hit | undefined): Spot | undefined {
    if (hit)
      return { part: hit.item.id, at: hit.point.clone().applyMatrix4(hit.item.matrix.clone().invert()).toArray() };
    const { eye, controls } = this.camera;
    const facing = new Plane().setFromNormalAndCoplanarPoint(eye.getWorldDirection(new Vector3()), controls.target);
    const point = this.rayOf(event).intersectPlane(facing, new Vector3());
    return point ? { at: point.toArray() } : undefined;
  }

  /** Where a spot is on the canvas, in CSS pixels, if it is in view. */
  locate({ part, at }: Spot): [x: number, y: number] | undefined {
    const item = this.items.find(({ id }) => id === part);
    if (part !== undefined && !item) return undefined;
    const point = new Vector3(...at);
    const [x, y] = this.project((item ? point.applyMatrix4(item.matrix) : point).toArray());
    return x >= 0 && y >= 0 && x <= this.canvas.clientWidth && y <= this.canvas.clientHeight ? [x, y] : undefined;
  }

  readonly project = (at: Vec3): [x: number, y: number] => {
    const { x, y } = new Vector3(...at).project(this.camera.lens);
    return [((x + 1) / 2) * this.canvas.clientWidth, ((1 - y) / 2) * this.canvas.clientHeight];
  };

  /** mm, at a place in the view. */
  pixelSize(at: Vec3): number {
    return this.camera.spanAt(at) / this.canvas.clientHeight;
  }

  /** Its sharp ones, with two points each. */
  edgesOf(item: Item): Float32Array {
    return this.shapes.of(item).edges.array as Float32Array;
  }

  inBox(from: MouseEvent, to: MouseEvent): Item[] {
    return inBox(this.items, this.camera.lens, this.placeOf(from), this.placeOf(to), this.section.planes);
  }

  redraw(): void {
    if (!this.isDisposed) this.frame ??= requestAnimationFrame(() => this.draw());
  }

  dispose(): void {
    if (this.frame !== undefined) cancelAnimationFrame(this.frame);
    this.resizing.disconnect();
    this.stopTheme();
    this.camera.controls.dispose();
    this.painted.showSurface(undefined);
    this.renderer.dispose();
    this.isDisposed = true;
  }

  private showParts(): void {
    this.parts.show(
      this.items,
      this.painted.isShown || this.study.visible,
      this.look.style,
      inkOf(this.look, this.isDark),
    );
    this.lines.show(
      this.items.filter(({ isOverlay }) => !isOverlay),
      this.look,
      this.isDark,
    );
  }

  private draw(): void {
    // A frame comes before the observer hears of a new size, and would be drawn twice.
    this.resize();
    const isFlying = this.camera.advance(this.layers.reduce((all, { box }) => all.union(box), this.box.clone()));
    this.frame = undefined;
    this.turnSky();
    this.renderer.render(this.scene, this.camera.lens);
    this.frames++;
    for (const listener of this.listeners) listener();
    if (isFlying) this.redraw();
  }

  /** It goes round with an eye that goes under the mould, so that the fixed half is as well lit as the moving. */
  private turnSky(): void {
    const { x, y, z } = this.camera.eye.getWorldDirection(new Vector3());
    const [turn, bearing] = [Math.PI * MathUtils.smoothstep(z, 0, 0.7), Math.atan2(-y, -x)];
    this.sky.position.set(Math.sin(turn) * Math.cos(bearing), Math.sin(turn) * Math.sin(bearing), Math.cos(turn));
  }

  private resize(): void {
    const { clientWidth, clientHeight } = this.canvas;
    if (clientWidth === 0 || clientHeight === 0) return;
    const ratio = Math.min(2, devicePixelRatio);
    const { x, y } = this.renderer.getSize(new Vector2());
    if (x === clientWidth && y === clientHeight && ratio === this.renderer.getPixelRatio()) return;
    this.renderer.setDrawingBufferSize(clientWidth, clientHeight, ratio);
    this.camera.eye.aspect = clientWidth / clientHeight;
    this.redraw();
  }

  pixelOf({ clientX, clientY }: MouseEvent): [x: number, y: number] {
    const { left, top } = this.canvas.getBoundingClientRect();
    return [clientX - left, clientY - top];
  }

  /** From -1 to 1, rightwards and upwards. */
  private placeOf(event: MouseEvent): [x: number, y: number] {
    const [x, y] = this.pixelOf(event);
    return [(2 * x) / this.canvas.clientWidth - 1, 1 - (2 * y) / this.canvas.clientHeight];
  }

  rayOf(event: MouseEvent): Ray {
    const caster = new Raycaster();
    caster.setFromCamera(new Vector2(...this.placeOf(event)), this.camera.lens);
    return caster.ray;
  }

  sightOf(event: MouseEvent): Sight {
    const { origin, direction } = this.rayOf(event);
    return { origin: origin.toArray(), direction: direction.toArray(), across: event.clientX };
  }
}
