import { DropdownMenu } from "radix-ui";
import type { ReactElement } from "react";

export const MENU = "z-20 min-w-44 divide-y rounded-md border bg-panel shadow-lg";
export const MENU_ITEM =
  "flex cursor-pointer items-center justify-between gap-6 px-3 py-1 outline-none data-highlighted:bg-tint";

export interface MenuItem {
  label: string;
  run(): void;
}

/** `groups` are set apart by rules. The child is the button that opens it. */
export function Menu({ groups, children }: { groups: MenuItem[][]; children: ReactElement }) {
  return (
    <DropdownMenu.Root modal={false}>
      <DropdownMenu.Trigger asChild>{children}</DropdownMenu.Trigger>
      <DropdownMenu.Portal>
        <DropdownMenu.Content align="end" sideOffset={4} className={MENU}>
          {groups.map((items) => (
            <DropdownMenu.Group key={items[0]?.label} className="py-1 empty:hidden">
              {items.map(({ label, run }) => (
                <DropdownMenu.Item key={label} onSelect={run} className={MENU_ITEM}>
                  {label}
                </DropdownMenu.Item>
              ))}
            </DropdownMenu.Group>
          ))}
        </DropdownMenu.Content>
      </DropdownMenu.Portal>
    </DropdownMenu.Root>
  );
}
