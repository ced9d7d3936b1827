import {
  IconArrowBigRightLines,
  IconClipboard,
  IconCopy,
  IconCopyPlus,
  IconCut,
  IconKeyboard,
  IconLayoutAlignBottom,
  IconLayoutAlignCenter,
  IconLayoutAlignLeft,
  IconLayoutAlignRight,
  IconLayoutAlignTop,
  IconLayoutDistributeHorizontal,
  IconLayoutDistributeVertical,
  IconMessagePlus,
  IconMinus,
  IconPencil,
  IconPlugConnected,
  IconPlus,
  IconRoute,
  IconSelectAll,
  IconSquarePlus,
  IconTrash,
} from "@tabler/icons-react";
import { endsOf } from "../document/connectors";
import { moveNodes, newComment } from "../document/nodeEdits";
import { editPage } from "../document/store";
import { connectorName, isComment } from "../document/wires";
import i18next from "../i18n";
import { promptAt, wantedPins } from "./adding/accept";
import { type Alignment, type Axis, aligned, distributed } from "./arrange";
import { copyByMenu, pasteByMenu, showPasted } from "./clipboard";
import type { CanvasCommand, CommandContext } from "./command";
import { deleteSelection, editSelection, selectAll } from "./commands";
import { onlyNode } from "./context";
import { useOverlay, workingPlace } from "./overlay";
import { duplicate } from "./pasting";
import { changeInputs, countAfter, splitWire } from "./pinCommands";
import { reveal } from "./port";

type Name = keyof FeatureStrings["canvas"]["command"];
type Action = Pick<CanvasCommand, "run" | "applies" | "readOnly">;

const hasNodes = ({ nodes }: CommandContext) => nodes.length > 0;

function command(
  name: Name,
  order: number,
  icon: CanvasCommand["icon"],
  keys: string[],
  places: CanvasCommand["places"],
  action: Action,
): CanvasCommand {
  return {
    name,
    order,
    icon,
    keys,
    places,
    title: () => i18next.t(`command.${name}`, { ns: "canvas" }),
    ...action,
  };
}

const inputs = (step: number): Action => ({
  applies: (context) => countAfter(context.library, onlyNode(context), step) !== undefined,
  run: (context) => changeInputs(context, step),
});

const align = (how: Alignment): Action => ({
  applies: ({ nodes }) => nodes.length > 1,
  run: ({ library, nodes }) => editPage((page) => moveNodes(page, aligned(library, nodes, how))),
});

const distribute = (axis: Axis): Action => ({
  applies: ({ nodes }) => nodes.length > 2,
  run: ({ library, nodes }) => editPage((page) => moveNodes(page, distributed(library, nodes, axis))),
});

/** The ends of a connector come in turn, so that repeating the jump visits them all. */
function nextEnd(context: CommandContext) {
  const node = onlyNode(context);
  const ends = node && connectorName(node) ? endsOf(context.document, context.page, node) : [];
  return ends.length > 1 ? ends[(ends.findIndex((end) => end.node === node) + 1) % ends.length] : undefined;
}

function nextPrompt(context: CommandContext) {
  const node = onlyNode(context);
  return node && promptAt(context, wantedPins(context, node, true));
}

export const commands: CanvasCommand[] = [
  command("add", 100, IconSquarePlus, ["Insert"], ["toolbar", "menu"], {
    run: () => useOverlay.setState({ prompt: { at: workingPlace() } }),
  }),
  command("goOn", 105, IconRoute, ["Shift+Enter"], ["menu"], {
    applies: (context) => Boolean(nextPrompt(context)),
    run: (context) => useOverlay.setState({ prompt: nextPrompt(context) }),
  }),
  command("comment", 110, IconMessagePlus, ["Ctrl+/"], ["toolbar", "menu"], {
    run: () => useOverlay.setState({ comment: newComment("", workingPlace()) }),
  }),
  command("cut", 200, IconCut, ["Ctrl+X"], ["menu"], {
    applies: hasNodes,
    run: (context) => copyByMenu(context, true),
  }),
  command("copy", 210, IconCopy, ["Ctrl+C"], ["menu"], {
    readOnly: true,
    applies: hasNodes,
    run: (context) => copyByMenu(context, false),
  }),
  command("paste", 220, IconClipboard, ["Ctrl+V"], ["menu"], { run: pasteByMenu }),
  command("duplicate", 230, IconCopyPlus, ["Ctrl+D"], ["menu"], {
    applies: hasNodes,
    run: (context) => showPasted(duplicate(context)),
  }),
  command("delete", 240, IconTrash, ["Delete", "Backspace"], ["menu"], {
    applies: ({ selection }) => selection.nodes.length + selection.wires.length > 0,
    run: deleteSelection,
  }),
  command("selectAll", 250, IconSelectAll, ["Ctrl+A"], [], { run: selectAll }),
  command("moreInputs", 300, IconPlus, ["+", "="], ["menu"], inputs(1)),
  command("fewerInputs", 310, IconMinus, ["-"], ["menu"], inputs(-1)),
  command("split", 320, IconPlugConnected, [], ["menu"], {
    applies: ({ selection }) => selection.wires.length === 1 && selection.nodes.length === 0,
    run: splitWire,
  }),
  command("jump", 330, IconArrowBigRightLines, ["Ctrl+J"], ["menu", "doubleClick"], {
    readOnly: true,
    applies: (context) => Boolean(nextEnd(context)),
    run(context) {
      const end = nextEnd(context);
      if (end) reveal(context.document.pages.indexOf(end.page), end.node.id);
    },
  }),
  command("alignLeft", 400, IconLayoutAlignLeft, ["Alt+ArrowLeft"], ["toolbar"], align("left")),
  command("alignCentre", 410, IconLayoutAlignCenter, [], ["toolbar"], align("centre")),
  command("alignRight", 420, IconLayoutAlignRight, ["Alt+ArrowRight"], ["toolbar"], align("right")),
  command("alignTop", 430, IconLayoutAlignTop, ["Alt+ArrowUp"], ["toolbar"], align("top")),
  command("alignBottom", 440, IconLayoutAlignBottom, ["Alt+ArrowDown"], ["toolbar"], align("bottom")),
  command(
    "spreadAcross",
    450,
    IconLayoutDistributeVertical,
    ["Alt+Shift+ArrowRight"],
    ["toolbar"],
    distribute("x"),
  ),
  command(
    "spreadDown",
    460,
    IconLayoutDistributeHorizontal,
    ["Alt+Shift+ArrowDown"],
    ["toolbar"],
    distribute("y"),
  ),
  // Last, so that other features have the first say on a double click.
  command("edit", 890, IconPencil, ["F2"], ["doubleClick"], {
    readOnly: true,
    run(context) {
      const node = onlyNode(context);
      if (node && isComment(node) && context.pageIndex >= 0) useOverlay.setState({ comment: node });
      else editSelection();
    },
  }),
  command("help", 990, IconKeyboard, ["F1", "?"], ["toolbar"], {
    readOnly: true,
    run: () => useOverlay.setState({ help: true }),
  }),
];
