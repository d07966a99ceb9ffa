import { gatherMeshes } from "@toolroom/geometry";
import { InputError, MAX_SURFACE_TRIANGLES, type Mesh, type ProductFile, TOLERANCE } from "@toolroom/model";
import { naming } from "./read-product.ts";
import { readerFor } from "./readers/index.ts";
import { step } from "./readers/step.ts";
import { UnitNeeded } from "./refusals.ts";
import { RepairLog } from "./repair/log.ts";
import { weldEqual } from "./repair/weld.ts";
import { unpacked } from "./unpack.ts";

async function read(file: ProductFile): Promise<Mesh> {
  if (file.bytes.length === 0) throw new InputError("the file is empty.");
  const { bytes, fileName } = unpacked(file);
  if (readerFor(bytes, fileName) !== step) throw new InputError("a parting surface must be a STEP file.");
  const { surfaces, scale } = await step.read(bytes, { tolerance: TOLERANCE.usual, onStage() {} });
  const fault = surfaces.find((surface) => surface.fault)?.fault;
  if (fault) throw new InputError(fault);
  if (surfaces.some(({ solid }) => solid))
    throw new InputError("it holds a solid. Export the parting surface alone, as faces or an open shell.");
  const mesh = gatherMeshes(
    surfaces.map(({ positions, indices }) => ({
      positions: Float32Array.from(positions, (figure) => figure * scale),
      indices: Uint32Array.from(indices),
    })),
  );
  if (mesh.indices.length > 3 * MAX_SURFACE_TRIANGLES)
    throw new InputError(`it takes more than ${MAX_SURFACE_TRIANGLES} triangles. Trim it to the size of the inserts.`);
  return weldEqual(mesh, new RepairLog());
}

/** The open faces of a STEP file as one mesh, in millimetres. Throws an `InputError` that names the file and the cause. */
export const readSurface = (file: ProductFile): Promise<Mesh> =>
  naming(
    file,
    read(file).catch((error: unknown) => {
      throw error instanceof UnitNeeded ? new InputError("it declares no length unit. Export it again.") : error;
    }),
  );
