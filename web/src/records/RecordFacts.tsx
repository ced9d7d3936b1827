import { Button, NativeSelect, Popover } from "@mantine/core";
import { IconInfoCircle } from "@tabler/icons-react";
import { useMutation, useQueryClient } from "@tanstack/react-query";
import i18next from "i18next";
import { useTranslation } from "react-i18next";
import { useErrorText } from "../api/errorText";
import { phrase } from "../i18n/phrases";
import { detailKey, type RecordDetail, setEncoding } from "./requests";

/** What the record says of itself, and the encoding in which that is read. */
export function RecordFacts({ detail }: { detail: RecordDetail }) {
  const { t } = useTranslation("records");
  const errorText = useErrorText();
  const queries = useQueryClient();
  const { id, trigger } = detail.summary;
  const change = useMutation({
    mutationFn: (encoding: string) => setEncoding(id, encoding),
    onSuccess: (changed) => queries.setQueryData(detailKey(id), changed),
  });
  const rates = [...new Set(detail.rates.map((hertz) => Number(hertz.toFixed(2))))];
  const facts = {
    station: detail.station,
    device: detail.device,
    start: detail.start,
    trigger,
    timeCode: detail.timeCode,
    samples: detail.samples.toLocaleString(i18next.language),
    rates: rates.length > 4 ? `${Math.min(...rates)} … ${Math.max(...rates)}` : rates.join(", "),
    format: `${detail.revision}, ${detail.format}`,
  };
  return (
    <Popover position="bottom-end" shadow="md" width={420} trapFocus>
      <Popover.Target>
        <Button
          variant="default"
          size="compact-xs"
          h={24}
          ml="auto"
          leftSection={<IconInfoCircle size={14} />}
        >
          {t("facts.title")}
        </Button>
      </Popover.Target>
      <Popover.Dropdown p="xs">
        <dl className="fact-list">
          {(Object.keys(facts) as (keyof typeof facts)[])
            .filter((name) => facts[name])
            .map((name) => (
              <div key={name}>
                <dt>{t(`facts.${name}`)}</dt>
                <dd>{facts[name]}</dd>
              </div>
            ))}
        </dl>
        {detail.header && <pre className="record-header mono">{detail.header}</pre>}
        <NativeSelect
          mt="xs"
          label={t("facts.encoding")}
          description={t("facts.encodingHint", { encoding: detail.encoding })}
          value={detail.summary.encoding}
          data={[{ value: "", label: t("facts.detect") }, ...detail.encodings]}
          error={change.error && errorText(change.error)}
          onChange={(event) => change.mutate(event.target.value)}
        />
      </Popover.Dropdown>
    </Popover>
  );
}

export function Warnings({ warnings }: { warnings: string[] }) {
  const { t } = useTranslation("records");
  const [first, ...others] = warnings.map(phrase);
  if (!first) return null;
  const lead = (
    <>
      <b>{t("warnings", { count: warnings.length })}:</b> {first}
    </>
  );
  if (others.length === 0) return <p className="record-warnings">{lead}</p>;
  return (
    <details className="record-warnings">
      <summary>{lead}</summary>
      {[...new Set(others)].map((warning) => (
        <div key={warning}>{warning}</div>
      ))}
    </details>
  );
}
