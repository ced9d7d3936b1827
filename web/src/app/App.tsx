import "./app.css";
import { Button, Loader, localStorageColorSchemeManager, MantineProvider } from "@mantine/core";
import { Notifications } from "@mantine/notifications";
import { QueryClient, QueryClientProvider } from "@tanstack/react-query";
import { useEffect, useMemo } from "react";
import { useTranslation } from "react-i18next";
import { useErrorText } from "../api/errorText";
import { useLibrary } from "../document/library";
import { useDocument } from "../document/store";
import { Editor } from "../editor/Editor";
import { TestBanner } from "../forces/TestBanner";
import { LoginGate } from "../login/LoginGate";
import { ProjectList } from "../projects/ProjectList";
import { enter, followUrl, goTo, useSession } from "../projects/session";
import { Empty } from "../ui/Empty";
import { Guard } from "../ui/Guard";
import { themeWith } from "../ui/theme";
import { useAddressParameter } from "./navigation";
import { ScreenLinks } from "./ScreenLinks";
import { screens } from "./screens";
import { TopBar } from "./TopBar";

// The server is often on this very machine, so what the browser thinks of the network does not count.
// Above all, a command must never be held back and sent later.
const queries = new QueryClient({
  defaultOptions: { queries: { networkMode: "always", retry: false }, mutations: { networkMode: "always" } },
});

const chosenTheme = localStorageColorSchemeManager({ key: "baylogic.theme" });

export function App() {
  // A new language renders the whole tree again, and unmounts nothing: half-typed work stays.
  const { t } = useTranslation("ui");
  const theme = useMemo(() => themeWith(t("dismiss")), [t]);
  return (
    <MantineProvider theme={theme} defaultColorScheme="auto" colorSchemeManager={chosenTheme}>
      <QueryClientProvider client={queries}>
        <Notifications />
        <LoginGate>
          <div className="app">
            <TopBar />
            <TestBanner />
            <ScreenLinks />
            <Guard>
              <Screen />
            </Guard>
          </div>
        </LoginGate>
      </QueryClientProvider>
    </MantineProvider>
  );
}

function Screen() {
  const { t } = useTranslation("app");
  const errorText = useErrorText();
  const listing = useSession((session) => session.listing);
  const failure = useSession((session) => session.failure);
  const projectId = useDocument((state) => state.projectId);
  const library = useLibrary();
  const screenName = useAddressParameter("screen");
  const other = screens.find(({ name }) => name === screenName);
  useEffect(() => void enter(), []);

  if (other) return <other.Screen />;
  if (listing) return <ProjectList />;
  if (projectId && library) return <Editor key={projectId} library={library} />;
  if (!failure) {
    return (
      <Empty>
        <Loader size="sm" aria-label={t("opening")} />
      </Empty>
    );
  }
  return (
    <Empty>
      <span role="alert">{errorText(failure)}</span>
      <Button variant="default" onClick={followUrl}>
        {t("tryAgain")}
      </Button>
      <Button variant="subtle" onClick={() => goTo(undefined)}>
        {t("allProjects")}
      </Button>
    </Empty>
  );
}
