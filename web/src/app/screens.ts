import type { Icon } from "@tabler/icons-react";
import type { ComponentType } from "react";

/** A view beside the editor, at `?screen=NAME`. A feature offers one as `screen` in its screen.ts. */
export interface AppScreen {
  name: string;
  order: number;
  /** One short word: it stands under the icon. */
  title(): string;
  Icon: Icon;
  Screen: ComponentType;
  /** A hook that says whether this server has anything for the screen to show. */
  useOffered?(): boolean;
}

export const screens = Object.values(
  import.meta.glob<AppScreen>("../*/screen.ts", { eager: true, import: "screen" }),
).toSorted((a, b) => a.order - b.order);
