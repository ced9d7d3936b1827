import "./panels.css";
import { ActionIcon, NativeSelect, SegmentedControl, Tooltip } from "@mantine/core";
import { useLocalStorage } from "@mantine/hooks";
import { notifications } from "@mantine/notifications";
import { IconWaveSine } from "@tabler/icons-react";
import { memo } from "react";
import { useTranslation } from "react-i18next";
import { CommitInput } from "../../ui/CommitInput";
import { FREQUENCY_RANGE, measureFrequency } from "../analysis/frequency";
import { useReadings } from "../readings";
import { hasRatio, SIDES, type Side } from "../recording";
import { statedFrequency, useViewed, useViewer } from "../viewer";
import { ChannelSelect } from "./ChannelSelect";
import { Harmonics } from "./Harmonics";
import { Phasors } from "./Phasors";
import { Values } from "./Values";

const PANELS = { values: memo(Values), phasors: memo(Phasors), harmonics: memo(Harmonics) };
type Tab = keyof typeof PANELS;

export function Analysis() {
  const { t } = useTranslation("records");
  const [tab, setTab] = useLocalStorage<Tab>({
    key: "baylogic.records.tab",
    defaultValue: "values",
    getInitialValueInEffect: false,
    sync: false,
  });
  return (
    <aside className="panel analysis" aria-label={t("analysis.title")}>
      <SegmentedControl
        value={tab}
        onChange={(value) => setTab(value as Tab)}
        data={(Object.keys(PANELS) as Tab[]).map((value) => ({ value, label: t(`analysis.${value}`) }))}
      />
      <Options />
      <AtCursor tab={tab} />
    </aside>
  );
}

function AtCursor({ tab }: { tab: Tab }) {
  const { t } = useTranslation("records");
  const readings = useReadings();
  const cursor = useViewed("active") + 1;
  const Panel = PANELS[tab] ?? PANELS.values;
  return (
    <>
      <p className="analysis-note" data-severity={readings.problem && "warning"}>
        {t(`analysis.${readings.problem ?? "window"}`, { cursor })}
      </p>
      <Panel readings={readings} />
    </>
  );
}

const parseHertz = (text: string) => Number(text.replace(",", "."));

function Options() {
  const { t } = useTranslation("records");
  const viewer = useViewer();
  const recording = useViewed("recording");
  const frequency = useViewed("frequency");
  const reference = useViewed("reference");
  const side = useViewed("side");
  const sides = recording.analogs.some(hasRatio) ? SIDES : SIDES.slice(0, 1);

  function measure() {
    const { cursors, active, harmonicsOf } = viewer.getState();
    const channel = recording.analogs[reference ?? harmonicsOf];
    const hertz =
      channel && measureFrequency(recording.analysisTimes, channel.values, cursors[active], frequency);
    if (hertz) viewer.setState({ frequency: Number(hertz.toFixed(3)) });
    else notifications.show({ color: "yellow", message: t("analysis.notMeasured", { name: channel?.name }) });
  }

  function check(text: string) {
    const hertz = parseHertz(text);
    return hertz >= FREQUENCY_RANGE.min && hertz <= FREQUENCY_RANGE.max
      ? undefined
      : t("analysis.range", FREQUENCY_RANGE);
  }

  return (
    <div className="analysis-fields">
      <ChannelSelect
        label={t("analysis.reference")}
        none={t("analysis.timeZero")}
        value={reference}
        onChange={(channel) => viewer.setState({ reference: channel })}
      />
      <CommitInput
        label={t(statedFrequency(recording) ? "analysis.frequency" : "analysis.frequencyAssumed")}
        value={String(frequency)}
        check={check}
        onCommit={(text) => viewer.setState({ frequency: parseHertz(text) })}
        rightSectionPointerEvents="all"
        rightSection={
          <Tooltip label={t("analysis.measure")}>
            <ActionIcon
              aria-label={t("analysis.measure")}
              disabled={recording.detail.untimed}
              onClick={measure}
            >
              <IconWaveSine size={15} />
            </ActionIcon>
          </Tooltip>
        }
      />
      <NativeSelect
        label={t("analysis.side")}
        value={side}
        disabled={sides.length === 1}
        data={sides.map((value) => ({ value, label: t(`analysis.${value}`) }))}
        onChange={(event) => viewer.setState({ side: event.target.value as Side })}
      />
      {side !== "recorded" && !recording.analogs.every(hasRatio) && (
        <p data-severity="warning">
          {t("analysis.noRatio", {
            names: recording.analogs.flatMap((c) => (hasRatio(c) ? [] : c.name)).join(", "),
          })}
        </p>
      )}
    </div>
  );
}
