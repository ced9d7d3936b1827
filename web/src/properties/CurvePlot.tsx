import { type PointerEvent, useState } from "react";
import { useTranslation } from "react-i18next";
import type { Block, Node } from "../api/client";
import { useParameters } from "../document/parameters";
import { type Characteristic, characteristicOf } from "./curves";

const size = { width: 250, height: 132 };
const frame = { left: 34, right: 244, top: 6, bottom: 116 };
const multiples = { first: 0.7, last: 50, atRest: 10 };
const ticks = [1, 2, 5, 10, 20];
const minorTicks = [3, 4, 6, 7, 8, 9, 30, 40];
/** The points crowd towards the start value, where the curve is steep. */
const samples = Array.from({ length: 70 }, (_, i) => 1 + (multiples.last - 1) * 10 ** (-5 + (5 * i) / 69));

const share = (value: number, low: number, high: number) => Math.log(value / low) / Math.log(high / low);
const xOf = (multiple: number) =>
  frame.left + (frame.right - frame.left) * share(multiple, multiples.first, multiples.last);

/** Whole decades of seconds that hold the curve from twice the start value on. */
function decadesOf({ seconds }: Characteristic): number[] {
  const exponent = (multiple: number) => Math.log10(Math.max(seconds(multiple), 0.01));
  const lowest = Math.max(-2, Math.ceil(exponent(multiples.last)) - 2);
  const count = Math.max(4, Math.floor(exponent(2)) + 2 - lowest);
  return Array.from({ length: count }, (_, i) => 10 ** (lowest + i));
}

/** The time against the current of a PTOC. Other blocks have none. */
export function CurvePlot({ block, node }: { block: Block; node: Node }) {
  const { t } = useTranslation("properties");
  const parameterOf = useParameters(node);
  if (block.name !== "PTOC") return null;
  const characteristic = characteristicOf((name) => {
    const pin = block.parameters.find((parameter) => parameter.name === name);
    return pin ? parameterOf(pin).text : "";
  });
  return characteristic ? <Plot {...characteristic} /> : <p className="property-note">{t("curve.none")}</p>;
}

function Plot(characteristic: Characteristic) {
  const { t } = useTranslation("properties");
  const [pointed, setPointed] = useState(multiples.atRest);
  const { start, seconds, inverse } = characteristic;
  const decades = decadesOf(characteristic);
  const [low, high] = [Math.min(...decades), Math.max(...decades)];
  const yOf = (time: number) =>
    frame.bottom - (frame.bottom - frame.top) * share(Math.max(low, Math.min(time, high)), low, high);
  const points = samples.filter((multiple) => seconds(multiple) <= high);
  const corners = points.map(
    (multiple) => `${xOf(multiple).toFixed(1)},${yOf(seconds(multiple)).toFixed(1)}`,
  );

  function point({ clientX, currentTarget }: PointerEvent<SVGSVGElement>) {
    const { left, width } = currentTarget.getBoundingClientRect();
    const across = (((clientX - left) / width) * size.width - frame.left) / (frame.right - frame.left);
    const multiple = multiples.first * (multiples.last / multiples.first) ** across;
    setPointed(Math.max(1.1, Math.min(Number(multiple.toPrecision(2)), multiples.last)));
  }

  return (
    <figure className="curve">
      <svg
        viewBox={`0 0 ${size.width} ${size.height}`}
        role="img"
        aria-label={t("curve.title")}
        onPointerMove={point}
        onPointerLeave={() => setPointed(multiples.atRest)}
      >
        {[...ticks, ...minorTicks].map((multiple) => (
          <path key={multiple} className="curve-grid" d={`M${xOf(multiple)} ${frame.top}V${frame.bottom}`} />
        ))}
        {ticks.map((multiple) => (
          <text key={multiple} x={xOf(multiple)} y={size.height - 4} textAnchor="middle">
            {t("curve.tick", { value: start * multiple })}
          </text>
        ))}
        <text x={frame.right} y={size.height - 4} textAnchor="end">
          {t("curve.amperes")}
        </text>
        {decades.map((time) => (
          <g key={time}>
            <path className="curve-grid" d={`M${frame.left} ${yOf(time)}H${frame.right}`} />
            <text x={frame.left - 3} y={yOf(time) + 3} textAnchor="end">
              {t("curve.seconds", { value: time })}
            </text>
          </g>
        ))}
        <polyline
          className="curve-line"
          points={`${xOf(points[0] ?? 1)},${frame.top} ${corners.join(" ")}`}
        />
        <circle cx={xOf(pointed)} cy={yOf(seconds(pointed))} r={3} />
      </svg>
      <figcaption className="property-note">
        <strong>{t("curve.point", { seconds: seconds(pointed), current: start * pointed, pointed })}</strong>{" "}
        {t(inverse ? "curve.inverse" : "curve.definite")}
      </figcaption>
    </figure>
  );
}
