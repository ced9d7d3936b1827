import { useVirtualizer } from "@tanstack/react-virtual";
import { type ReactNode, useEffect, useRef } from "react";
import "./live.css";

const ROW_HEIGHT = 28;
const HEAD_HEIGHT = 24;

interface Props<Item> {
  label: string;
  columns: { title: string; width?: number }[];
  items: readonly Item[];
  /** Gives a <tr> with a key. */
  row(item: Item): ReactNode;
  /** The index of a row to bring into view. */
  reveal?: number;
}

/** A table that renders only the rows in view, and so watches only their values. */
export function LongTable<Item>({ label, columns, items, row, reveal = -1 }: Props<Item>) {
  const scroller = useRef<HTMLDivElement>(null);
  const rows = useVirtualizer({
    count: items.length,
    getScrollElement: () => scroller.current,
    estimateSize: () => ROW_HEIGHT,
    paddingEnd: HEAD_HEIGHT,
    scrollPaddingEnd: HEAD_HEIGHT,
    overscan: 10,
  });
  useEffect(() => {
    if (reveal >= 0) rows.scrollToIndex(reveal);
  }, [rows, reveal]);

  const shown = rows.getVirtualItems();
  const first = shown[0]?.index ?? 0;
  const end = first + shown.length;
  return (
    <div className="long-table" ref={scroller}>
      <table aria-label={label}>
        <thead>
          <tr>
            {columns.map(({ title, width }) => (
              <th key={title} style={{ width }}>
                {title}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {first > 0 && <tr style={{ height: first * ROW_HEIGHT }} />}
          {items.slice(first, end).map(row)}
          {end < items.length && <tr style={{ height: (items.length - end) * ROW_HEIGHT }} />}
        </tbody>
      </table>
    </div>
  );
}
