import { notifications } from "@mantine/notifications";
import { useDocument } from "../document/store";
import i18next from "../i18n";
import { covers } from "./roles";
import { useLogin } from "./session";

/** Keeps a user who cannot save a project from changing it, and says so wherever that is tried. */
export function enforceReadOnly() {
  useLogin.subscribe(({ user }) => useDocument.setState({ readOnly: !covers(user?.role, "engineer") }));
  useDocument.subscribe(({ refusals }, before) => {
    if (refusals === before.refusals) return;
    notifications.show({ id: "read-only", color: "red", message: i18next.t("login:readOnly") });
  });
}
