import { type MouseEvent, type RefObject, useEffect, useRef } from "react";
import { useTranslation } from "react-i18next";
import { CellEditor } from "./CellEditor";
import type { Editing } from "./cellEdits";
import type { Refusal } from "./plan";
import { bounds, type Cell, rangeAt } from "./range";
import { fields } from "./rows";
import { headerHeight, rowHeight, VirtualTable } from "./VirtualTable";

/** In per cent, so that the cell editor can be placed without measuring. */
const widths = [12, 26, 38, 8, 8, 8];
const headings = [...fields, "type", "writers", "readers"] as const;

interface Props {
  editing: Editing;
  input: RefObject<HTMLTextAreaElement | null>;
  onRefusal(refusal: Refusal | undefined): void;
  onPaste(text: string): void;
}

export function Grid(props: Props) {
  const { t } = useTranslation("signals");
  const { input, editing } = props;
  const { rows, range, setRange, references } = editing.table;
  const { cursor, corner } = range;
  const { top, bottom, left, right } = bounds(range);
  const dragging = useRef(false);
  useEffect(() => input.current?.focus(), [input]);

  function press(event: MouseEvent, cell: Cell) {
    event.preventDefault();
    // Leaving the field enters what was typed there.
    input.current?.blur();
    input.current?.focus({ preventScroll: true });
    dragging.current = true;
    setRange(event.shiftKey ? { cursor, corner: cell } : rangeAt(cell));
  }

  function dragOver(event: MouseEvent, cell: Cell) {
    dragging.current &&= event.buttons === 1;
    if (dragging.current) setRange({ cursor, corner: cell });
  }

  function renderRow(index: number) {
    const row = rows[index];
    const uses = row && references.of(row.address);
    const hints = { address: row ? "" : t("newAddress"), label: row?.libraryLabel, description: "" };
    const choose = (column: number) => ({
      onMouseDown: (event: MouseEvent) => press(event, { row: index, column: row ? column : 0 }),
      onMouseEnter: (event: MouseEvent) => dragOver(event, { row: index, column }),
    });
    return (
      <>
        {fields.map((field, column) => (
          <td
            key={field}
            className={field === "address" && row ? "mono" : undefined}
            title={field === "address" && row && !row.known ? t("unknown") : row?.[field]}
            data-severity={field === "address" && row && !row.known ? "error" : undefined}
            data-chosen={(index >= top && index <= bottom && column >= left && column <= right) || undefined}
            {...choose(column)}
          >
            {row?.[field] || <i className="quiet">{hints[field]}</i>}
          </td>
        ))}
        <td className="signals-fact mono" {...choose(2)}>
          {row?.type}
        </td>
        {(["writers", "readers"] as const).map((side) => (
          <td key={side} className="signals-fact" {...choose(2)}>
            {uses?.[side].length || ""}
          </td>
        ))}
      </>
    );
  }

  const style = {
    top: headerHeight + cursor.row * rowHeight,
    height: rowHeight,
    left: `${widths.slice(0, cursor.column).reduce((sum, width) => sum + width, 0)}%`,
    width: `${widths[cursor.column]}%`,
  };
  return (
    <VirtualTable
      label={t("title")}
      columns={headings.map((name, column) => ({ title: t(name), width: `${widths[column]}%` }))}
      count={rows.length + 1}
      inSight={corner}
      renderRow={renderRow}
    >
      <div
        onMouseDownCapture={() => {
          dragging.current = !input.current?.matches("[data-typing]");
          setRange(rangeAt(cursor));
        }}
      >
        <CellEditor {...props} style={style} />
      </div>
    </VirtualTable>
  );
}
