import { Alert, List, Text } from "@mantine/core";
import { useTranslation } from "react-i18next";
import type { Schemas } from "../api/client";
import { phraseArguments } from "../i18n/phrases";

type Note = Schemas["PlcopenNote"];

function NoteList({ title, color, notes }: { title: string; color: string; notes: Note[] }) {
  const { t } = useTranslation("plcopen");
  if (notes.length === 0) return null;
  return (
    <Alert mt="sm" p="xs" color={color} title={`${title} (${notes.length})`}>
      <List size="sm" spacing={4} mah={300} tabIndex={0} aria-label={title} style={{ overflowY: "auto" }}>
        {notes.map(({ code, message, args, pou, line }) => (
          <List.Item key={`${pou} ${line} ${message}`}>
            {line ? <b>{t("line", { line })} </b> : null}
            {pou ? `${pou}: ` : null}
            {t(`notes.${code}`, { defaultValue: message, replace: phraseArguments(args ?? {}) })}
          </List.Item>
        ))}
      </List>
    </Alert>
  );
}

/** What an import or an export refuses, and what it mends. */
export function Notes({ errors, warnings }: { errors: Note[]; warnings: Note[] }) {
  const { t } = useTranslation("plcopen");
  return (
    <>
      <NoteList title={t("errors")} color="red" notes={errors} />
      <NoteList title={t("warnings")} color="yellow" notes={warnings} />
      {errors.length + warnings.length === 0 && (
        <Text size="sm" mt="sm" role="status">
          {t("clean")}
        </Text>
      )}
    </>
  );
}
