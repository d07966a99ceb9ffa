import { DropdownMenu } from "radix-ui";
import type { State } from "../../project/state.ts";
import { MenuContent } from "../../ui/Menu.tsx";
import { Modal } from "../../ui/Modal.tsx";
import { useEditor, useProject } from "../context.ts";
import { KeyList } from "./KeyList.tsx";
import { Palette } from "./Palette.tsx";
import { usableCommands } from "./registry.ts";

/** It opens on the release of a still right button, since a drag of that button pans. */
function ContextMenu({ x, y, on, opener }: NonNullable<State["menu"]>) {
  const project = useProject();
  const groups = usableCommands(project).map(({ commands }) => commands.filter(({ menu }) => menu === on));
  return (
    <DropdownMenu.Root open modal={false} onOpenChange={() => project.set({ menu: undefined })}>
      <DropdownMenu.Trigger
        aria-label={`Commands for the ${on}`}
        className="fixed size-0"
        style={{ left: x, top: y }}
      />
      <MenuContent
        align="start"
        groups={groups}
        onContextMenu={(event) => event.preventDefault()}
        onCloseAutoFocus={(event) => {
          event.preventDefault();
          if (document.activeElement === document.body) opener?.focus();
        }}
      />
    </DropdownMenu.Root>
  );
}

/** The ways to the commands: the palette, the list of keys and the context menu. */
export function Overlays() {
  const { project, overlay, menu } = useEditor("overlay", "menu");
  const close = () => project.set({ overlay: undefined });
  return (
    <>
      {menu && <ContextMenu key={`${menu.x} ${menu.y}`} {...menu} />}
      {overlay === "palette" && <Palette onClose={close} />}
      {overlay === "keys" && (
        <Modal title="Mouse and keys" about="On a Mac, ⌘ serves as Ctrl." className="w-200" onClose={close}>
          <KeyList />
        </Modal>
      )}
    </>
  );
}
