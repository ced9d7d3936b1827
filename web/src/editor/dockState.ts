import type { ComponentType } from "react";
import { create } from "zustand";

/** A panel under the drawing. A feature offers one as `panel` in its dock.ts. */
export interface DockPanel {
  name: string;
  order: number;
  title(): string;
  Panel: ComponentType;
  Badge?: ComponentType;
  /** It is offered only while a user-defined block is open. */
  onlyForDefinitions?: boolean;
}

/** Which of the panels under the drawing is shown. */
export const useDock = create<{ tab: string; open: boolean }>(() => ({ tab: "problems", open: true }));

export function showInDock(tab: string) {
  useDock.setState({ tab, open: true });
}
