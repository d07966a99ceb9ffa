import { Check, Settings2 } from "lucide-react";
import { DropdownMenu } from "radix-ui";
import { IconButton } from "./Button.tsx";
import { MENU, MENU_ITEM } from "./Menu.tsx";
import { PREFERENCES, prefer, usePreferences } from "./preferences.ts";

export function PreferencesMenu({ className }: { className?: string }) {
  const chosen = usePreferences();
  return (
    <DropdownMenu.Root modal={false}>
      <DropdownMenu.Trigger asChild>
        <IconButton icon={Settings2} label="Theme and units" className={className} />
      </DropdownMenu.Trigger>
      <DropdownMenu.Portal>
        <DropdownMenu.Content align="end" sideOffset={4} className={MENU}>
          {(["theme", "units"] as const).map((name) => (
            <DropdownMenu.RadioGroup
              key={name}
              className="py-1"
              value={chosen[name]}
              onValueChange={(choice) => prefer(name, choice)}
            >
              <DropdownMenu.Label className="heading px-3 py-1">{name}</DropdownMenu.Label>
              {Object.entries(PREFERENCES[name]).map(([choice, label]) => (
                <DropdownMenu.RadioItem key={choice} value={choice} className={MENU_ITEM}>
                  {label}
                  <DropdownMenu.ItemIndicator>
                    <Check size={14} aria-hidden />
                  </DropdownMenu.ItemIndicator>
                </DropdownMenu.RadioItem>
              ))}
            </DropdownMenu.RadioGroup>
          ))}
        </DropdownMenu.Content>
      </DropdownMenu.Portal>
    </DropdownMenu.Root>
  );
}
