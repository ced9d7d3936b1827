import "./login.css";
import { Modal } from "@mantine/core";
import { useQueryClient } from "@tanstack/react-query";
import { type ReactNode, useEffect } from "react";
import { useTranslation } from "react-i18next";
import { Appearance } from "../app/Appearance";
import { LoginForm, SetupForm } from "./forms";
import { enforceReadOnly } from "./readOnly";
import { useLogin, watchLogin } from "./session";

enforceReadOnly();
watchLogin();

/** Shows the app to a browser that is signed in, and asks any other to sign in. */
export function LoginGate({ children }: { children: ReactNode }) {
  const { t } = useTranslation("login");
  const { state, user, setupCode } = useLogin();
  const queries = useQueryClient();
  useEffect(
    () =>
      useLogin.subscribe((now, before) => {
        if (now.state !== "in" || before.state !== "out") return;
        void queries.refetchQueries({ type: "active", predicate: (query) => query.state.status === "error" });
      }),
    [queries],
  );
  const title = t(setupCode ? "setup.title" : "title");
  const form = setupCode ? <SetupForm code={setupCode} /> : <LoginForm />;
  const asks = state === "out" || Boolean(setupCode);

  if (!user) {
    if (!asks) return null;
    return (
      <main className="login-page">
        <section>
          <header>
            <img src="/icon.svg" alt="" width={28} height={28} />
            <h1>{title}</h1>
            <Appearance />
          </header>
          {form}
        </section>
      </main>
    );
  }
  return (
    <>
      {children}
      {asks && (
        <Modal
          opened
          size={380}
          title={title}
          withCloseButton={false}
          onClose={() => {}}
          zIndex={1000}
          overlayProps={{ blur: 6 }}
        >
          {form}
        </Modal>
      )}
    </>
  );
}
