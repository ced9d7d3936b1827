import { Combobox, TextInput, useCombobox } from "@mantine/core";
import { IconPlus } from "@tabler/icons-react";
import { type KeyboardEvent, useState } from "react";
import { useTranslation } from "react-i18next";
import { isComposing } from "../ui/CommitInput";
import type { Candidate } from "./candidates";

const MAX_SUGGESTIONS = 8;
const MAX_NAME_LENGTH = 80;

interface Props {
  /** What is not watched yet. */
  candidates: Candidate[];
  onChoose(name: string): void;
  onType(text: string): void;
}

export function AddWatch({ candidates, onChoose, onType }: Props) {
  const { t } = useTranslation("watch");
  const combobox = useCombobox({ onDropdownClose: () => combobox.resetSelectedOption() });
  const [text, setText] = useState("");
  const query = text.trim().toUpperCase();
  const suggestions = candidates
    .filter(({ name, label }) => `${label}\n${name}`.toUpperCase().includes(query))
    .slice(0, MAX_SUGGESTIONS);

  function finish() {
    setText("");
    combobox.closeDropdown();
  }

  function onKeyDown(event: KeyboardEvent) {
    // With a suggestion selected, Enter is the list's.
    if (event.key !== "Enter" || isComposing(event) || !query || combobox.getSelectedOptionIndex() >= 0)
      return;
    onType(text);
    finish();
  }

  return (
    <Combobox
      store={combobox}
      size="xs"
      position="top-start"
      onOptionSubmit={(name) => {
        onChoose(name);
        finish();
      }}
    >
      <Combobox.Target>
        <TextInput
          w={300}
          aria-label={t("add")}
          placeholder={t("addHint")}
          leftSection={<IconPlus size={13} />}
          maxLength={MAX_NAME_LENGTH}
          spellCheck={false}
          value={text}
          onChange={(event) => {
            setText(event.currentTarget.value);
            combobox.resetSelectedOption();
            combobox.openDropdown();
          }}
          onKeyDown={onKeyDown}
          onClick={() => combobox.openDropdown()}
          onBlur={() => combobox.closeDropdown()}
        />
      </Combobox.Target>
      <Combobox.Dropdown hidden={suggestions.length === 0}>
        <Combobox.Options>
          {suggestions.map(({ name, label }) => (
            <Combobox.Option key={name} value={name} className="clip">
              {label} <span className={label ? "mono quiet" : "mono"}>{name}</span>
            </Combobox.Option>
          ))}
        </Combobox.Options>
      </Combobox.Dropdown>
    </Combobox>
  );
}
