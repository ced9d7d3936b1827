import { ActionIcon, Tooltip } from "@mantine/core";
import type { Icon } from "@tabler/icons-react";

interface Props {
  label: string;
  icon: Icon;
  onClick(): void;
  disabled?: boolean;
  /** Makes it a switch. */
  pressed?: boolean;
}

export function IconButton({ label, icon: Glyph, onClick, disabled, pressed }: Props) {
  return (
    <Tooltip label={label} disabled={disabled}>
      <ActionIcon
        aria-label={label}
        aria-pressed={pressed}
        {...(pressed && { variant: "filled", color: "brand" })}
        onClick={onClick}
        disabled={disabled}
      >
        <Glyph size={16} stroke={1.75} />
      </ActionIcon>
    </Tooltip>
  );
}
