import { create } from "zustand";

export type DockTab = "problems" | "steps" | "watch" | "testSet" | "settings";

/** Which of the panels under the drawing is shown. */
export const useDock = create<{ tab: DockTab; open: boolean }>(() => ({ tab: "problems", open: true }));

export function showInDock(tab: DockTab) {
  useDock.setState({ tab, open: true });
}
