import { useId } from "react";
import { useTranslation } from "react-i18next";
import { padded, viewBoxOf } from "../sheet/drawing";
import { Label } from "../sheet/Label";
import { Picture } from "../sheet/Picture";
import { type PagePart, tagRoom } from "./pageSheets";
import { type TablePart, tableType } from "./tables";

export function DrawnPart({
  part: { drawing, view, scale, tags },
  first,
}: {
  part: PagePart;
  first: number;
}) {
  const { t } = useTranslation("print");
  const clip = useId();
  const box = tags ? padded(view, tagRoom) : view;
  return (
    <>
      <svg
        role="img"
        aria-label={drawing.page.name}
        viewBox={viewBoxOf(box)}
        width={box.width * scale}
        height={box.height * scale}
      >
        <clipPath id={clip}>
          <rect {...view} />
        </clipPath>
        <g clipPath={`url(#${clip})`}>
          <Picture drawing={drawing} within={view} />
        </g>
        {tags?.map(({ x, y, side, wire, part }) => {
          const before = side === "left" || side === "bottom";
          const turn = side === "top" || side === "bottom" ? -90 : 0;
          return (
            <g key={`${x} ${y}`} transform={`translate(${x} ${y}) rotate(${turn})`}>
              <Label
                x={before ? -3 : 3}
                y={0}
                size={9.5}
                anchor={before ? "end" : "start"}
                room={tagRoom - 4}
                bold
                whole
              >
                {`W${wire}/${first + part}`}
              </Label>
            </g>
          );
        })}
      </svg>
      {tags && tags.length > 0 && <p className="sheet-note">{t("cutNote")}</p>}
    </>
  );
}

export function TabledPart({ part: { table, rows } }: { part: TablePart }) {
  const { size, line, padding, captionHeight } = tableType;
  const numbered = rows.map((cells, key) => ({ cells, key }));
  return (
    <table style={{ fontSize: size, lineHeight: `${line}px` }}>
      <caption style={{ height: captionHeight }}>
        <strong>{table.title}</strong> {table.note}
      </caption>
      <thead>
        <tr>
          {table.columns.map(({ title, share }) => (
            <th key={title} style={{ width: `${share}%`, padding }}>
              {title}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {numbered.map(({ cells, key }) => (
          <tr key={key}>
            {table.columns.map(({ title }, column) => (
              <td key={title} style={{ padding }}>
                {cells[column]?.join("\n")}
              </td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}
