import { useTranslation } from "react-i18next";
import { ampsText } from "./quantities";
import { RelayCard } from "./RelayCard";
import type { Bay, Bench, Fault } from "./requests";

/** Where each bay's breaker stands; its relay is to the right of it. */
const places = [
  { x: 290, y: 150 },
  { x: 110, y: 335 },
  { x: 470, y: 335 },
];
const busbar = { y: 245, from: 60, to: 720, faultX: 650 };
const faultY = { close: 420, distant: 495 };
const loadY = 545;
const card = { offset: 44, width: 190, height: 92 };

type Look = "dead" | "live" | "fault";

export function OneLine({ bench }: { bench: Bench }) {
  const { t } = useTranslation("bench");
  const { bays, fault, volts } = bench;
  const fed = fault !== undefined && (bays[fault.feeder ?? 0]?.amps ?? 0) > 0;
  const busLook = lookOf(volts > 0, fed);
  return (
    <svg className="one-line" viewBox="0 0 780 590" aria-label={t("diagram")}>
      <g data-look={lookOf(true, fed)}>
        <path d="M290 10v22M290 94v56" />
        <circle cx={290} cy={51} r={19} />
        <circle cx={290} cy={75} r={19} />
      </g>
      <text x={322} y={67} className="one-line-note">
        {t("transformer")}
      </text>
      <BlockWire from={320} to={370} on={Boolean(bays[1]?.blocking)} />
      <BlockWire from={538} to={488} on={Boolean(bays[2]?.blocking)} />
      <g data-look={busLook}>
        <path d={`M290 150V${busbar.y}`} />
        <path className="one-line-busbar" d={`M${busbar.from} ${busbar.y}H${busbar.to}`} />
      </g>
      <text x={busbar.from} y={busbar.y - 14} className="one-line-value" data-testid="busbar-volts">
        {t("kilovolts", { value: volts / 1000 })}
      </text>
      {places.map((place, index) => {
        const bay = bays[index];
        if (!bay) return null;
        const own = fault?.feeder === index ? fault : undefined;
        return (
          <g key={bay.deviceId}>
            {index > 0 && <Feeder {...place} bay={bay} fault={own} busLive={volts > 0} />}
            <Breaker {...place} bay={bay} stuck={Boolean(own?.stuck)} />
            <foreignObject
              x={place.x + card.offset}
              y={place.y - card.height / 2}
              width={card.width}
              height={card.height}
            >
              <RelayCard bench={bench} bay={bay} index={index} />
            </foreignObject>
          </g>
        );
      })}
      {fault?.place === "busbar" && <Flash x={busbar.faultX} y={busbar.y} fed={fed} />}
    </svg>
  );
}

function lookOf(live: boolean, carriesFault: boolean): Look {
  if (!live) return "dead";
  return carriesFault ? "fault" : "live";
}

interface Placed {
  x: number;
  y: number;
  bay: Bay;
}

function Feeder({ x, y, bay, fault, busLive }: Placed & { fault?: Fault; busLive: boolean }) {
  const { t } = useTranslation("bench");
  const live = bay.amps > 0;
  const flashY = fault && fault.place !== "busbar" ? faultY[fault.place] : undefined;
  const fed = live && flashY !== undefined;
  return (
    <>
      <g data-look={lookOf(busLive, fed)}>
        <path d={`M${x} ${busbar.y + 3}V${y}`} />
      </g>
      <g data-look={lookOf(live, false)}>
        <path d={`M${x} ${y}V${loadY}`} />
        <path className="one-line-solid" d={`M${x - 7} ${loadY}h14l-7 14z`} />
      </g>
      {fed && (
        <g data-look="fault">
          <path d={`M${x} ${y}V${flashY}`} />
        </g>
      )}
      <text x={x} y={loadY + 34} textAnchor="middle" className="one-line-note">
        {t("load")}
      </text>
      {flashY !== undefined && <Flash x={x} y={flashY} fed={fed} />}
    </>
  );
}

function Breaker({ x, y, bay, stuck }: Placed & { stuck: boolean }) {
  const { t } = useTranslation("bench");
  const position = t(`position.${bay.position}`);
  return (
    <>
      <path className="one-line-wire" d={`M${x} ${y}h${card.offset}`} />
      <rect
        className="one-line-breaker"
        data-position={bay.position}
        x={x - 13}
        y={y - 13}
        width={26}
        height={26}
      >
        <title>{t("breaker", { name: bay.name, position })}</title>
      </rect>
      <text x={x - 24} y={y - 2} textAnchor="end" className="one-line-value">
        {ampsText(t, bay.amps)}
      </text>
      <text
        x={x - 24}
        y={y + 14}
        textAnchor="end"
        className="one-line-note"
        data-stuck={stuck ? "" : undefined}
      >
        {stuck ? t("stuck") : position}
      </text>
    </>
  );
}

function BlockWire({ from, to, on }: { from: number; to: number; on: boolean }) {
  const { t } = useTranslation("bench");
  return (
    <g className="one-line-blocking" data-on={on ? "" : undefined}>
      <path className="one-line-wire" d={`M${from} 289v-18H${to}v-73`} />
      <path className="one-line-head" d={`M${to} 197l-4 9h8z`} />
      <text x={to + 8} y={224} className="one-line-note">
        {t("blockWire")}
      </text>
    </g>
  );
}

function Flash({ x, y, fed }: { x: number; y: number; fed: boolean }) {
  const { t } = useTranslation("bench");
  return (
    <g className="one-line-flash" data-fed={fed ? "" : undefined} transform={`translate(${x} ${y})`}>
      <path d="M1-1 13-22 16-16 34-38 20-7 17-13z" />
      <text x={32} y={-14}>
        {t("faultHere")}
      </text>
    </g>
  );
}
