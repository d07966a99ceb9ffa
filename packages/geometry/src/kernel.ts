import type { Frame, Mesh } from "@toolroom/model";
import loadModule, { type CrossSection, type Manifold, type ManifoldToplevel } from "manifold-3d";
import { withoutPinches } from "./pinches.ts";

export type Solid = Manifold;
export type Section = CrossSection;
export type Kernel = ManifoldToplevel;

interface Handle {
  delete(): void;
  isDeleted(): boolean;
}

let loading: Promise<void> | undefined;
let loaded: Kernel | undefined;
const scopes: Set<Handle>[] = [];
const retained = new Set<Handle>();

const isHandle = (value: unknown): value is Handle =>
  typeof value === "object" && value !== null && "isDeleted" in value;

/** Makes every method of `owner` hand the WASM objects that it returns to the innermost scope. */
function trackResults(owner: object): void {
  for (const name of Object.getOwnPropertyNames(owner)) {
    const method: unknown = Object.getOwnPropertyDescriptor(owner, name)?.value;
    // Names with an underscore are the raw bindings that the public methods call.
    if (typeof method !== "function" || name === "constructor" || name.startsWith("_")) continue;
    if ("overloadTable" in method) continue;
    Reflect.set(owner, name, function (this: unknown, ...args: unknown[]) {
      const result: unknown = method.apply(this, args);
      for (const value of Array.isArray(result) ? result : [result]) {
        if (!isHandle(value)) break;
        const scope = scopes.at(-1);
        if (!scope) throw new Error(`${name}() made a solid outside withKernel()`);
        if (!retained.has(value) && !scopes.some((outer) => outer.has(value))) scope.add(value);
      }
      return result;
    });
  }
}

/** Loads the WASM kernel, once a thread. */
export function loadKernel(): Promise<void> {
  loading ??= loadModule().then((module) => {
    module.setup();
    for (const owner of [module.Manifold, module.CrossSection]) {
      trackResults(owner);
      trackResults(Object.getPrototypeOf(owner.prototype));
    }
    loaded = module;
  });
  return loading;
}

/**
 * Runs `work`, then frees every solid and section that it made, also when it throws. Return
 * meshes and numbers, not solids. Construct with `ofMesh` and `ofPolygons`: `new` is not tracked.
 */
export function withKernel<T>(work: (kernel: Kernel) => T): T {
  if (!loaded) throw new Error("loadKernel() has not finished");
  const scope = new Set<Handle>();
  scopes.push(scope);
  try {
    return work(loaded);
  } finally {
    scopes.pop();
    for (const handle of scope) if (!handle.isDeleted()) handle.delete();
  }
}

/** Lets a solid outlive its scope, until `release`. */
export function retain(solid: Solid): Solid {
  if (!isHandle(solid)) throw new Error("not a kernel object");
  for (const scope of scopes) scope.delete(solid);
  retained.add(solid);
  return solid;
}

/** Frees a retained solid: with the outermost open scope, which may still be using it, or else at once. */
export function release(solid: Solid): void {
  if (!isHandle(solid) || !retained.delete(solid)) return;
  if (scopes.length > 0) scopes[0].add(solid);
  else solid.delete();
}

export const liveKernelObjects = (): number => scopes.reduce((sum, scope) => sum + scope.size, retained.size);

/** Throws if the mesh is not closed and oriented. */
export function toSolid(kernel: Kernel, mesh: Mesh): Solid {
  const { positions, indices } = withoutPinches(mesh);
  return kernel.Manifold.ofMesh(new kernel.Mesh({ numProp: 3, vertProperties: positions, triVerts: indices }));
}

export function toMesh(solid: Solid): Mesh {
  const { vertProperties, triVerts } = solid.getMesh();
  return { positions: vertProperties, indices: triVerts };
}

export const placeSolid = (solid: Solid, { origin, x, y, z }: Frame): Solid =>
  solid.transform([...x, 0, ...y, 0, ...z, 0, ...origin, 1]);
