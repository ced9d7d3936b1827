import { Button, CopyButton, Group, Modal, NativeSelect, Stack, Text, TextInput } from "@mantine/core";
import { IconPlus, IconTrash } from "@tabler/icons-react";
import { useQuery } from "@tanstack/react-query";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { api, at, type Schemas, unwrap } from "../api/client";
import { useLogin } from "../login/session";
import { Failure } from "../login/submit";
import { IconButton } from "../ui/IconButton";
import { FormDialog } from "./FormDialog";
import { asRole, RoleField } from "./RoleField";

type Token = Schemas["ApiToken"];

export function Tokens() {
  const { t } = useTranslation(["accounts", "login"]);
  const tokens = useQuery({
    queryKey: ["accounts", "tokens"],
    queryFn: () => unwrap(api.GET("/tokens")),
    gcTime: 0,
  });
  const [asked, ask] = useState<"new" | Token>();
  const [secret, setSecret] = useState<string>();

  function close() {
    ask(undefined);
    void tokens.refetch();
  }

  function expiry({ expiresAt }: Token) {
    if (!expiresAt) return t("tokens.never");
    const when = new Date(expiresAt);
    return when > new Date() ? t("date", { when }) : <span data-severity="error">{t("tokens.expired")}</span>;
  }

  return (
    <section>
      <header>
        <h2>{t("tokens.title")}</h2>
        <Button variant="default" leftSection={<IconPlus size={14} />} onClick={() => ask("new")}>
          {t("tokens.new")}
        </Button>
      </header>
      <Failure error={tokens.error} />
      <table>
        <thead>
          <tr>
            <th>{t("name")}</th>
            <th>{t("role")}</th>
            <th>{t("tokens.owner")}</th>
            <th>{t("tokens.expires")}</th>
            <td />
          </tr>
        </thead>
        <tbody>
          {tokens.data?.length === 0 && (
            <tr>
              <td colSpan={5} className="quiet">
                {t("tokens.none")}
              </td>
            </tr>
          )}
          {tokens.data?.map((token) => (
            <tr key={token.id}>
              <th scope="row">{token.name}</th>
              <td>{t(`login:roles.${token.role}`)}</td>
              <td>{token.owner}</td>
              <td>{expiry(token)}</td>
              <td className="account-actions">
                <IconButton
                  label={t("tokens.revokeNamed", { name: token.name })}
                  icon={IconTrash}
                  onClick={() => ask(token)}
                />
              </td>
            </tr>
          ))}
        </tbody>
      </table>
      {asked === "new" && <NewToken onMade={setSecret} onClose={close} />}
      {typeof asked === "object" && (
        <FormDialog
          grave
          title={t("tokens.revokeNamed", { name: asked.name })}
          action={t("tokens.revoke")}
          send={() => unwrap(api.DELETE("/tokens/{id}", at(asked.id)))}
          onClose={close}
        >
          <Text size="sm">{t("tokens.revokeEffect")}</Text>
        </FormDialog>
      )}
      {secret && <Secret secret={secret} onClose={() => setSecret(undefined)} />}
    </section>
  );
}

function NewToken({ onMade, onClose }: { onMade(secret: string | undefined): void; onClose(): void }) {
  const { t } = useTranslation("accounts");
  const own = useLogin(({ user }) => user?.role);
  const lifetimes = [7, 90, 365].map((days) => ({ value: String(days), label: t("tokens.days", { days }) }));
  return (
    <FormDialog
      title={t("tokens.new")}
      action={t("tokens.create")}
      onClose={onClose}
      send={async (field) => {
        const body = {
          name: field("name"),
          role: asRole(field("role")),
          days: Number(field("days")) || undefined,
        };
        onMade((await unwrap(api.POST("/tokens", { body }))).secret);
      }}
    >
      <TextInput
        name="name"
        label={t("name")}
        placeholder={t("tokens.example")}
        autoComplete="off"
        required
        withAsterisk={false}
        data-autofocus
      />
      <RoleField upTo={own} />
      <NativeSelect
        name="days"
        label={t("tokens.expires")}
        defaultValue="90"
        data={[...lifetimes, { value: "", label: t("tokens.never") }]}
      />
    </FormDialog>
  );
}

function Secret({ secret, onClose }: { secret: string; onClose(): void }) {
  const { t } = useTranslation("accounts");
  return (
    <Modal opened title={t("tokens.made")} onClose={onClose} closeOnClickOutside={false}>
      <Stack gap="sm">
        <Text size="sm">{t("tokens.once")}</Text>
        <TextInput
          readOnly
          aria-label={t("tokens.secret")}
          classNames={{ input: "mono" }}
          value={secret}
          onFocus={(event) => event.currentTarget.select()}
          data-autofocus
        />
        <Group justify="flex-end" gap="xs">
          {/* A page that came over plain HTTP from another machine has no clipboard. */}
          {isSecureContext && (
            <CopyButton value={secret}>
              {({ copied, copy }) => (
                <Button variant="default" onClick={copy}>
                  {t(copied ? "tokens.copied" : "tokens.copy")}
                </Button>
              )}
            </CopyButton>
          )}
          <Button onClick={onClose}>{t("tokens.done")}</Button>
        </Group>
      </Stack>
    </Modal>
  );
}
