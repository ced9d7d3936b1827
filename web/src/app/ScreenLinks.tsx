import { IconLogicAnd } from "@tabler/icons-react";
import type { MouseEvent } from "react";
import { useTranslation } from "react-i18next";
import { screenUrl, showScreen, useAddressParameter } from "./navigation";
import { type AppScreen, screens } from "./screens";

export function ScreenLinks() {
  const { t } = useTranslation("app");
  return (
    <nav className="screen-links" aria-label={t("screens")}>
      <ScreenLink title={() => t("logic")} Icon={IconLogicAnd} />
      {screens.map((screen) => (
        <ScreenLink key={screen.name} {...screen} />
      ))}
    </nav>
  );
}

type Props = Pick<AppScreen, "title" | "Icon" | "useOffered"> & { name?: string };

function ScreenLink({ name, title, Icon, useOffered = () => true }: Props) {
  const shown = useAddressParameter("screen");
  if (!useOffered()) return null;

  function follow(event: MouseEvent) {
    if (event.ctrlKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    showScreen(name);
  }

  return (
    <a href={screenUrl(name)} aria-current={name === shown ? "page" : undefined} onClick={follow}>
      <Icon size={20} stroke={1.6} aria-hidden />
      {title()}
    </a>
  );
}
