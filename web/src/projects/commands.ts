import type { Icon } from "@tabler/icons-react";
import type { ComponentType } from "react";

/** An entry of a menu of projects. A feature offers a list of them as `commands` in its projectMenu.ts. */
export interface ProjectCommand {
  name: string;
  order: number;
  /** "import" is the Import menu of the project list, and "project" the menu of the open project. */
  menu: "import" | "project";
  /** It changes a project, so only an engineer may choose it. */
  changes?: boolean;
  title(): string;
  Icon: Icon;
  /** A failure is shown to the user. */
  run?(): unknown;
  /** Shown when the command is chosen, until it calls `onClose`. */
  Dialog?: ComponentType<{ onClose(): void }>;
}

export const projectCommands = Object.values(
  import.meta.glob<ProjectCommand[]>("../*/projectMenu.ts", { eager: true, import: "commands" }),
)
  .flat()
  .toSorted((a, b) => a.order - b.order);
