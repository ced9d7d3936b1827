import { Button, FileButton, NativeSelect } from "@mantine/core";
import { IconFolderOpen, IconPlayerPlay } from "@tabler/icons-react";
import { useMutation, useQuery } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { useTranslation } from "react-i18next";
import { api, at, type Schemas, unwrap } from "../api/client";
import { useErrorText } from "../api/errorText";
import type { Target } from "../live/target";
import { RECORD_FILES, uploadRecords, useRecords } from "../records/requests";
import { Empty } from "../ui/Empty";
import { IconButton } from "../ui/IconButton";
import { ChannelMap } from "./ChannelMap";
import { useChoices, useSimulation } from "./store";

const chooseRecord = (record: string | undefined) => useChoices.setState({ record, corrections: {} });

/** Adds files to the server's records, and chooses the first. */
export function useRecordUpload() {
  const records = useRecords();
  return useMutation({
    mutationFn: (files: File[]) => uploadRecords(files),
    async onSuccess({ added: [first] }) {
      await records.refetch();
      if (first) chooseRecord(first.id);
    },
  });
}

interface Props {
  target: Target;
  chooser: ReactNode;
  upload: ReturnType<typeof useRecordUpload>;
}

/** Chooses a record, shows which of its channels feeds which input, and plays it. */
export function RecordSource({ target, chooser, upload }: Props) {
  const { t } = useTranslation("simulation");
  const errorText = useErrorText();
  const { record: chosen, corrections } = useChoices();
  const records = useRecords().data ?? [];
  const record = records.find(({ id }) => id === chosen);
  const match = useQuery({
    queryKey: ["record-match", target.id, target.program, chosen],
    queryFn: () =>
      unwrap(
        api.GET("/simulations/{id}/record-match", {
          params: { path: { id: target.id }, query: { record: chosen ?? "" } },
        }),
      ),
    enabled: record !== undefined && target.up,
    staleTime: Number.POSITIVE_INFINITY,
  });
  const inputs = (match.data?.inputs ?? []).map((input) => ({
    ...input,
    channels: corrections[input.name] ?? input.channels,
  }));
  const mappings = inputs
    .filter(({ channels }) => channels.some(Boolean))
    .map(({ name, channels }) => ({ input: name, channels }));
  const play = useMutation({
    mutationFn: (body: Schemas["RecordPlay"]) =>
      unwrap(api.PUT("/simulations/{id}/record", { ...at(target.id), body })),
  });
  const wanted = { record: chosen ?? "", mappings };
  // What was said of another record or other channels no longer holds.
  const asPlayed = JSON.stringify(play.variables) === JSON.stringify(wanted);
  const warnings = useSimulation(({ state }) => state?.record?.warnings?.join("\n"));
  const partial = mappings.filter(({ channels }) => channels.includes(""));
  const failures = [
    ...partial.map(({ input }) => t("record.partial", { name: input })),
    ...(upload.data?.failures ?? []).map(({ name, error }) => `${name}: ${errorText(error)}`),
    ...[upload.error, match.error, asPlayed && play.error].filter(Boolean).map(errorText),
  ];

  return (
    <>
      <div className="online-tools">
        {chooser}
        <NativeSelect
          flex={1}
          aria-label={t("record.choose")}
          data={[
            { value: "", label: t("record.choose") },
            ...records.map(({ id, name }) => ({ value: id, label: name })),
          ]}
          value={record?.id ?? ""}
          onChange={(event) => {
            upload.reset();
            chooseRecord(event.currentTarget.value);
          }}
        />
        <FileButton
          multiple
          accept={RECORD_FILES}
          inputProps={{ value: "" }}
          onChange={(files) => files.length > 0 && upload.mutate(files)}
        >
          {({ onClick }) => <IconButton label={t("record.open")} icon={IconFolderOpen} onClick={onClick} />}
        </FileButton>
        <Button
          size="compact-xs"
          color="var(--simulated)"
          leftSection={<IconPlayerPlay size={12} />}
          disabled={!target.up || !record || mappings.length === 0 || partial.length > 0}
          loading={play.isPending}
          onClick={() => play.mutate(wanted)}
        >
          {t("play")}
        </Button>
      </div>
      {failures.length > 0 && (
        <div className="online-error simulation-message" role="alert">
          {failures.join("\n")}
        </div>
      )}
      {record && match.data && !upload.isPending ? (
        <ChannelMap
          match={{ ...match.data, inputs }}
          warnings={[...(asPlayed && warnings ? [warnings] : []), ...match.data.warnings]}
          onChange={(name, channels) =>
            useChoices.setState({ corrections: { ...corrections, [name]: channels } })
          }
        />
      ) : (
        <Empty>{t(upload.isPending || match.isFetching ? "record.reading" : "record.drop")}</Empty>
      )}
    </>
  );
}
