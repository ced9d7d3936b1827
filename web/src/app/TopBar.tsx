import { ActionIcon } from "@mantine/core";
import { useDocumentTitle } from "@mantine/hooks";
import { IconChevronDown, IconChevronRight } from "@tabler/icons-react";
import { useTranslation } from "react-i18next";
import { UserMenu } from "../accounts/UserMenu";
import { DeviceBar } from "../devices/DeviceBar";
import { useDocument } from "../document/store";
import { History } from "../editor/History";
import { useLive } from "../live/store";
import { CommandMenu } from "../projects/CommandMenu";
import { ProjectLink } from "../projects/ProjectLink";
import { ProjectName } from "../projects/ProjectName";
import { SaveStatus } from "../projects/SaveStatus";
import { SimulateButton } from "../simulation/SimulateButton";
import { SimulationBar } from "../simulation/SimulationBar";
import { Appearance } from "./Appearance";

export function TopBar() {
  const { t } = useTranslation(["app", "projects"]);
  const name = useDocument((state) => state.document?.name);
  const simulation = useLive((live) => live.simulation);
  useDocumentTitle(name ? t("titleWith", { name }) : t("name"));
  return (
    <header className="top-bar">
      <span className="brand">
        <img src="/icon.svg" alt="" width={22} height={22} />
        {t("name")}
      </span>
      {name !== undefined && (
        <>
          <ProjectLink id={undefined} className="crumb">
            {t("projects")}
          </ProjectLink>
          <IconChevronRight size={14} className="quiet" />
          <ProjectName name={name} />
          <CommandMenu menu="project">
            <ActionIcon aria-label={t("projects:menu")} title={t("projects:menu")}>
              <IconChevronDown size={16} />
            </ActionIcon>
          </CommandMenu>
          <History />
          <SaveStatus />
        </>
      )}
      <div className="top-bar-device">
        {simulation ? (
          <SimulationBar key={simulation} id={simulation} />
        ) : (
          <>
            <DeviceBar />
            {name !== undefined && <SimulateButton />}
          </>
        )}
        <UserMenu />
        <Appearance />
      </div>
    </header>
  );
}
