import type { Vec3 } from "@toolroom/model";
import { type Box3, MathUtils, MOUSE, OrthographicCamera, PerspectiveCamera, Sphere, Spherical, Vector3 } from "three";
import { OrbitControls } from "three/addons/controls/OrbitControls.js";

/** From the mould to the eye. */
export const VIEWS = {
  iso: [1, -0.42, 0.52],
  above: [0.55, -0.75, 1],
  front: [0, -1, 0],
  below: [0.55, -0.75, -1],
  back: [0, 1, 0],
  right: [1, 0, 0],
  left: [-1, 0, 0],
  top: [0, 0, 1],
  bottom: [0, 0, -1],
} satisfies Record<string, Vec3>;

export const STANDARD_VIEWS = [
  ["iso", "Iso"],
  ["front", "Front"],
  ["back", "Back"],
  ["left", "Left"],
  ["right", "Right"],
  ["top", "Top"],
  ["bottom", "Bottom"],
] as const;

const FLIGHT_MS = 300;
/** Of the distance to the eye. A plate made thicker is less, and more cavities are more. */
const SLIGHT = 0.2;

type Pose = [eye: Vector3, target: Vector3];

/** From the target to the eye, part of the way round. A straight flight to the far side would pass through the mould. */
function swung(from: Pose, to: Pose, share: number): Vector3 {
  const [a, b] = [from, to].map(([eye, target]) => {
    const { x, y, z } = eye.clone().sub(target);
    return new Spherical().setFromCartesianCoords(y, z, x);
  });
  const turn = MathUtils.euclideanModulo(b.theta - a.theta + Math.PI, 2 * Math.PI) - Math.PI;
  const [radius, phi] = [MathUtils.lerp(a.radius, b.radius, share), MathUtils.lerp(a.phi, b.phi, share)];
  const { x, y, z } = new Vector3().setFromSphericalCoords(radius, phi, a.theta + turn * share);
  return new Vector3(z, x, y);
}

/** The eye: orbits, pans and zooms to the pointer, and flies to a box. */
export class Camera {
  readonly eye = new PerspectiveCamera(22, 1, 1, 10_000);
  readonly controls: OrbitControls;
  isParallel = false;
  /** Stands where the eye does, and shows as much as the eye sees at the distance of its target. */
  private readonly parallel = new OrthographicCamera();
  private flight: { from: Pose; to: Pose; start: number } | undefined;

  constructor(element: HTMLElement, onChange: () => void) {
    this.eye.up.set(0, 0, 1);
    this.eye.position.fromArray(VIEWS.iso).multiplyScalar(1000);
    this.controls = new OrbitControls(this.eye, element);
    this.controls.zoomToCursor = true;
    this.controls.mouseButtons.MIDDLE = MOUSE.PAN;
    this.controls.addEventListener("change", onChange);
    this.controls.addEventListener("start", () => {
      this.flight = undefined;
    });
  }

  /** What the view is drawn through. */
  get lens(): PerspectiveCamera | OrthographicCamera {
    return this.isParallel ? this.parallel : this.eye;
  }

  /** How much of the mould the view's height takes in, at a place. */
  spanAt(at: Vec3): number {
    const { eye, controls } = this;
    const place = this.isParallel ? controls.target.clone() : new Vector3(...at);
    return 2 * Math.tan((eye.fov * Math.PI) / 360) * place.sub(eye.position).dot(eye.getWorldDirection(new Vector3()));
  }

  /** Frames a box, from the given direction or the present one. */
  fit(box: Box3, { direction, instant = false }: { direction?: Vec3; instant?: boolean } = {}): void {
    if (!box.isEmpty()) this.flyTo(...this.poseFor(box, direction), instant);
  }

  /** Frames a box that has grown or shrunk a good deal, if the view took in about all that it was. */
  refit(was: Box3, box: Box3): void {
    if (was.isEmpty() || box.isEmpty()) return;
    const [[eye, target], [newEye, newTarget]] = [this.poseFor(was), this.poseFor(box)];
    const [distance, needed] = [eye.distanceTo(target), newEye.distanceTo(newTarget)];
    const isWhole = new Vector3(...this.pose.eye).distanceTo(eye) < SLIGHT * distance;
    if (isWhole && Math.abs(needed - distance) > SLIGHT * distance) this.flyTo(newEye, newTarget, false);
  }

