import "@xyflow/react/dist/base.css";
import "./canvas.css";
import "./symbols.css";
import "./notes.css";
import "./tools.css";
import "./live.css";
import {
  Background,
  ReactFlow,
  ReactFlowProvider,
  SelectionMode,
  useReactFlow,
  type Viewport,
} from "@xyflow/react";
import { memo, useEffect, useRef, useState } from "react";
import { flushSync } from "react-dom";
import { useTranslation } from "react-i18next";
import type { Library, Page } from "../api/client";
import { useDocument, useLocked } from "../document/store";
import { useLiveState } from "../live";
import { Guard } from "../ui/Guard";
import { EnteredWires, LooseWires } from "./Aids";
import { QuickAdd } from "./adding/QuickAdd";
import { CommentEditor } from "./Comment";
import { useClipboardKeys } from "./clipboard";
import { runFirst } from "./context";
import { dragGesture } from "./dropping";
import { ownId } from "./elements";
import { pinPitch } from "./geometry";
import { HelpSheet } from "./HelpSheet";
import { useCanvasKeys } from "./keys";
import { Minimap } from "./Minimap";
import { RefusalTip, useWireGesture } from "./NewWire";
import { Ghost, ZoomControls } from "./Overlays";
import { useOverlay } from "./overlay";
import { clickDistance, pointing } from "./pointing";
import { commandsIn, layers } from "./registry";
import { NodeSymbol } from "./Symbols";
import { ContextMenu, Toolbar } from "./Toolbar";
import { useElements } from "./useElements";
import { fitted, minZoom, useView, workingZoom } from "./useView";
import { WireView } from "./WireView";
import { useWiring } from "./wiring";

interface Props {
  library: Library;
  page: Page;
}

// xyflow passes a node its position too, which the picture does not depend on.
const sameData = (a: { data?: unknown }, b: { data?: unknown }) => a.data === b.data;
const symbol = memo(NodeSymbol, sameData);
const nodeTypes = { block: symbol, signal: symbol };
const edgeTypes = { wire: memo(WireView, sameData) };
const panButtons = [1, 2];
const addToSelection = ["Shift", "Control", "Meta"];
const options = { hideAttribution: true };

/** A click leaves a selection of several as it is, but a double click means this node alone. */
function onNodeDoubleClick(_event: unknown, { id }: { id: string }) {
  flushSync(() => useDocument.getState().select({ nodes: [ownId(id)] }));
  runFirst(commandsIn("doubleClick"));
}

/** Where each page was left. A page has no id, but keeps its list of nodes when it is renamed or moved. */
const viewports = new WeakMap<Page["nodes"], Viewport>();

export function Canvas({ library, page }: Props) {
  const place = useDocument(({ projectId, pageIndex }) => `${projectId}/${pageIndex}/${page.name}`);
  return (
    <ReactFlowProvider key={place}>
      <Sheet library={library} page={page} />
    </ReactFlowProvider>
  );
}

function Sheet({ library, page }: Props) {
  const { t } = useTranslation("canvas");
  const frame = useRef<HTMLDivElement>(null);
  const flow = useReactFlow();
  const [ready, setReady] = useState(false);
  const { layout, nodes, edges, onNodesChange, onEdgesChange } = useElements(library, page);
  const locked = useLocked();
  const wireGesture = useWireGesture();
  useView(frame, layout, ready);
  useEffect(() => {
    if (ready) viewports.set(page.nodes, flow.getViewport());
  }, [ready, page.nodes, flow]);

  useCanvasKeys(frame);
  useClipboardKeys(frame);
  useEffect(() => useOverlay.setState({ wires: layout.wires }), [layout]);
  useEffect(() => {
    // A jump to another page takes away the canvas that had the focus.
    if (document.activeElement === document.body) frame.current?.focus();
    return () => useOverlay.setState({ prompt: undefined, comment: undefined, menu: undefined });
  }, []);

  const wholePage = (least: number) =>
    fitted(layout, frame.current?.clientWidth ?? 0, frame.current?.clientHeight ?? 0, least);

  async function onInit() {
    await flow.setViewport(viewports.get(page.nodes) ?? wholePage(workingZoom));
    useWiring.setState({ refused: undefined });
    setReady(true);
  }

  return (
    <div
      ref={frame}
      className="canvas"
      role="application"
      aria-label={t("label", { page: page.name })}
      tabIndex={-1}
      data-link={useLiveState()}
      data-ready={ready}
      data-locked={locked}
      {...pointing}
    >
      <ReactFlow
        nodes={nodes}
        edges={edges}
        nodeTypes={nodeTypes}
        edgeTypes={edgeTypes}
        onNodesChange={onNodesChange}
        onEdgesChange={onEdgesChange}
        {...wireGesture}
        {...dragGesture}
        connectionDragThreshold={clickDistance}
        nodesDraggable={!locked}
        nodesConnectable={!locked}
        onInit={onInit}
        onMoveEnd={(_event, viewport) => ready && viewports.set(page.nodes, viewport)}
        onNodeDoubleClick={onNodeDoubleClick}
        onlyRenderVisibleElements
        minZoom={minZoom}
        maxZoom={2.5}
        panOnScroll
        panOnDrag={panButtons}
        zoomOnDoubleClick={false}
        selectionOnDrag
        selectionMode={SelectionMode.Partial}
        selectionKeyCode={null}
        multiSelectionKeyCode={addToSelection}
        deleteKeyCode={null}
        connectOnClick={false}
        elevateEdgesOnSelect={false}
        proOptions={options}
      >
        <Background gap={pinPitch} size={1.2} color="var(--line-strong)" />
        <Ghost library={library} />
        <EnteredWires />
        <CommentEditor />
        {layers.map(([path, Layer]) => (
          <Guard key={path}>
            <Layer library={library} page={page} layout={layout} />
          </Guard>
        ))}
      </ReactFlow>
      {page.nodes.length === 0 && (
        <div className="empty canvas-hint">
          <strong>{t("empty.title")}</strong>
          {t("empty.hint")}
        </div>
      )}
      <Toolbar />
      <LooseWires library={library} page={page} />
      <Minimap layout={layout} />
      <QuickAdd />
      <ContextMenu />
      <HelpSheet />
      <RefusalTip />
      <ZoomControls onFit={() => flow.setViewport(wholePage(minZoom))} />
    </div>
  );
}
