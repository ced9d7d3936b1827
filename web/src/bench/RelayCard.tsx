import type { MouseEvent } from "react";
import { useTranslation } from "react-i18next";
import { screenUrl, showScreen } from "../app/navigation";
import { ProjectLink } from "../projects/ProjectLink";
import type { Bay, Bench } from "./requests";

const lampEntries = { started: "start", blocking: "blockSent", tripping: "trip" } as const;

export function RelayCard({ bench, bay, index }: { bench: Bench; bay: Bay; index: number }) {
  const { t } = useTranslation("bench");
  const lamps =
    index > 0 ? (["started", "blocking", "tripping"] as const) : (["started", "tripping"] as const);
  // A fault is over too soon to be seen, so a lamp stays lit until the supply is restored.
  const past = (bench.fault && bench.shot?.timeline.filter((entry) => entry.bay === index)) || [];
  const lit = (lamp: keyof typeof lampEntries) =>
    bay[lamp] || past.some(({ what }) => what === lampEntries[lamp]);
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
            <span key={lamp} className="relay-lamp" data-on={lit(lamp) ? "" : undefined}>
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
