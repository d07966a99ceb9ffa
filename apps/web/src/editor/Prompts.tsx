import { mainProduct, productOf } from "@toolroom/model";
import { designMould } from "../project/redesign.ts";
import { openShape } from "../project/shape.ts";
import { Button } from "../ui/Button.tsx";
import { Spinner } from "../ui/Spinner.tsx";
import { useCanEdit, useFields, useProject } from "./context.ts";
import { Notices } from "./Notices.tsx";
import { ProductChooser } from "./ProductChooser.tsx";
import { ProductQuestion } from "./ProductQuestion.tsx";
import { RefusedFile } from "./RefusedFile.tsx";

/** What lies over the 3D view: the first thing to do, long work, and refusals. */
export function Prompts() {
  const project = useProject();
  const canEdit = useCanEdit();
  const { assembly, built, loaded, link, status } = useFields("assembly", "built", "loaded", "link", "status");
  const isBlank = loaded && assembly.design.objects.length === 0;
  const isAwaited =
    !loaded || (!isBlank && !mainProduct(built?.build) && !built?.build.parts.length && status.state === "building");
  const awaited = productOf(assembly.design) && status.message ? `${status.message}…` : "Opening the mould…";
  return (
    <>
      <div className="pointer-events-none absolute inset-0 grid place-content-center">
        {isBlank && (
          <div className="pointer-events-auto grid w-96 justify-items-center gap-3 rounded-xl border-2 border-dashed border-quiet/40 bg-panel/70 p-8 text-center">
            <h1 className="text-base font-semibold">
              {canEdit ? "Drop your product here" : "This mould has no product yet"}
            </h1>
            {canEdit && <p className="text-quiet">STEP, IGES, STL, 3MF or OBJ, up to 200 MB.</p>}
            {canEdit && <ProductChooser look="primary">Choose a file</ProductChooser>}
            {canEdit && (
              <Button look="link" onClick={() => openShape(project)}>
                Or describe it from its drawing
              </Button>
            )}
            {canEdit && (
              <Button look="quiet" className="-mt-2 text-accent" onClick={() => designMould(project)}>
                Or start from a bare mould base
              </Button>
            )}
          </div>
        )}
        {isAwaited && link !== "forbidden" && (
          <p className="flex items-center gap-2 text-quiet">
            <Spinner /> {awaited}
          </p>
        )}
      </div>
      <RefusedFile />
      <ProductQuestion />
      <Notices />
    </>
  );
}
