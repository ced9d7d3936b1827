import { Handle, Position } from "@xyflow/react";
import type { MouseEvent } from "react";
import { useTranslation } from "react-i18next";
import type { Problem } from "../api/client";
import { usePinFact, worstSeverity } from "../document/compilation";
import { setNegated } from "../document/nodeEdits";
import { connectorName } from "../document/wires";
import { problemText } from "../problems/text";
import { editNode } from "./commands";
import { handleBox, type SymbolData } from "./elements";
import type { PlacedPin } from "./geometry";
import { usePinReading } from "./liveLook";
import { isClick } from "./pointing";
import { objection, useWiring } from "./wiring";

interface Props extends SymbolData {
  placed: PlacedPin;
  problems: Problem[] | undefined;
  ghost?: boolean;
}

/** A pin: its name inside the body, and outside its stub, bubble and value. */
export function PinView({ node, shape, wired, placed, problems, ghost }: Props) {
  const { t } = useTranslation("canvas");
  const { pin, output } = placed;
  const open = !wired.includes(pin.name);
  const own = problems?.filter((problem) => problem.pin === pin.name);
  const fit = useWiring((wiring) => {
    if (!wiring.drag) return undefined;
    return objection(wiring, { node: node.id, pin: pin.name, output }) ? "no" : "yes";
  });
  const negated = node.negate?.includes(pin.name) ?? false;
  const type = usePinFact("type", node.id, pin.name) ?? pin.types.join();
  const negatable = negated || (type === "BOOL" && !connectorName(node));
  const help = [pin.name, pin.types.join(" | "), pin.summary].filter(Boolean).join(" · ");

  function onClick(event: MouseEvent) {
    // The second click of a double click would take the bubble off again.
    const plain = event.detail <= 1 && !event.shiftKey && !event.ctrlKey && !event.metaKey;
    if (negatable && plain && isClick()) editNode(node, (draft) => setNegated(draft, pin.name, !negated));
  }

  return (
    <>
      <div
        className={`pin ${output ? "pin-output" : "pin-input"}`}
        style={{ top: shape.rise + placed.y }}
        data-problem={worstSeverity(own)}
        data-pin={pin.name}
      >
        {shape.namesPins && <span className="pin-name">{pin.name}</span>}
        {open && <span className="pin-stub" />}
        {negated && <span className="pin-bubble" />}
        {open && (node.block || !output) && <OpenValue node={node} placed={placed} />}
      </div>
      {!ghost && (
        <Handle
          id={pin.name}
          type={output ? "source" : "target"}
          position={output ? Position.Right : Position.Left}
          className="pin-handle"
          style={handleBox(shape, placed)}
          data-fit={fit}
          onClick={onClick}
          title={
            fit
              ? undefined
              : [help, negatable && t("negate"), ...(own ?? []).map(problemText)].filter(Boolean).join("\n")
          }
        />
      )}
    </>
  );
}

/** What an open pin holds: on the device while online, else in the drawing. */
function OpenValue({ node, placed: { pin, output } }: Pick<Props, "node" | "placed">) {
  const { t } = useTranslation("canvas");
  const reading = usePinReading(node.id, pin.name);
  const given = node.values?.[pin.name];
  const drawn = output ? undefined : (given ?? pin.default);
  if (!reading && drawn === undefined) return null;
  const liveText = reading?.isBool ? (reading.text === "1" ? "TRUE" : "FALSE") : reading?.text;
  return (
    <span
      className="pin-value"
      data-live={reading?.look}
      data-default={!reading && given === undefined ? "" : undefined}
      title={reading && drawn !== undefined ? t("inDrawing", { value: drawn }) : undefined}
    >
      {output && liveText ? steadied(liveText) : (liveText ?? drawn)}
    </span>
  );
}

/** Cuts a long running time to whole milliseconds: its decimals would only flicker and cover wires. */
function steadied(text: string): string {
  return text.replace(/^(\d{3,})\.\d+ms$/, "$1ms");
}
