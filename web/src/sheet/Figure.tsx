import { use } from "react";
import { pinLength } from "../canvas/geometry";
import type { PlacedNode } from "../canvas/layout";
import { labelOf } from "../document/addresses";
import { variableOf } from "../document/definitions";
import { instanceName } from "../document/pins";
import { connectorName } from "../document/wires";
import { commentLayout, commentType, type Drawing, openValue, valueSize } from "./drawing";
import { Inks } from "./inks";
import { Label } from "./Label";
import { textWidth } from "./text";

interface Props {
  drawing: Drawing;
  placed: PlacedNode;
}

/** One node, drawn from the corner of its body. */
export function Figure({ drawing, placed }: Props) {
  const { node, shape, at } = placed;
  const Body = node.block
    ? Block
    : node.comment !== undefined
      ? Comment
      : connectorName(node)
        ? Connector
        : Signal;
  return (
    <g transform={`translate(${at.x} ${at.y - shape.rise})`}>
      <Body drawing={drawing} placed={placed} />
      <Pins drawing={drawing} placed={placed} />
    </g>
  );
}

const parameterRow = 12;

function Block({ placed: { node, shape } }: Props) {
  const inks = use(Inks);
  const { width, height, parameters } = shape;
  const top = height - parameters.length * parameterRow - 4;
  return (
    <>
      <rect width={width} height={height} fill={inks.body} stroke={inks.ink} strokeWidth={1.2} />
      <Label x={width / 2} y={-8} size={10} anchor="middle" quiet>
        {instanceName(node)}
      </Label>
      <Label x={width / 2} y={12} size={11.5} anchor="middle" room={width - 6} bold whole>
        {node.block}
      </Label>
      {parameters.length > 0 && <path d={`M0 ${top}H${width}`} stroke={inks.quiet} strokeWidth={0.5} />}
      {parameters.map((pin, row) => {
        const value = node.values?.[pin.name] ?? pin.default;
        const y = top + 8 + row * parameterRow;
        const nameRoom = Math.min(textWidth(pin.name, 9.5), width * 0.55);
        return (
          <g key={pin.name}>
            <Label x={4} y={y} size={9.5} room={nameRoom} quiet>
              {pin.name}
            </Label>
            <Label x={width - 4} y={y} size={9.5} anchor="end" room={width - nameRoom - 12} whole>
              {value ? `${value} ${pin.unit}`.trim() : "?"}
            </Label>
          </g>
        );
      })}
    </>
  );
}

function Signal({ drawing: { library, document, page }, placed: { node, shape } }: Props) {
  const inks = use(Inks);
  const { width, height } = shape;
  const address = node.read || node.write || "";
  const variable = variableOf(page, address);
  const label = variable
    ? undefined
    : labelOf(library, document, address) ||
      document.settings?.find(({ target }) => target === address)?.label;
  const preset = variable ? variable.default : document.parameters?.[address];
  const detail = label ? address : variable?.type;
  return (
    <>
      <rect
        width={width}
        height={height}
        rx={4}
        fill={inks.wash}
        stroke={inks.quiet}
        strokeWidth={node.write ? 1.2 : 0.6}
      />
      <Label x={7} y={detail || preset ? 9 : height / 2} size={11} room={width - 14}>
        {label || address}
      </Label>
      <Label x={7} y={21} size={9} quiet>
        {detail}
      </Label>
      <Label x={width - 7} y={21} size={valueSize} anchor="end" room={width / 2} whole>
        {preset}
      </Label>
    </>
  );
}

function Connector({ placed: { node, shape } }: Props) {
  const inks = use(Inks);
  const { width, height } = shape;
  const outline = node.connector
    ? `M0 0H${width - 8}L${width} ${height / 2}L${width - 8} ${height}H0Z`
    : `M0 0H${width}V${height}H0L8 ${height / 2}Z`;
  return (
    <>
      <path d={outline} fill={inks.body} stroke={inks.ink} strokeWidth={0.8} />
      <Label x={width / 2} y={height / 2} size={10.5} anchor="middle" room={width - 22} whole>
        {connectorName(node)}
      </Label>
    </>
  );
}

function Comment({ placed }: Props) {
  const inks = use(Inks);
  const { lines, height } = commentLayout(placed);
  const { size, line, padding } = commentType;
  const rows = lines.map((text, row) => ({ text, y: padding + (row + 0.5) * line }));
  return (
    <>
      <rect
        width={placed.shape.width}
        height={height}
        fill="none"
        stroke={inks.quiet}
        strokeWidth={0.6}
        strokeDasharray="2 2"
      />
      {rows.map(({ text, y }) => (
        <Label key={y} x={padding} y={y} size={size} quiet>
          {text}
        </Label>
      ))}
    </>
  );
}

function Pins({ placed }: Props) {
  const inks = use(Inks);
  const { node, shape, wired } = placed;
  return shape.pins.map((each) => {
    const { pin, output, x } = each;
    const [y, outward] = [shape.rise + each.y, output ? 1 : -1];
    return (
      <g key={`${output}${pin.name}`}>
        {!wired.includes(pin.name) && <path d={`M${x} ${y}h${outward * pinLength}`} stroke={inks.wire} />}
        {node.negate?.includes(pin.name) && (
          <circle cx={x + outward * 4} cy={y} r={3.5} fill={inks.body} stroke={inks.ink} strokeWidth={1.2} />
        )}
        <Label x={x - outward * 5} y={y} size={9.5} anchor={output ? "end" : "start"}>
          {shape.namesPins ? pin.name : undefined}
        </Label>
        <Label x={x - pinLength - 2} y={y} size={valueSize} anchor="end" quiet={!node.values?.[pin.name]}>
          {openValue(placed, each)}
        </Label>
      </g>
    );
  });
}
