import type { LucideIcon } from "lucide-react";
import type { ComponentProps } from "react";

const LOOKS = {
  primary: "bg-accent text-panel enabled:hover:brightness-110",
  plain: "border bg-panel enabled:hover:bg-wash",
  quiet: "enabled:hover:bg-wash aria-pressed:bg-tint aria-pressed:text-accent",
  link: "text-accent enabled:hover:bg-wash",
  danger: "text-bad enabled:hover:bg-wash",
};

type Props = ComponentProps<"button"> & { look?: keyof typeof LOOKS; icon?: LucideIcon };

export function Button({ look = "plain", icon: Icon, className = "", children, ...rest }: Props) {
  return (
    <button
      type="button"
      className={`inline-flex h-7 shrink-0 items-center justify-center gap-1.5 rounded font-medium whitespace-nowrap disabled:opacity-45 ${children ? "px-2.5" : "w-7"} ${LOOKS[look]} ${className}`}
      {...rest}
    >
      {Icon && <Icon size={15} aria-hidden />}
      {children}
    </button>
  );
}

export function IconButton({ label, keys, ...rest }: Props & { icon: LucideIcon; label: string; keys?: string }) {
  return <Button look="quiet" aria-label={label} title={keys ? `${label} (${keys})` : label} {...rest} />;
}
