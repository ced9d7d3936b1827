import { IconLogicAnd } from "@tabler/icons-react";
import type { MouseEvent } from "react";
import { useTranslation } from "react-i18next";
import { screenUrl, showScreen, useAddressParameter } from "./navigation";
import { screens } from "./screens";

export function ScreenLinks() {
  const { t } = useTranslation("app");
  const shown = useAddressParameter("screen");
  const links = [{ name: undefined, title: () => t("logic"), Icon: IconLogicAnd }, ...screens];

  function follow(event: MouseEvent, name: string | undefined) {
    if (event.ctrlKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    showScreen(name);
  }

  return (
    <nav className="screen-links" aria-label={t("screens")}>
      {links.map(({ name, title, Icon }) => (
        <a
          key={name ?? ""}
          href={screenUrl(name)}
          aria-current={name === shown ? "page" : undefined}
          onClick={(event) => follow(event, name)}
        >
          <Icon size={20} stroke={1.6} aria-hidden />
          {title()}
        </a>
      ))}
    </nav>
  );
}
