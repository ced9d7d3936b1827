import { Button } from "@mantine/core";
import { IconArrowUp } from "@tabler/icons-react";
import { useEffect, useState } from "react";
import { useTranslation } from "react-i18next";
import { useErrorText } from "../api/errorText";
import { Empty } from "../ui/Empty";
import { useRows } from "../ui/useRows";
import { EventRow } from "./EventRow";
import { type DeviceEvent, type Filter, useStretch } from "./requests";
import { utcOffset } from "./times";

const rowHeight = 28;
/** Browsers scroll no further than about 17 million pixels. */
const mostRows = 600_000;

interface Props {
  filter: Filter;
  filtered: boolean;
  latest: number | undefined;
  records: string | undefined;
}

/** Follows new events while it is at its top, and keeps still while it is scrolled. */
export function EventTable({ filter, filtered, latest, records }: Props) {
  const { t } = useTranslation("events");
  const errorText = useErrorText();
  const [frozenAt, setFrozenAt] = useState<number>();
  const [topRow, setTopRow] = useState(0);
  const [mark, setMark] = useState<DeviceEvent>();
  const { data, error } = useStretch(filter, topRow, frozenAt ?? latest, records);
  const count = Math.min(data?.total ?? 0, mostRows);
  const { scroller, rows } = useRows(count, rowHeight);

  const filterKey = JSON.stringify(filter);
  useEffect(() => {
    if (filterKey) scroller.current?.scrollTo(0, 0);
  }, [filterKey, scroller]);

  function onScroll() {
    const top = scroller.current?.scrollTop ?? 0;
    setTopRow(Math.floor(top / rowHeight));
    setFrozenAt(top > 0 ? (frozenAt ?? data?.upTo) : undefined);
  }

  const shown = rows.getVirtualItems();
  const first = shown[0]?.index ?? 0;
  const below = count - first - shown.length;
  const eventAt = (index: number) => data?.events[index - data.offset];
  return (
    <>
      <div className="long-table" ref={scroller} onScroll={onScroll}>
        <table aria-label={t("title")} aria-rowcount={count + 1}>
          <thead>
            <tr>
              <th style={{ width: 190 }}>{t("time", { offset: utcOffset() })}</th>
              <th className="events-interval">{t(mark ? "sinceMark" : "sinceLast")}</th>
              <th style={{ width: "10%" }}>{t("device")}</th>
              <th style={{ width: 90 }}>{t("kind")}</th>
              <th>{t("event")}</th>
              <th style={{ width: 90 }}>{t("value")}</th>
              <th style={{ width: "11%" }}>{t("signal")}</th>
              <th style={{ width: 136 }}>{t("record")}</th>
            </tr>
          </thead>
          <tbody>
            {first > 0 && <tr style={{ height: first * rowHeight }} />}
            {shown.map(({ index }) => {
              const event = eventAt(index);
              if (!event) return <tr key={`row ${index}`} style={{ height: rowHeight }} />;
              const marked = event.id === mark?.id;
              return (
                <EventRow
                  key={event.id}
                  event={event}
                  since={mark ?? eventAt(index + 1)}
                  marked={marked}
                  onMark={() => setMark(marked ? undefined : event)}
                />
              );
            })}
            {below > 0 && <tr style={{ height: below * rowHeight }} />}
          </tbody>
        </table>
        {data?.total === 0 && <Empty>{t(filtered ? "noMatch" : "none")}</Empty>}
      </div>
      <div className="events-foot">
        {error ? (
          <span className="online-error" role="alert">
            {errorText(error)}
          </span>
        ) : (
          data && <span className="quiet">{t("count", { count: data.total })}</span>
        )}
        {frozenAt !== undefined && frozenAt !== latest && (
          <Button
            size="compact-xs"
            leftSection={<IconArrowUp size={12} />}
            onClick={() => scroller.current?.scrollTo(0, 0)}
          >
            {t("newer")}
          </Button>
        )}
      </div>
    </>
  );
}
