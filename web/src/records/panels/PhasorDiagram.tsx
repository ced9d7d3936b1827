import { useTranslation } from "react-i18next";
import { amount } from "../format";

export interface Arrow {
  key: string;
  name: string;
  unit: string;
  voltage: boolean;
  /** The greatest value of its group in the record. */
  peak: number;
  colour: string;
  size: number | undefined;
  radians: number | undefined;
}

const RADIUS = 92;
const SPOKES = [0, 30, 60, 90, 120, 150];

/** Each unit has a scale of its own. Voltages reach the outer ring; beside them the rest reaches the middle one. */
export function PhasorDiagram({ arrows }: { arrows: Arrow[] }) {
  const { t } = useTranslation("records");
  const drawn = arrows.filter(({ radians }) => radians !== undefined);
  const longest = new Map<string, number>();
  for (const { unit, size = 0, peak } of drawn) {
    // The noise on an open line must not fill the diagram.
    longest.set(unit, Math.max(size, peak / 100, longest.get(unit) ?? 0));
  }
  const volts = new Set(drawn.filter(({ voltage }) => voltage).map(({ unit }) => unit));
  const reach = (unit: string) => (volts.has(unit) || volts.size === 0 ? 1 : 2 / 3);

  return (
    <svg className="phasor-diagram" viewBox="-200 -112 400 224" role="img" aria-label={t("phasors.diagram")}>
      <g className="chart-grid">
        {[1, 2, 3].map((ring) => (
          <circle key={ring} r={(RADIUS * ring) / 3} />
        ))}
        {SPOKES.map((turn) => (
          <line key={turn} x1={-RADIUS} x2={RADIUS} transform={`rotate(${turn})`} />
        ))}
      </g>
      <text x={-196} y={-100}>
        {t("phasors.outerRing")}
      </text>
      {[...longest].map(([unit, size], line) => (
        <g key={unit} transform={`translate(-196 ${-88 + 14 * line})`} color="var(--ink-quiet)">
          <Shaft length={20} open={volts.has(unit)} />
          <text x={24} y={3.5}>
            {amount(size / reach(unit), size)} {unit}
          </text>
        </g>
      ))}
      {drawn.map(({ key, name, unit, colour, size = 0, radians = 0 }) => {
        const length = (RADIUS * reach(unit) * size) / (longest.get(unit) ?? size);
        const [cos, sin] = [Math.cos(radians), -Math.sin(radians)];
        return (
          <g key={key} color={`var(${colour})`}>
            <g transform={`rotate(${(-radians * 180) / Math.PI})`}>
              <Shaft length={length} open={volts.has(unit)} />
            </g>
            {length > 20 && (
              <text
                className="arrow-name"
                x={(length + 4) * cos}
                y={(length + 9) * sin + 3.5}
                textAnchor={cos > 0.3 ? "start" : cos < -0.3 ? "end" : "middle"}
              >
                {name}
              </text>
            )}
          </g>
        );
      })}
    </svg>
  );
}

/** As in textbooks, a voltage has an open head and a current a filled one. */
function Shaft({ length, open }: { length: number; open: boolean }) {
  const head = Math.min(8, length / 2);
  return (
    <path
      d={`M0 0H${length}m${-head} ${-head / 2.5}L${length} 0l${-head} ${head / 2.5}${open ? "" : "z"}`}
      stroke="currentColor"
      strokeWidth={1.5}
      strokeLinejoin="round"
      fill={open ? "none" : "currentColor"}
    />
  );
}
