import {
  Autocomplete,
  Button,
  Group,
  Modal,
  PasswordInput,
  SegmentedControl,
  Stack,
  Text,
  TextInput,
} from "@mantine/core";
import { useMutation, useQuery } from "@tanstack/react-query";
import { type FormEvent, useState } from "react";
import { useTranslation } from "react-i18next";
import { ApiError, api, at, unwrap } from "../api/client";
import { useErrorText } from "../api/errorText";
import { ignoreComposingEnter } from "../live/forms";
import type { Device } from "../live/store";
import { type AddressForm, toAddress, toForm } from "./address";
import { useRefreshDevices } from "./list";

const BAUD_RATES = ["9600", "19200", "38400", "57600", "115200", "230400"];
const PORT_LIST_REFRESH_MS = 2000;

interface Props {
  /** None adds a device. */
  device?: Device;
  onSaved(id: string): void;
  onClose(): void;
}

export function DeviceDialog({ device, onSaved, onClose }: Props) {
  const { t } = useTranslation("devices");
  const errorText = useErrorText();
  const refresh = useRefreshDevices();
  const [form, setForm] = useState({ name: device?.name ?? "", key: "", ...toForm(device?.address ?? "") });

  const save = useMutation({
    mutationFn() {
      const body = { name: form.name, address: toAddress(form), key: form.key };
      return unwrap(
        device ? api.PUT("/devices/{id}", { ...at(device.id), body }) : api.POST("/devices", { body }),
      );
    },
    async onSuccess({ id }) {
      await refresh();
      onSaved(id);
      onClose();
    },
  });
  const faulty = save.error instanceof ApiError ? save.error.fields : {};
  const errorAt = (field: string) => (faulty[field] ? errorText(save.error) : undefined);

  function change(fields: Partial<typeof form>) {
    setForm({ ...form, ...fields });
    save.reset();
  }

  function submit(event: FormEvent) {
    event.preventDefault();
    save.mutate();
  }

  return (
    <Modal opened title={t(device ? "edit" : "add")} onClose={onClose}>
      <form onSubmit={submit} onKeyDown={ignoreComposingEnter}>
        <Stack gap="sm">
          <TextInput
            label={t("form.name")}
            placeholder={t("form.nameExample")}
            maxLength={100}
            value={form.name}
            error={errorAt("name")}
            onChange={(event) => change({ name: event.currentTarget.value })}
            data-autofocus
          />
          <SegmentedControl
            aria-label={t("form.kind")}
            value={form.kind}
            data={[
              { value: "tcp", label: t("form.tcp") },
              { value: "serial", label: t("form.serial") },
            ]}
            onChange={(kind) => change({ kind: kind === "serial" ? "serial" : "tcp" })}
          />
          {form.kind === "tcp" ? (
            <TextInput
              label={t("form.hostPort")}
              description={t("form.hostPortHint")}
              placeholder="127.0.0.1:7100"
              classNames={{ input: "mono" }}
              spellCheck={false}
              value={form.hostPort}
              error={errorAt("address")}
              onChange={(event) => change({ hostPort: event.currentTarget.value })}
            />
          ) : (
            <SerialFields form={form} error={errorAt("address")} onChange={change} />
          )}
          <PasswordInput
            label={t("form.key")}
            description={t(device?.hasKey ? "form.keyKept" : "form.keyHint")}
            autoComplete="new-password"
            value={form.key}
            error={errorAt("key")}
            onChange={(event) => change({ key: event.currentTarget.value })}
          />
          {save.error && Object.keys(faulty).length === 0 && (
            <Text size="xs" className="online-error" role="alert">
              {errorText(save.error)}
            </Text>
          )}
          <Group justify="flex-end" gap="xs" mt="xs">
            <Button variant="default" onClick={onClose}>
              {t("cancel")}
            </Button>
            <Button type="submit" loading={save.isPending}>
              {t(device ? "form.save" : "form.add")}
            </Button>
          </Group>
        </Stack>
      </form>
    </Modal>
  );
}

interface SerialProps {
  form: AddressForm;
  error: string | undefined;
  onChange(fields: Partial<AddressForm>): void;
}

function SerialFields({ form, error, onChange }: SerialProps) {
  const { t } = useTranslation("devices");
  // Read again and again, so that an adapter appears as it is plugged in.
  const ports = useQuery({
    queryKey: ["serial-ports"],
    queryFn: () => unwrap(api.GET("/serial-ports")),
    refetchInterval: PORT_LIST_REFRESH_MS,
  });
  return (
    <Group gap="xs" align="flex-start" wrap="nowrap">
      <Autocomplete
        flex={1}
        label={t("form.port")}
        description={t(ports.data?.length ? "form.portHint" : "form.noPorts")}
        placeholder="/dev/ttyUSB0"
        classNames={{ input: "mono" }}
        spellCheck={false}
        data={ports.data ?? []}
        value={form.path}
        error={error}
        onChange={(path) => onChange({ path })}
      />
      <Autocomplete
        w={100}
        label={t("form.baud")}
        description={t("form.baudHint")}
        classNames={{ input: "mono" }}
        data={BAUD_RATES}
        filter={({ options }) => options}
        value={form.baud}
        onChange={(baud) => onChange({ baud })}
      />
    </Group>
  );
}
