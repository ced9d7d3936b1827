import { ActionIcon, Tooltip } from "@mantine/core";
import type { Icon } from "@tabler/icons-react";

interface Props {
  label: string;
  icon: Icon;
  onClick(): void;
  disabled?: boolean;
}

export function IconButton({ label, icon: Glyph, onClick, disabled }: Props) {
  return (
    <Tooltip label={label} disabled={disabled}>
      <ActionIcon aria-label={label} onClick={onClick} disabled={disabled}>
        <Glyph size={16} stroke={1.75} />
      </ActionIcon>
    </Tooltip>
  );
}
