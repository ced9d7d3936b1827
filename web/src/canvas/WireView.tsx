import type { EdgeProps } from "@xyflow/react";
import { useTranslation } from "react-i18next";
import { usePinFact } from "../document/compilation";
import { isChannel } from "../document/pins";
import type { WireData, WireEdge } from "./elements";
import { pinLength } from "./geometry";
import { usePinReading } from "./liveLook";

export function WireView({ data }: EdgeProps<WireEdge>) {
  return data ? <Wire {...data} /> : null;
}

function Wire({ path, ownPath, to, end, junction, feedback, routed }: WireData) {
  const { t } = useTranslation("canvas");
  const reading = usePinReading(to.node, to.pin);
  const channel = isChannel(usePinFact("type", to.node, to.pin));
  const note = routed ? feedback && t("feedback") : t("unrouted");
  return (
    <g
      className="wire"
      data-live={reading?.look}
      data-channel={channel || undefined}
      data-feedback={feedback || undefined}
      data-unrouted={!routed || undefined}
    >
      {note && <title>{note}</title>}
      <path className="wire-grip" d={path} />
      <path className="wire-line" d={ownPath} />
      {channel && <path className="wire-core" d={ownPath} />}
      {junction && <circle className="wire-junction" cx={junction.x} cy={junction.y} r={3.2} />}
      {reading && !reading.isBool && (
        <text className="wire-value" x={end.x - pinLength / 2} y={end.y - 4}>
          {reading.text}
        </text>
      )}
    </g>
  );
}
