import { Upload } from "lucide-react";
import type { ComponentProps } from "react";
import { uploadProduct } from "../project/edits.ts";
import type { Button } from "../ui/Button.tsx";
import { FileButton } from "../ui/controls.tsx";
import { useProject } from "./context.ts";

export function ProductChooser(props: ComponentProps<typeof Button>) {
  const project = useProject();
  return (
    <FileButton
      icon={Upload}
      accept=".step,.stp,.stpz,.stl,.iges,.igs,.obj,.3mf,.zip,.gz,.shape"
      onFiles={([file]) => uploadProduct(project, file)}
      {...props}
    />
  );
}
