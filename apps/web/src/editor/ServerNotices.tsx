import { RELOAD_NEEDED } from "@toolroom/model";
import { Button } from "../ui/Button.tsx";
import { SeverityIcon } from "../ui/SeverityIcon.tsx";
import { useFields } from "./context.ts";

export function TroubleNotice() {
  const { trouble, kept } = useFields("trouble", "kept");
  return (
    <>
      <SeverityIcon grade="error" />
      <span className="py-1 pr-2">
        <b className="font-semibold">Not saved. {trouble}</b>{" "}
        {kept ? "Your edits are kept on this device" : "Keep this tab open: your edits are in it"}, and will be saved as
        soon as that is mended.
      </span>
    </>
  );
}

export function ReloadNotice() {
  const { unsaved, kept } = useFields("unsaved", "kept");
  const isSafe = !unsaved || kept;
  return (
    <>
      <SeverityIcon grade="warning" />
      {isSafe ? RELOAD_NEEDED : "Toolroom has been upgraded. Reload this page once your edits are saved."}
      <Button look="link" disabled={!isSafe} onClick={() => location.reload()}>
        Reload
      </Button>
    </>
  );
}
