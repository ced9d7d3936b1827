import { use } from "react";
import { Inks } from "./inks";
import { printable, shortened, textWidth } from "./text";

interface Props {
  x: number;
  /** The middle of the line. */
  y: number;
  size: number;
  children: string | undefined;
  anchor?: "start" | "middle" | "end";
  bold?: boolean;
  quiet?: boolean;
  /** Text that is wider is set smaller, and then cut short. */
  room?: number;
  /** A value is never cut short: the rest of it could be read as another. */
  whole?: boolean;
}

const smallest = 7.5;

export function Label({ x, y, size, children, anchor, bold, quiet, room = Infinity, whole }: Props) {
  const inks = use(Inks);
  if (!children) return null;
  const text = printable(children);
  const fitting = Math.min(size, room / textWidth(text, 1, bold));
  const used = whole ? fitting : Math.max(Math.min(size, smallest), fitting);
  return (
    <text
      x={x}
      y={Math.round((y + used * 0.35) * 10) / 10}
      fontSize={Math.floor(used * 10) / 10}
      fontWeight={bold ? "bold" : undefined}
      textAnchor={anchor}
      fill={quiet ? inks.quiet : inks.ink}
    >
      {shortened(text, used, room, bold)}
    </text>
  );
}
