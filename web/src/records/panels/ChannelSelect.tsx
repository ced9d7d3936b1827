import { NativeSelect } from "@mantine/core";
import { memo } from "react";
import { useViewed } from "../viewer";

interface Props {
  label: string;
  /** Offers this in place of a channel. */
  none?: string;
  value: number | undefined;
  onChange(channel: number | undefined): void;
}

export function ChannelSelect({ label, none, value, onChange }: Props) {
  return (
    <NativeSelect
      label={label}
      value={value ?? ""}
      onChange={({ target }) => onChange(target.value === "" ? undefined : Number(target.value))}
    >
      {none && <option value="">{none}</option>}
      <ChannelOptions />
    </NativeSelect>
  );
}

const ChannelOptions = memo(() =>
  useViewed("recording").analogs.map(({ index, name }) => (
    <option key={index} value={index}>
      {name}
    </option>
  )),
);
