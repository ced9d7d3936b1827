import type { MouseEvent } from "react";
import { useTranslation } from "react-i18next";
import { screenUrl, showScreen } from "../app/navigation";
import { ProjectLink } from "../projects/ProjectLink";
import type { Bay } from "./requests";

export function RelayCard({ bay, isFeeder }: { bay: Bay; isFeeder: boolean }) {
  const { t } = useTranslation("bench");
  const lamps = isFeeder
    ? (["started", "blocking", "tripping"] as const)
    : (["started", "tripping"] as const);
  const parameters = { device: bay.deviceId };

  function follow(event: MouseEvent, screen: string) {
    if (event.ctrlKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    showScreen(screen, parameters);
  }

  return (
    <section className="relay-card" aria-label={t("relay", { name: bay.name })}>
      <h2 className="clip">{bay.name}</h2>
      {bay.online ? (
        <div>
          {lamps.map((lamp) => (
            <span key={lamp} className="relay-lamp" data-on={bay[lamp] ? "" : undefined}>
              {t(`lamps.${lamp}`)}
            </span>
          ))}
        </div>
      ) : (
        <div data-severity="error" title={bay.trouble}>
          {t("away")}
        </div>
      )}
      <div>
        <ProjectLink id={bay.projectId}>{t("links.drawing")}</ProjectLink>
        {(["events", "records"] as const).map((screen) => (
          <a key={screen} href={screenUrl(screen, parameters)} onClick={(event) => follow(event, screen)}>
            {t(`links.${screen}`)}
          </a>
        ))}
      </div>
    </section>
  );
}
