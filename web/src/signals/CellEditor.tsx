import { type ClipboardEvent, type CSSProperties, type KeyboardEvent, type RefObject, useState } from "react";
import { useTranslation } from "react-i18next";
import { isComposing } from "../ui/CommitInput";
import { clearRange, type Editing, enterText } from "./cellEdits";
import { cellsAsHtml, cellsAsText } from "./clipboard";
import type { Refusal } from "./plan";
import { bounds, type Cell, moved, rangeAt, within } from "./range";
import { fields } from "./rows";

interface Props {
  editing: Editing;
  input: RefObject<HTMLTextAreaElement | null>;
  style: CSSProperties;
  onRefusal(refusal: Refusal | undefined): void;
  onPaste(text: string): void;
}

/**
 * The field that lies on the cursor's cell. It has the focus before anything is typed, so an input method
 * gets its first key, and it outlives the rows, which come and go as the table scrolls.
 */
export function CellEditor({ editing, input, style, onRefusal, onPaste }: Props) {
  const { t } = useTranslation("signals");
  const { table } = editing;
  const { cursor, corner } = table.range;
  const row = table.rows[cursor.row];
  const field = fields[cursor.column] ?? "address";
  const value = row?.[field] ?? "";
  // Arrows leave a cell that was typed over, and move the caret in one that was opened.
  const [draft, setDraft] = useState<{ text: string; opened: boolean }>();
  const open = () => setDraft(draft ?? { text: value, opened: true });
  const goTo = (cell: Cell) => table.setRange(rangeAt(within(cell, table.last)));

  function commit(): boolean {
    const refusal = draft && enterText(editing, draft.text);
    onRefusal(refusal);
    if (!refusal) setDraft(undefined);
    return !refusal;
  }

  /** Says whether the key was used. */
  function press({ key, shiftKey, ctrlKey, metaKey }: KeyboardEvent): boolean {
    const control = ctrlKey || metaKey;
    const step = shiftKey ? -1 : 1;
    const target = moved(shiftKey ? corner : cursor, key, control, table.last);
    if (key === "Tab") {
      // Beyond the row's ends, Tab leaves the table.
      if (!commit()) return true;
      if (!fields[cursor.column + step]) return false;
      goTo({ ...cursor, column: cursor.column + step });
    } else if (key === "Enter") {
      const below = cursor.row + step;
      if (commit()) goTo({ row: below, column: below >= table.last.row ? 0 : cursor.column });
    } else if (key === "Escape") {
      setDraft(undefined);
      onRefusal(undefined);
    } else if (key === "F2") open();
    else if (target && (!draft || (!draft.opened && !shiftKey && key.startsWith("Arrow")))) {
      if (commit()) table.setRange(shiftKey ? { cursor, corner: target } : rangeAt(target));
    } else if (draft) return false;
    else if (key === "Delete" || key === "Backspace") clearRange(editing);
    else if (control && key.toLowerCase() === "a")
      table.setRange({ cursor: { row: 0, column: 0 }, corner: { ...table.last, row: table.last.row - 1 } });
    else return false;
    return true;
  }

  function copy(event: ClipboardEvent) {
    if (draft) return;
    event.preventDefault();
    const { left, right } = bounds(table.range);
    const cells = table
      .chosenRows()
      .map((chosen) => fields.slice(left, right + 1).map((name) => chosen[name]));
    event.clipboardData.setData("text/plain", cellsAsText(cells));
    event.clipboardData.setData("text/html", cellsAsHtml(cells));
    // Only what was copied is cut, and an address takes its whole row along.
    if (event.type === "cut" && (left > 0 || right === table.last.column)) clearRange(editing);
  }

  return (
    <textarea
      ref={input}
      className={field === "address" ? "signals-cursor mono" : "signals-cursor"}
      style={style}
      rows={1}
      wrap="off"
      spellCheck={false}
      aria-label={row ? t("cell", { field: t(field), address: row.address, value }) : t("newRow")}
      data-typing={draft ? "" : undefined}
      value={draft?.text ?? ""}
      onChange={({ currentTarget }) =>
        setDraft({ text: currentTarget.value, opened: draft?.opened ?? false })
      }
      onKeyDown={(event) => !isComposing(event) && press(event) && event.preventDefault()}
      onBlur={() => document.hasFocus() && !commit() && setDraft(undefined)}
      onDoubleClick={open}
      onCopy={copy}
      onCut={copy}
      onPaste={(event) => {
        if (draft) return;
        event.preventDefault();
        onPaste(event.clipboardData.getData("text/plain"));
      }}
    />
  );
}
