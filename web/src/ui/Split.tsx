import { Splitter } from "@mantine/core";
import { useLocalStorage } from "@mantine/hooks";
import type { ReactNode } from "react";

interface Props {
  /** The name under which this browser remembers the size. */
  name: string;
  label: string;
  side: "left" | "right" | "below";
  /** The panel's first and least size, in pixels. */
  size: number;
  min: number;
  /** Holds the panel at this size. */
  fixed?: number;
  panel: ReactNode;
  children: ReactNode;
}

const leastRest = "120px";

/** A panel that the user can resize, beside children that take the rest of the room. */
export function Split({ name, label, side, size, min, fixed, panel, children }: Props) {
  const [chosen, choose] = useLocalStorage<`${number}px`>({
    key: `baylogic.panel.${name}`,
    defaultValue: `${size}px`,
    getInitialValueInEffect: false,
    sync: false,
  });
  const inOrder = <Item,>(own: Item, rest: Item) => (side === "left" ? [own, rest] : [rest, own]);
  return (
    <Splitter
      classNames={{ root: "split", handle: "split-handle", pane: "panel split-pane" }}
      data-side={side}
      orientation={side === "below" ? "vertical" : "horizontal"}
      lineSize={1}
      withHandle={false}
      step="20px"
      getHandleProps={() => ({
        "aria-label": label,
        disabled: fixed !== undefined,
        onDoubleClick: () => choose(`${size}px`),
      })}
      resetOnDoubleClick={false}
      sizes={inOrder<number | `${number}px`>(fixed ? `${fixed}px` : chosen, 100)}
      onSizeChange={(sizes) => choose(`${Number.parseFloat(String(sizes[side === "left" ? 0 : 1]))}px`)}
    >
      {inOrder(
        <Splitter.Pane key="panel" defaultSize={`${size}px`} min={`${min}px`}>
          {panel}
        </Splitter.Pane>,
        <Splitter.Pane key="rest" defaultSize={100} min={leastRest}>
          {children}
        </Splitter.Pane>,
      )}
    </Splitter>
  );
}
