import "@fontsource-variable/inter";
import "@fontsource-variable/jetbrains-mono";
import "@mantine/core/styles.css";
import "@mantine/notifications/styles.css";
import "./ui/colours.css";
import "./ui/mantine.css";
import "./ui/base.css";
import "./i18n";
import { StrictMode } from "react";
import { createRoot } from "react-dom/client";
import { App } from "./app/App";
import { compileOnChange } from "./document/compilation";
import { startSession } from "./projects/session";
import { followDefinitions } from "./userblocks/followDefinitions";

followDefinitions();
startSession();
compileOnChange();

const root = document.getElementById("root");
if (root) {
  createRoot(root).render(
    <StrictMode>
      <App />
    </StrictMode>,
  );
}
