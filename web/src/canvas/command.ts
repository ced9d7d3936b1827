import type { Icon } from "@tabler/icons-react";
import type { ComponentType } from "react";
import type { Library, Node, Page, ProjectDocument } from "../api/client";
import type { Selection } from "../document/store";
import type { Layout } from "./layout";

/** What a command acts on. */
export interface CommandContext {
  library: Library;
  document: ProjectDocument;
  page: Page;
  pageIndex: number;
  selection: Selection;
  /** The selected nodes, in the order of the page. */
  nodes: readonly Node[];
}

/** Something to do on the canvas. A feature offers a list as `commands` in its canvasCommands.ts. */
export interface CanvasCommand {
  name: string;
  /** Commands of the same hundred stand together. */
  order: number;
  title(): string;
  icon: Icon;
  /** Such as "Ctrl+Shift+L" or "F3". They work while the canvas has the focus, and are on the help sheet. */
  keys?: readonly string[];
  /** Where it is listed. A double click on a node runs the first that applies. */
  places: readonly ("toolbar" | "menu" | "doubleClick")[];
  /** It changes nothing, so it also works on a page that cannot be edited. */
  readOnly?: boolean;
  /** Where it does not apply, the menu leaves it out and the toolbar greys it. */
  applies?(context: CommandContext): boolean;
  /** A hook that makes its button a switch. */
  usePressed?(): boolean;
  run(context: CommandContext): void;
}

/**
 * A feature offers one as `Layer` in its canvasLayer.ts. It is rendered inside xyflow, so a
 * ViewportPortal draws in the page's coordinates. It may also hold the dialog of a command.
 */
export type CanvasLayer = ComponentType<{ library: Library; page: Page; layout: Layout }>;
