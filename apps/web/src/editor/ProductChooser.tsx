import { Upload } from "lucide-react";
import type { ComponentProps } from "react";
import { uploadProduct } from "../project/edits.ts";
import type { Button } from "../ui/Button.tsx";
import { FileButton } from "../ui/controls.tsx";
import { useProject } from "./context.ts";

/** `target` is the product that the file replaces. */
export function ProductChooser({ target, ...props }: ComponentProps<typeof Button> & { target?: string }) {
  const project = useProject();
  return (
    <FileButton
      icon={Upload}
      accept=".step,.stp,.stpz,.stl,.iges,.igs,.obj,.3mf,.zip,.gz,.shape"
      onFiles={([file]) => uploadProduct(project, file, undefined, target)}
      {...props}
    />
  );
}