  private poseFor(box: Box3, direction?: Vec3): Pose {
    const [position, target] = this.flight?.to ?? [this.eye.position, this.controls.target];
    const back = (direction ? new Vector3(...direction) : position.clone().sub(target)).normalize();
    // Not quite along Z, which would leave the orbit with no "up".
    if (Math.hypot(back.x, back.y) < 1e-5) back.y = -1e-4;
    const right = this.eye.up.clone().cross(back).normalize();
    const up = back.clone().cross(right);
    const centre = box.getCenter(new Vector3());
    const tangent = Math.tan((this.eye.fov * Math.PI) / 360) * 0.88;
    let distance = 0;
    for (const x of [box.min.x, box.max.x])
      for (const y of [box.min.y, box.max.y])
        for (const z of [box.min.z, box.max.z]) {
          const corner = new Vector3(x, y, z).sub(centre);
          const reach = Math.max(Math.abs(corner.dot(up)), Math.abs(corner.dot(right)) / this.eye.aspect);
          distance = Math.max(distance, corner.dot(back) + reach / tangent);
        }
    return [centre.clone().addScaledVector(back, distance), centre];
  }

  private flyTo(eye: Vector3, target: Vector3, instant: boolean): void {
    const still = instant || matchMedia("(prefers-reduced-motion: reduce)").matches;
    this.flight = {
      from: [this.eye.position.clone(), this.controls.target.clone()],
      to: [eye, target],
      start: still ? -Infinity : performance.now(),
    };
  }

  /** Where it is, or is flying to. */
  get pose(): { eye: Vec3; target: Vec3 } {
    const [eye, target] = this.flight?.to ?? [this.eye.position, this.controls.target];
    return { eye: eye.toArray(), target: target.toArray() };
  }

  look({ eye, target }: Camera["pose"], instant = false): void {
    this.flyTo(new Vector3(...eye), new Vector3(...target), instant);
  }

  /** Moves on to this frame, and says whether another is needed. `scene` is around everything that is drawn. */
  advance(scene: Box3): boolean {
    if (this.flight) {
      const { from, to, start } = this.flight;
      const t = Math.min(1, (performance.now() - start) / FLIGHT_MS);
      const eased = t * t * (3 - 2 * t);
      this.controls.target.lerpVectors(from[1], to[1], eased);
      this.eye.position.copy(t === 1 ? to[0] : swung(from, to, eased).add(this.controls.target));
      if (t === 1) this.flight = undefined;
      this.controls.update();
    }
    // Depth is spent on the mould alone, so that faces a hundredth apart do not flicker.
    const { center, radius } = scene.isEmpty() ? new Sphere(new Vector3(), 100) : scene.getBoundingSphere(new Sphere());
    const distance = this.eye.position.distanceTo(center);
    this.eye.far = distance + 2 * radius + 100;
    this.eye.near = Math.max(this.eye.far / 2000, distance - 2 * radius - 100);
    this.eye.updateProjectionMatrix();
    if (this.isParallel) this.followEye(center, radius);
    return this.flight !== undefined;
  }

  /** It stands clear of the scene however near the eye has come, since nearness only magnifies. */
  private followEye(centre: Vector3, radius: number): void {
    const { eye, parallel } = this;
    const top = eye.position.distanceTo(this.controls.target) * Math.tan((eye.fov * Math.PI) / 360);
    const ahead = eye.getWorldDirection(new Vector3());
    const clear = 2 * radius + 100;
    parallel.position.copy(eye.position).addScaledVector(ahead, centre.clone().sub(eye.position).dot(ahead) - clear);
    parallel.quaternion.copy(eye.quaternion);
    Object.assign(parallel, {
      top,
      bottom: -top,
      right: top * eye.aspect,
      left: -top * eye.aspect,
      near: 0,
      far: 2 * clear,
    });
    parallel.updateProjectionMatrix();
    parallel.updateMatrixWorld();
  }
}
