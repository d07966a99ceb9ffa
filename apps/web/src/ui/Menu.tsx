import { DropdownMenu } from "radix-ui";
import type { ComponentProps, ReactElement } from "react";

export const MENU = "z-20 min-w-44 divide-y rounded-md border bg-panel shadow-lg outline-none";
export const MENU_ITEM =
  "flex cursor-pointer items-center justify-between gap-6 px-3 py-1 outline-none data-highlighted:bg-tint";

export interface MenuItem {
  label: string;
  /** Where labels may repeat. */
  id?: string;
  /** Its shortcuts. The first is shown. */
  keys?: string[];
  run(): void;
}

export const Keys = ({ keys }: Pick<MenuItem, "keys">) =>
  keys && (
    <span aria-hidden className="text-xs text-quiet">
      {keys[0]}
    </span>
  );

/** `groups` are set apart by rules. */
export function MenuContent({
  groups,
  ...rest
}: { groups: MenuItem[][] } & ComponentProps<typeof DropdownMenu.Content>) {
  return (
    <DropdownMenu.Portal>
      <DropdownMenu.Content
        align="end"
        sideOffset={4}
        collisionPadding={8}
        className={`${MENU} max-h-(--radix-dropdown-menu-content-available-height) overflow-auto`}
        {...rest}
      >
        {groups
          .filter((items) => items.length > 0)
          .map((items) => (
            <DropdownMenu.Group key={items[0].label} className="py-1">
              {items.map(({ label, id = label, keys, run }) => (
                <DropdownMenu.Item key={id} onSelect={run} className={MENU_ITEM}>
                  {label}
                  <Keys keys={keys} />
                </DropdownMenu.Item>
              ))}
            </DropdownMenu.Group>
          ))}
      </DropdownMenu.Content>
    </DropdownMenu.Portal>
  );
}

/** The child is the button that opens it. */
export function Menu({ groups, children }: { groups: MenuItem[][]; children: ReactElement }) {
  return (
    <DropdownMenu.Root modal={false}>
      <DropdownMenu.Trigger asChild>{children}</DropdownMenu.Trigger>
      <MenuContent groups={groups} />
    </DropdownMenu.Root>
  );
}
