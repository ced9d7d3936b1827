import { useLibraryStore } from "../document/library";
import { isStandard, standardPage } from "../document/standard";
import { useDocument } from "../document/store";
import type { CanvasCommand, CommandContext } from "./command";

/** The open page and its selection, as they stand. */
export function commandContext(): CommandContext | undefined {
  const { library } = useLibraryStore.getState();
  const { document, pageIndex, selection } = useDocument.getState();
  const page = document?.pages[pageIndex] ?? standardPage(library, pageIndex);
  if (!library || !document || !page) return undefined;
  const selected = new Set(selection.nodes);
  const nodes = page.nodes.filter(({ id }) => selected.has(id));
  return { library, document, page, pageIndex, selection, nodes };
}

const isLocked = ({ pageIndex }: CommandContext) => isStandard(pageIndex) || useDocument.getState().readOnly;

export function editableContext(): CommandContext | undefined {
  const context = commandContext();
  return context && !isLocked(context) ? context : undefined;
}

export function canRun(command: CanvasCommand, context: CommandContext | undefined): boolean {
  if (!context || (isLocked(context) && !command.readOnly)) return false;
  return command.applies?.(context) ?? true;
}

/** Runs the first of the commands that applies, and says whether there was one. */
export function runFirst(commands: readonly CanvasCommand[]): boolean {
  const context = commands.length > 0 ? commandContext() : undefined;
  const command = commands.find((candidate) => canRun(candidate, context));
  if (context) command?.run(context);
  return Boolean(command);
}

export const onlyNode = ({ nodes }: CommandContext) => (nodes.length === 1 ? nodes[0] : undefined);
