import { Button } from "@mantine/core";
import { IconWaveSine } from "@tabler/icons-react";
import { useTranslation } from "react-i18next";
import { showScreen } from "../app/navigation";
import { reportedLabel } from "../i18n/library";
import { phrase } from "../i18n/phrases";
import { type DeviceEvent, kinds } from "./requests";
import { dateAndClock, interval } from "./times";

interface Props {
  event: DeviceEvent;
  /** The event that the interval is measured from. */
  since: DeviceEvent | undefined;
  marked: boolean;
  onMark(): void;
}

export function EventRow({ event, since, marked, onMark }: Props) {
  const { t } = useTranslation("events");
  const { time, deviceName, signal, label, value, record } = event;
  const text = phrase(event.text);
  const [date, clock] = dateAndClock(time);
  const kind = kinds.find((known) => known === event.kind);
  const title = reportedLabel(signal, label) || signal;
  return (
    <tr data-kind={kind} data-marked={marked || undefined}>
      <td>
        <button
          type="button"
          className="events-time mono"
          title={t("mark")}
          aria-pressed={marked}
          onClick={onMark}
        >
          <span className="quiet">{date}</span> {clock}
        </button>
      </td>
      <td className="events-interval mono quiet">{since && interval(since.time, time)}</td>
      <td title={deviceName}>{deviceName}</td>
      <td className="events-kind">{kind ? t(`kinds.${kind}`) : event.kind}</td>
      <td className={title ? undefined : "events-sentence"} title={`${title} ${text}`.trim()}>
        {title || text}
        {title && text && <span className="quiet"> · {text}</span>}
      </td>
      <td title={value}>
        <span className="live-value mono" data-look={kind === "signal" && value === "1" ? "true" : undefined}>
          {value}
        </span>
      </td>
      <td className="mono quiet" title={signal}>
        {signal}
      </td>
      <td>
        {record && (
          <Button
            size="compact-xs"
            variant="subtle"
            leftSection={<IconWaveSine size={13} />}
            onClick={() => showScreen("records", { record })}
          >
            {t("openRecord")}
          </Button>
        )}
      </td>
    </tr>
  );
}
