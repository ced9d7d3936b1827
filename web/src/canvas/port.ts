// What other features may ask of the canvas, without knowing how it draws.
import { create } from "zustand";
import type { Node } from "../api/client";
import { useLibraryStore } from "../document/library";
import type { Point } from "../document/nodeEdits";
import { standardPage } from "../document/standard";
import { useDocument } from "../document/store";
import type { Rect } from "./geometry";

export interface View {
  /** The place on the page under a point of the window, if the canvas is there. */
  pagePoint(client: Point): Point | undefined;
  visibleArea(): Rect;
  focus(): void;
}

interface Port {
  view?: View;
  /** A node that is about to be dropped. */
  ghost?: Node;
  /** A node to bring into sight. */
  sought?: string;
}

export const useCanvas = create<Port>(() => ({}));

/** Opens a page, selects a node on it and brings that into sight. */
export function reveal(pageIndex: number, node: string) {
  const { document, showPage, select } = useDocument.getState();
  const page = document?.pages[pageIndex] ?? standardPage(useLibraryStore.getState().library, pageIndex);
  if (!page) return;
  showPage(pageIndex);
  if (!page.nodes.some(({ id }) => id === node)) return;
  select({ nodes: [node] });
  useCanvas.setState({ sought: node });
}
