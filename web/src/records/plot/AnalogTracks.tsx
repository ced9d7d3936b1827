import { useCallback, useMemo } from "react";
import { useTranslation } from "react-i18next";
import { Empty } from "../../ui/Empty";
import { runningRms } from "../analysis/runningRms";
import { ChannelName } from "../ChannelName";
import { amount } from "../format";
import { alone, type Group, type Member } from "../groups";
import { peakOf } from "../readings";
import { type Analog, gainOf } from "../recording";
import { useActiveSample, useViewed } from "../viewer";
import { drawAnalog } from "./drawTracks";
import type { Frame } from "./frame";
import { TrackPane } from "./TrackPane";

/** What is drawn of a channel: its samples, or its RMS, worked out when it first comes into sight. */
function useTraces(): (channel: Analog) => Float32Array {
  const { analysisTimes } = useViewed("recording");
  const frequency = useViewed("frequency");
  const rmsTraces = useViewed("rmsTraces");
  return useMemo(() => {
    const traces = new Map<Analog, Float32Array>();
    return (channel) => {
      if (!rmsTraces) return channel.values;
      const trace = traces.get(channel) ?? runningRms(analysisTimes, channel.values, 1 / frequency);
      traces.set(channel, trace);
      return trace;
    };
  }, [analysisTimes, frequency, rmsTraces]);
}

export function AnalogTracks() {
  const { t } = useTranslation("records");
  const groups = useViewed("groups");
  const shown = useViewed("shownAnalogs");
  const overlay = useViewed("overlay");
  const side = useViewed("side");
  const autoScale = useViewed("autoScale");
  const height = useViewed("trackHeight");
  const traceOf = useTraces();
  const tracks = useMemo(
    () =>
      groups
        .map((group) => ({
          ...group,
          members: group.members.filter(({ channel }) => shown.has(channel.index)),
        }))
        .flatMap((group) => (overlay && group.members.length > 0 ? group : group.members.map(alone))),
    [groups, shown, overlay],
  );
  const draw = useCallback(
    (frame: Frame, { members }: Group, top: number, trackHeight: number) => {
      const traces = members.map(({ channel, colour }) => ({
        values: traceOf(channel),
        gain: gainOf(channel, side),
        colour,
      }));
      drawAnalog(frame, traces, top, trackHeight, autoScale);
    },
    [traceOf, side, autoScale],
  );
  if (groups.length === 0) return null;
  if (tracks.length === 0) return <Empty>{t("tracks.noAnalogs")}</Empty>;
  return (
    <TrackPane
      label={t("tracks.analog")}
      tracks={tracks}
      height={height}
      stretch
      draw={draw}
      heading={({ members }) =>
        members.map((member) => (
          <Heading key={member.channel.index} member={member} trace={traceOf(member.channel)} />
        ))
      }
    />
  );
}

function Heading({ member, trace }: { member: Member; trace: Float32Array }) {
  const { t } = useTranslation("records");
  const sample = useActiveSample();
  const side = useViewed("side");
  const { channel } = member;
  return (
    <div className="track-heading">
      <ChannelName member={member} />
      <span className="figure">
        {amount((trace[sample] ?? Number.NaN) * gainOf(channel, side), peakOf(channel, side))}{" "}
        <span className="quiet">
          {channel.unit} {trace !== channel.values && t("tracks.rms")}
        </span>
      </span>
    </div>
  );
}
