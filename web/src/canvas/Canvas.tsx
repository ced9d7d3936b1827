import "@xyflow/react/dist/base.css";
import "./canvas.css";
import "./symbols.css";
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
import { useTranslation } from "react-i18next";
import type { Library, Page } from "../api/client";
import { useDocument, useOnStandardPage } from "../document/store";
import { useLiveState } from "../live";
import { editSelection, onCanvasKey } from "./commands";
import { pinPitch } from "./geometry";
import { RefusalTip, useWireGesture } from "./NewWire";
import { Ghost, ZoomControls } from "./Overlays";
import { BlockSymbol, SignalSymbol } from "./Symbols";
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
const nodeTypes = { block: memo(BlockSymbol, sameData), signal: memo(SignalSymbol, sameData) };
const edgeTypes = { wire: memo(WireView, sameData) };
const panButtons = [1, 2];
const addToSelection = ["Shift", "Control", "Meta"];
const options = { hideAttribution: true };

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
  const locked = useOnStandardPage();
  const wireGesture = useWireGesture();
  useView(frame, layout, ready);
  useEffect(() => {
    if (ready) viewports.set(page.nodes, flow.getViewport());
  }, [ready, page.nodes, flow]);

  const wholePage = (least: number) =>
    fitted(layout, frame.current?.clientWidth ?? 0, frame.current?.clientHeight ?? 0, least);

  async function onInit() {
    await flow.setViewport(viewports.get(page.nodes) ?? wholePage(workingZoom));
    useWiring.setState({ refused: undefined });
    setReady(true);
  }

  function onPointerDown() {
    // Taking the focus first lets a half-typed property reach the node that it was typed for.
    frame.current?.focus();
    useWiring.setState({ refused: undefined });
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
      onKeyDownCapture={onCanvasKey}
      onPointerDownCapture={onPointerDown}
    >
      <ReactFlow
        nodes={nodes}
        edges={edges}
        nodeTypes={nodeTypes}
        edgeTypes={edgeTypes}
        onNodesChange={onNodesChange}
        onEdgesChange={onEdgesChange}
        {...wireGesture}
        nodesDraggable={!locked}
        nodesConnectable={!locked}
        onInit={onInit}
        onMoveEnd={(_event, viewport) => ready && viewports.set(page.nodes, viewport)}
        onNodeDoubleClick={editSelection}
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
      </ReactFlow>
      {page.nodes.length === 0 && (
        <div className="empty canvas-hint">
          <strong>{t("empty.title")}</strong>
          {t("empty.hint")}
        </div>
      )}
      <RefusalTip />
      <ZoomControls onFit={() => flow.setViewport(wholePage(minZoom))} />
    </div>
  );
}
