import { TextInput } from "@mantine/core";
import { IconSearch } from "@tabler/icons-react";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { useErrorText } from "../api/errorText";
import { NeedsDevice } from "../live/NeedsDevice";
import type { Target } from "../live/target";
import { useMay } from "../login/roles";
import { Empty } from "../ui/Empty";
import { ChannelTile } from "./ChannelTile";
import { InputTile } from "./InputTile";
import "./testset.css";
import { useInputs } from "./useInputs";

/** Drives the simulated inputs that the device's program reads. */
export function TestSetPanel() {
  const { t } = useTranslation("testset");
  return (
    <NeedsDevice purpose={t("purpose")}>
      {(target) => <Inputs key={`${target.id} ${target.program}`} target={target} />}
    </NeedsDevice>
  );
}

function Inputs({ target }: { target: Target }) {
  const { t } = useTranslation("testset");
  const errorText = useErrorText();
  const [filter, setFilter] = useState("");
  const list = useInputs(target);
  const may = useMay("engineer") || target.simulated;
  const context = target.simulated ? "simulated" : undefined;

  if (!list.data) return <Empty>{list.error ? errorText(list.error) : t("loading")}</Empty>;
  const { program, inputs, channels, frequency } = list.data;
  if (inputs.length + channels.length === 0) return <Empty>{t("empty", { context })}</Empty>;
  const query = filter.trim().toUpperCase();
  const matches = ({ name, label }: { name: string; label: string }) =>
    `${label}\n${name}`.toUpperCase().includes(query);
  const shown = inputs.filter(matches);
  const shownChannels = channels.filter(matches);
  return (
    <div className="online-panel">
      <div className="online-tools">
        <TextInput
          w={200}
          aria-label={t("filter")}
          placeholder={t("filter")}
          leftSection={<IconSearch size={13} />}
          value={filter}
          onChange={(event) => setFilter(event.currentTarget.value)}
        />
        <span className={target.up ? "clip quiet" : "clip online-error"}>
          {!target.up ? t("linkLost") : may ? t("note", { context }) : t("readOnly")}
        </span>
      </div>
      {shown.length + shownChannels.length === 0 ? (
        <Empty>{t("noMatch")}</Empty>
      ) : (
        <div className="testset-scroll">
          <fieldset disabled={!may}>
            <ul className="testset testset-channels">
              {shownChannels.map((channel) => (
                <ChannelTile
                  key={channel.name}
                  channel={channel}
                  nominal={frequency}
                  target={{ ...target, program }}
                />
              ))}
            </ul>
            <ul className="testset">
              {shown.map((input) => (
                <InputTile key={input.name} input={input} target={{ ...target, program }} />
              ))}
            </ul>
          </fieldset>{" "}
        </div>
      )}
    </div>
  );
}
