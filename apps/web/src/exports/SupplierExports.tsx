import { Download } from "lucide-react";
import type { ProjectApi } from "../api/projects.ts";
import { Button } from "../ui/Button.tsx";
import { Menu } from "../ui/Menu.tsx";
import { ExportStatus } from "./ExportStatus.tsx";
import { modelItems } from "./job.ts";

/** Models of the selected `part`, or of all that the link shows. */
export function SupplierExports({ api, part }: { api: ProjectApi; part?: { id: string; name: string } }) {
  return (
    <>
      <Menu groups={[...(part ? [modelItems(api, part.name, [part.id])] : []), modelItems(api, "All parts")]}>
        <Button icon={Download}>Models</Button>
      </Menu>
      <ExportStatus />
    </>
  );
}
