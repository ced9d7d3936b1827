import { useStoreApi, ViewportPortal } from "@xyflow/react";
import { type KeyboardEvent, type PointerEvent, useRef, useState } from "react";
import { useTranslation } from "react-i18next";
import type { Node } from "../api/client";
import { removeNodes } from "../document/nodeEdits";
import { editPage } from "../document/store";
import { isComposing } from "../ui/CommitInput";
import { editNode } from "./commands";
import type { SymbolData } from "./elements";
import { commentSize, snap } from "./geometry";
import { focusCanvas, useOverlay } from "./overlay";

const least = { width: 60, height: 30 };

export function CommentSymbol({ data: { node, shape } }: { data: SymbolData }) {
  const { t } = useTranslation("canvas");
  const flow = useStoreApi();
  const [size, setSize] = useState<typeof least>();
  const press = useRef({ x: 0, y: 0 });

  function grab(event: PointerEvent) {
    press.current = { x: event.clientX, y: event.clientY };
    event.currentTarget.setPointerCapture(event.pointerId);
  }

  function pull({ currentTarget, pointerId, clientX, clientY }: PointerEvent) {
    if (!currentTarget.hasPointerCapture(pointerId)) return;
    const zoom = flow.getState().transform[2];
    setSize({
      width: Math.max(least.width, snap(shape.width + (clientX - press.current.x) / zoom)),
      height: Math.max(least.height, snap(shape.height + (clientY - press.current.y) / zoom)),
    });
  }

  function letGo() {
    if (size) editNode(node, (draft) => Object.assign(draft, size));
    setSize(undefined);
  }

  return (
    <div className="symbol comment" style={size}>
      {node.comment}
      <span
        className="comment-grip nodrag"
        title={t("comment.resize")}
        onPointerDown={grab}
        onPointerMove={pull}
        onLostPointerCapture={letGo}
      />
    </div>
  );
}

/** Gives a comment its text. One that is new is added, and one that is left empty goes. */
export function writeComment(node: Node, comment: string) {
  editPage((page, document) => {
    const known = page.nodes.find(({ id }) => id === node.id);
    if (!comment) removeNodes(document, page, [node.id]);
    else if (!known) page.nodes.push({ ...node, comment });
    else if (known.comment !== comment) {
      known.comment = comment;
      if (known.height && known.height < commentSize({ ...known, height: 0 }).height) delete known.height;
    }
  });
}

function takeFocus(field: HTMLTextAreaElement | null) {
  field?.focus({ preventScroll: true });
  field?.setSelectionRange(field.value.length, field.value.length);
}

export function CommentEditor() {
  const node = useOverlay((overlay) => overlay.comment);
  return node ? <CommentField key={node.id} node={node} /> : null;
}

function CommentField({ node }: { node: Node }) {
  const { t } = useTranslation("canvas");
  const [text, setText] = useState(node.comment ?? "");

  function end(keep: boolean) {
    if (useOverlay.getState().comment !== node) return;
    useOverlay.setState({ comment: undefined });
    if (keep && text !== node.comment) writeComment(node, text.trim());
  }

  function onKeyDown(event: KeyboardEvent) {
    if (isComposing(event) || event.shiftKey || !["Enter", "Escape"].includes(event.key)) return;
    event.preventDefault();
    end(event.key === "Enter");
    focusCanvas();
  }

  const { width, height } = commentSize({ ...node, comment: text, height: 0 });
  return (
    <ViewportPortal>
      <textarea
        ref={takeFocus}
        className="comment comment-field nodrag nopan nowheel nokey"
        aria-label={t("comment.text")}
        placeholder={t("comment.text")}
        style={{ left: snap(node.x), top: snap(node.y), width, height: Math.max(height, node.height ?? 0) }}
        value={text}
        onChange={(event) => setText(event.currentTarget.value)}
        onKeyDown={onKeyDown}
        onBlur={() => end(true)}
      />
    </ViewportPortal>
  );
}
