import {
  type ConnectionLineComponentProps,
  type Handle,
  type IsValidConnection,
  type OnConnect,
  type OnConnectEnd,
  type OnConnectStart,
  useConnection,
  useStore,
} from "@xyflow/react";
import { useMemo } from "react";
import { useTranslation } from "react-i18next";
import type { Point } from "../document/nodeEdits";
import { editPage } from "../document/store";
import { connect } from "../document/wireEdits";
import { isComment } from "../document/wires";
import { besidePin } from "./adding/placing";
import { editableContext } from "./context";
import { ownId } from "./elements";
import { overlaps, pinPitch, snapPoint } from "./geometry";
import { useOverlay } from "./overlay";
import { wireToBody } from "./pinCommands";
import { useCanvas } from "./port";
import { bodyIn } from "./room";
import { objection, refusalReason, startWire, type Terminal, useWiring } from "./wiring";

const terminal = (node: string, pin: string | null | undefined, output: boolean): Terminal => ({
  node: ownId(node),
  pin: pin ?? "",
  output,
});
const terminalOf = (handle: Handle) => terminal(handle.nodeId, handle.id, handle.type === "source");

const onConnectStart: OnConnectStart = (_event, { nodeId, handleId, handleType }) =>
  startWire(terminal(nodeId ?? "", handleId, handleType === "source"));

const isValidConnection: IsValidConnection = ({ source, sourceHandle, target, targetHandle }) => {
  const wiring = useWiring.getState();
  const end = wiring.drag?.start.output
    ? terminal(target, targetHandle, false)
    : terminal(source, sourceHandle, true);
  return !objection(wiring, end);
};

const onConnect: OnConnect = ({ source, sourceHandle, target, targetHandle }) =>
  editPage((page, document) =>
    connect(document, page, terminal(source, sourceHandle, true), terminal(target, targetHandle, false)),
  );

/** A wire let go off any pin ends on the node under it, or asks for a new one. */
function endLoose(start: Terminal, client: Point) {
  const context = editableContext();
  const point = useCanvas.getState().view?.pagePoint(client);
  if (!context || !point) return;
  const { library, page } = context;
  const under = page.nodes.find(
    (node) => !isComment(node) && overlaps(bodyIn(library, node), { ...point, width: 0, height: 0 }),
  );
  if (under) {
    if (start.output && under.id !== start.node) wireToBody(context, start, under);
    return;
  }
  const level = besidePin(library, page, start).y;
  const at = snapPoint({ x: point.x, y: Math.abs(point.y - level) < pinPitch ? level : point.y });
  useOverlay.setState({ prompt: { at, from: start } });
}

/** The props with which xyflow draws a new wire. */
export function useWireGesture() {
  const { t } = useTranslation("canvas");
  return useMemo(() => {
    const onConnectEnd: OnConnectEnd = (event, { toHandle }) => {
      const start = useWiring.getState().drag?.start;
      if (start && !toHandle && "clientX" in event) endLoose(start, { x: event.clientX, y: event.clientY });
      const reason = toHandle && refusalReason(t, terminalOf(toHandle));
      useWiring.setState({ drag: undefined, refused: reason ? { at: toHandle, reason } : undefined });
    };
    return {
      onConnectStart,
      isValidConnection,
      onConnect,
      onConnectEnd,
      connectionLineComponent: NewWireLine,
    };
  }, [t]);
}

function NewWireLine({ fromX, fromY, toX, toY, connectionStatus }: ConnectionLineComponentProps) {
  const path = `M${fromX} ${fromY}H${(fromX + toX) / 2}V${toY}H${toX}`;
  return <path className="new-wire" data-status={connectionStatus} d={path} />;
}

/** Says why a pin refuses the wire, at that pin, from the moment that the pointer reaches it. */
export function RefusalTip() {
  const { t } = useTranslation("canvas");
  const hovered = useConnection((connection) => connection.toHandle);
  const refused = useWiring((wiring) => wiring.refused);
  const reason = hovered && refusalReason(t, terminalOf(hovered));
  const shown = reason ? { at: hovered, reason } : refused;
  return shown ? <Tip {...shown.at} reason={shown.reason} /> : null;
}

const tipWidth = 280;
const tipRoom = 90;

function Tip({ x, y, reason }: { x: number; y: number; reason: string }) {
  const [shiftX, shiftY, zoom] = useStore((flow) => flow.transform);
  const width = useStore((flow) => flow.width);
  const height = useStore((flow) => flow.height);
  const left = Math.max(8, Math.min(x * zoom + shiftX - 24, width - tipWidth - 8));
  const pinY = y * zoom + shiftY;
  const side = pinY + tipRoom < height ? { top: pinY + 18 } : { bottom: height - pinY + 18 };
  return (
    <div className="refusal" role="alert" style={{ left, maxWidth: tipWidth, ...side }}>
      {reason}
    </div>
  );
}
