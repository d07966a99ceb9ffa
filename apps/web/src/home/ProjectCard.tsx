import type { ProjectRow } from "@toolroom/model";
import { Box, CloudOff, Ellipsis, GitBranch } from "lucide-react";
import { projectAddress } from "../api/projects.ts";
import { IconButton } from "../ui/Button.tsx";
import { Menu, type MenuItem } from "../ui/Menu.tsx";
import { When } from "../ui/When.tsx";

interface Props {
  row: ProjectRow;
  /** The name of the project that it is a branch of. */
  parent?: string;
  /** This device holds edits to it that the server lacks. */
  isUnsent: boolean;
  isBinned: boolean;
  actions: MenuItem[];
}

export function ProjectCard({
  row: { id, name, updatedAt, hasThumbnail },
  parent,
  isUnsent,
  isBinned,
  actions,
}: Props) {
  return (
    <li aria-label={name} className="relative min-w-0 overflow-hidden rounded-lg border bg-panel hover:border-accent">
      <a href={isBinned ? undefined : projectAddress(id)} className="block">
        <span className="grid aspect-8/5 place-content-center backdrop text-quiet/50">
          {hasThumbnail && !isBinned ? (
            <img src={`/api/projects/${id}/thumbnail`} alt="" loading="lazy" className="w-full" />
          ) : (
            <Box size={36} strokeWidth={1} aria-hidden />
          )}
        </span>
        <span className="grid py-2 pr-10 pl-3">
          <span className="truncate font-medium">{name}</span>
          <When at={updatedAt} />
        </span>
        <span className="absolute top-2 right-2 left-2 grid justify-items-start gap-1 text-xs *:flex *:max-w-full *:items-center *:gap-1 *:rounded *:bg-panel/90 *:px-1.5">
          {parent && (
            <span className="text-quiet">
              <GitBranch size={12} className="shrink-0" aria-hidden />{" "}
              <span className="truncate">Branch of {parent}</span>
            </span>
          )}
          {isUnsent && (
            <span className="text-warn">
              <CloudOff size={12} aria-hidden /> Open it to send your edits
            </span>
          )}
        </span>
      </a>
      {actions.length > 0 && (
        <Menu groups={[actions]}>
          <IconButton icon={Ellipsis} label={`Actions for ${name}`} className="absolute right-2 bottom-3" />
        </Menu>
      )}
    </li>
  );
}
