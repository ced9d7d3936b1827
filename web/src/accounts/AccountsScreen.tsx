import "./accounts.css";
import { useTranslation } from "react-i18next";
import { ROLES, useMay } from "../login/roles";
import { useLogin } from "../login/session";
import { Tokens } from "./Tokens";
import { Users } from "./Users";

export function AccountsScreen() {
  const { t } = useTranslation(["accounts", "login"]);
  const user = useLogin((login) => login.user);
  return (
    <main className="accounts" key={`${user?.name} ${user?.role}`} aria-label={t("title")}>
      {useMay("administrator") && <Users />}
      <Tokens />
      <section>
        <header>
          <h2>{t("roles")}</h2>
        </header>
        <table>
          <tbody>
            {ROLES.map((role) => (
              <tr key={role}>
                <th scope="row">
                  {t(`login:roles.${role}`)}{" "}
                  {role === user?.role && <span className="quiet">{t("you")}</span>}
                </th>
                <td>{t(`may.${role}`)}</td>
              </tr>
            ))}
          </tbody>
        </table>
      </section>
    </main>
  );
}
