import { X } from "lucide-react";
import { Dialog } from "radix-ui";
import { useEffect } from "react";
import { Box3, Matrix4 } from "three";
import { uploadProduct } from "../project/product-file.ts";
import type { Refused } from "../project/state.ts";
import { Button, IconButton } from "../ui/Button.tsx";
import { VIEWS } from "../view/camera.ts";
import { useViewer } from "../view/use-viewer.ts";
import { useProject, useSelector } from "./context.ts";
import { ALL_UNITS, UNIT_NAMES } from "./units.ts";

function BadEdges({ surface, edges }: Pick<Refused, "surface"> & { edges: Float32Array }) {
  const { canvas, viewer } = useViewer();
  useEffect(() => {
    // With no WebGL, the message still gives the places.
    if (!viewer) return;
    viewer.painted.showSurface(surface, new Matrix4());
    if (surface) viewer.painted.paint(["#c9ced4"], () => 0);
    viewer.painted.showLines(edges, "#e01e1e");
    viewer.frameAlone(new Box3().setFromArray(surface?.positions ?? edges), VIEWS.above);
  }, [viewer, surface, edges]);
  return (
    <>
      <canvas
        ref={canvas}
        aria-label="The refused surface, with its bad edges in red"
        className="h-90 w-full rounded bg-wash"
      />
      <p className="text-quiet">The faults are the bold red lines, which show through the surface. Drag to orbit.</p>
    </>
  );
}

/** Asks for the unit of a file that gives none, or shows where a surface is open. */
export function RefusedFile() {
  const project = useProject();
  const refused = useSelector((state) => state.refused);
  if (!refused) return null;
  const { file, target, message, needsUnit, surface, edges } = refused;
  return (
    <Dialog.Root open onOpenChange={() => project.set({ refused: undefined })}>
      <Dialog.Portal>
        <Dialog.Overlay className="fixed inset-0 z-10 bg-ink/30" />
        <Dialog.Content className="fixed top-1/2 left-1/2 z-10 grid max-h-dvh w-160 max-w-full -translate-1/2 gap-3 overflow-auto rounded-lg bg-panel p-4 shadow-xl">
          <div className="flex items-center justify-between">
            <Dialog.Title className="text-sm font-semibold">
              {needsUnit ? "Which unit is the file in?" : "The file is not a sound solid"}
            </Dialog.Title>
            <Dialog.Close asChild>
              <IconButton icon={X} label="Close" />
            </Dialog.Close>
          </div>
          <Dialog.Description className="wrap-anywhere">{message}</Dialog.Description>
          {edges && <BadEdges surface={surface} edges={edges} />}
          {needsUnit && (
            <div className="flex gap-2">
              {ALL_UNITS.map((unit) => (
                <Button key={unit} onClick={() => uploadProduct(project, file, unit, target)}>
                  {UNIT_NAMES[unit]}
                </Button>
              ))}
            </div>
          )}
        </Dialog.Content>
      </Dialog.Portal>
    </Dialog.Root>
  );
}
