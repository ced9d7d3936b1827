import { type ReactNode, useEffect } from "react";
import { useRows } from "../ui/useRows";

export const rowHeight = 28;
export const headerHeight = 24;

interface Props {
  label: string;
  columns: { title: string; width?: string | number }[];
  count: number;
  renderRow(index: number): ReactNode;
  /** Scrolled to whenever it changes. */
  inSight?: { row: number; column: number };
  /** Lies over the rows, and holds the focus. Without it the table takes the focus, to be scrolled by keys. */
  children?: ReactNode;
}

export function VirtualTable({ label, columns, count, renderRow, inSight, children }: Props) {
  const { scroller, rows } = useRows(count, rowHeight);
  const { row, column } = inSight ?? {};
  useEffect(() => {
    const view = scroller.current;
    if (!view || row === undefined || column === undefined) return;
    const least = headerHeight + (row + 1) * rowHeight - view.clientHeight;
    view.scrollTop = Math.min(row * rowHeight, Math.max(view.scrollTop, least));
  }, [row, column, scroller]);

  const shown = rows.getVirtualItems();
  const above = shown[0]?.index ?? 0;
  const below = count - above - shown.length;
  return (
    <div className="long-table signals-table" ref={scroller} tabIndex={children ? undefined : 0}>
      <table aria-label={label} aria-rowcount={count + 1}>
        <thead>
          <tr aria-rowindex={1}>
            {columns.map(({ title, width }) => (
              <th key={title} style={{ width }}>
                {title}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {above > 0 && <tr style={{ height: above * rowHeight }} />}
          {shown.map(({ index }) => (
            <tr key={index} aria-rowindex={index + 2}>
              {renderRow(index)}
            </tr>
          ))}
          {below > 0 && <tr style={{ height: below * rowHeight }} />}
        </tbody>
      </table>
      {children}
    </div>
  );
}
