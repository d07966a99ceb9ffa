import { InputError } from "@toolroom/model";

const MB = 2 ** 20;

export const MAX_FILE_BYTES = 200 * MB;
/** The models in an archive, together. */
export const MAX_UNPACKED_BYTES = 400 * MB;
export const MAX_TRIANGLES = 2_000_000;
const MAX_BODIES = 10_000;
/** mm from the origin. Beyond it, single precision is coarser than 0.008 mm. */
export const MAX_COORDINATE = 100_000;

export const megabytes = (bytes: number): string => `${Math.ceil(bytes / MB)} MB`;

export function checkTriangles(count: number): void {
  if (count > MAX_TRIANGLES)
    throw new InputError(`it has more than ${MAX_TRIANGLES / 1e6} million triangles. Export it with a coarser mesh.`);
}

export function checkBodies(count: number): void {
  if (count > MAX_BODIES)
    throw new InputError(`it has more than ${MAX_BODIES} separate pieces. Export the product on its own.`);
}
