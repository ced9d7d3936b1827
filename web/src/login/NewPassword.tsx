import { PasswordInput } from "@mantine/core";
import { useEffect, useRef, useState } from "react";
import { useTranslation } from "react-i18next";

/** The field "password", typed twice. The form is not sent while the two differ. */
export function NewPassword() {
  const { t } = useTranslation("login");
  const [first, setFirst] = useState("");
  const [second, setSecond] = useState("");
  const repeat = useRef<HTMLInputElement>(null);
  useEffect(
    () => repeat.current?.setCustomValidity(first === second ? "" : t("differs")),
    [first, second, t],
  );
  const shared = { autoComplete: "new-password", required: true, withAsterisk: false };
  return (
    <>
      <PasswordInput
        {...shared}
        name="password"
        label={t("newPassword")}
        description={t("passwordRule")}
        value={first}
        onChange={(event) => setFirst(event.currentTarget.value)}
      />
      <PasswordInput
        {...shared}
        ref={repeat}
        label={t("repeat")}
        value={second}
        error={!first.startsWith(second) && t("differs")}
        onChange={(event) => setSecond(event.currentTarget.value)}
      />
    </>
  );
}
