import { Button, Checkbox, Popover } from "@mantine/core";
import { IconChevronDown } from "@tabler/icons-react";
import { memo, useState } from "react";
import { useTranslation } from "react-i18next";
import { groupPhases } from "../commands";
import { groupName } from "../groups";
import { useViewed, useViewer } from "../viewer";
import { ChannelSelect } from "./ChannelSelect";

/** Chooses what the phasor diagram shows. */
export const DiagramChoice = memo(() => {
  const { t } = useTranslation("records");
  const viewer = useViewer();
  const groups = useViewed("groups");
  const diagram = useViewed("diagram");
  return (
    <Popover position="bottom-start" shadow="md" width={360} trapFocus>
      <Popover.Target>
        <Button variant="default" rightSection={<IconChevronDown size={13} />}>
          {t("phasors.choose")}
        </Button>
      </Popover.Target>
      <Popover.Dropdown p="xs">
        <Checkbox.Group value={diagram} onChange={(keys) => viewer.setState({ diagram: keys })}>
          <div className="check-list">
            {groups.map((group) => (
              <Checkbox key={group.key} value={group.key} label={groupName(group)} />
            ))}
          </div>
        </Checkbox.Group>
        <NewGroup />
      </Popover.Dropdown>
    </Popover>
  );
});

function NewGroup() {
  const { t } = useTranslation("records");
  const viewer = useViewer();
  const { analogs } = useViewed("recording");
  const [set, choose] = useState([0, 1, 2]);
  if (analogs.length < 3) return null;
  const valid = new Set(set).size === 3 && new Set(set.map((index) => analogs[index]?.unit)).size === 1;
  return (
    <div className="analysis-fields new-group">
      {["A", "B", "C"].map((phase, k) => (
        <ChannelSelect
          key={phase}
          label={t("phasors.phase", { phase })}
          value={set[k]}
          onChange={(channel) => choose(set.with(k, channel ?? 0))}
        />
      ))}
      <p>
        <Button variant="default" disabled={!valid} onClick={() => viewer.setState(groupPhases(set))}>
          {t("phasors.group")}
        </Button>{" "}
        {!valid && <span className="quiet">{t("phasors.groupRule")}</span>}
      </p>
    </div>
  );
}
