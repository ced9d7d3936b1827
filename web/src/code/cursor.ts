// The statement that the code and the step view point at. It follows the selection on the drawing,
// and moving it selects the statement's node.
import { useMemo } from "react";
import { create } from "zustand";
import type { Statement } from "../api/client";
import { reveal } from "../canvas/port";
import { useCompilation } from "../document/compilation";
import { nodeName } from "../document/pins";
import { type Selection, useDocument, usePage } from "../document/store";

/** A choice holds only for the code and the selection with which it was made. */
const useChoice = create<{ line?: number; code?: string; selection?: Selection }>(() => ({}));

export function pointAt({ line, page, within = "", node }: Statement) {
  reveal(page, node);
  useDocument.setState({ within });
  const code = useCompilation.getState().result?.code;
  useChoice.setState({ line, code, selection: useDocument.getState().selection });
}

/** The page of a user-defined block stands for all its instances, unless one of them is open. */
export function isOn(statement: Statement, pageIndex: number, within: string): boolean {
  return statement.page === pageIndex && (!within || statement.within === within);
}

/** `linked` holds the statements that come from the selected nodes. */
export function useCursor(): { cursor: Statement | undefined; linked: ReadonlySet<Statement> } {
  const result = useCompilation((state) => state.result);
  const selection = useDocument((state) => state.selection);
  const pageIndex = useDocument((state) => state.pageIndex);
  const within = useDocument((state) => state.within);
  const nodes = usePage()?.nodes;
  const choice = useChoice();
  return useMemo(() => {
    const statements = result?.statements ?? [];
    const ids = new Set(selection.nodes);
    const linked = statements.filter(
      (statement) =>
        isOn(statement, pageIndex, within) && ids.has(statement.node) && statement.text !== "END",
    );
    // A node also gives statements for its defaults, bubbles and scratch cells.
    const node = nodes?.find(({ id }) => id === linked[0]?.node);
    const isOwn = ({ text }: Statement) => node && text.replace(/^=|\(\d+\)$/, "") === nodeName(node);
    const holds = choice.code === result?.code && choice.selection === selection;
    const chosen = holds ? statements.find(({ line }) => line === choice.line) : undefined;
    return {
      cursor: chosen ?? linked.find(isOwn) ?? linked[0],
      linked: new Set(linked),
    };
  }, [result, selection, pageIndex, within, nodes, choice]);
}
