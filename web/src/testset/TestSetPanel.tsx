import { TextInput } from "@mantine/core";
import { IconSearch } from "@tabler/icons-react";
import { useQuery } from "@tanstack/react-query";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { api, at, unwrap } from "../api/client";
import { useErrorText } from "../api/errorText";
import { NeedsDevice, type Target } from "../live/NeedsDevice";
import { useLive } from "../live/store";
import { Empty } from "../ui/Empty";
import { InputTile } from "./InputTile";
import "./testset.css";

/** Drives the simulated inputs that the device's program reads. */
export function TestSetPanel() {
  const { t } = useTranslation("testset");
  return (
    <NeedsDevice purpose={t("purpose")}>
      {(target) => <Inputs key={`${target.deviceId} ${target.program}`} target={target} />}
    </NeedsDevice>
  );
}

function Inputs({ target }: { target: Target }) {
  const { t } = useTranslation("testset");
  const errorText = useErrorText();
  const source = useLive((live) => live.status?.source);
  const [filter, setFilter] = useState("");
  const list = useQuery({
    queryKey: ["inputs", target.deviceId, target.program, source],
    queryFn: () => unwrap(api.GET("/devices/{id}/inputs", at(target.deviceId))),
    enabled: target.up,
  });

  if (!list.data) return <Empty>{list.error ? errorText(list.error) : t("loading")}</Empty>;
  const { program, inputs } = list.data;
  if (inputs.length === 0) return <Empty>{t("empty")}</Empty>;
  const query = filter.trim().toUpperCase();
  const shown = inputs.filter(({ name, label }) => `${label}\n${name}`.toUpperCase().includes(query));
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
          {t(target.up ? "simulated" : "linkLost")}
        </span>
      </div>
      {shown.length === 0 ? (
        <Empty>{t("noMatch")}</Empty>
      ) : (
        <ul className="testset">
          {shown.map((input) => (
            <InputTile key={input.name} input={input} target={{ ...target, program }} />
          ))}
        </ul>
      )}
    </div>
  );
}
