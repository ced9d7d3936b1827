import { createTheme, defaultVariantColorsResolver } from "@mantine/core";

// Named, or a system with no Chinese locale may pick the Japanese forms of the characters.
const chinese = '"PingFang SC", "Microsoft YaHei", "Noto Sans CJK SC"';
const compact = { defaultProps: { size: "xs" } };

/** `closeLabel` names the close button of every dialog and notice. */
export const themeWith = (closeLabel: string) =>
  createTheme({
    fontFamily: `"Inter Variable", ${chinese}, system-ui, sans-serif`,
    fontFamilyMonospace: `"JetBrains Mono Variable", ui-monospace, ${chinese}, monospace`,
    fontSizes: { xs: "12px", sm: "12.5px", md: "13px", lg: "15px", xl: "18px" },
    defaultRadius: "sm",
    respectReducedMotion: true,
    cursorType: "pointer",
    primaryColor: "brand",
    primaryShade: { light: 7, dark: 3 },
    // Solid colours are light in the dark theme, so the text on them cannot stay white.
    variantColorResolver: (input) => ({
      ...defaultVariantColorsResolver(input),
      ...(input.variant === "filled" && { color: "var(--on-fill)" }),
    }),
    colors: {
      brand: [
        "#eef4fc",
        "#dce8f8",
        "#b7d0f0",
        "#8fb5e7",
        "#699ddf",
        "#4686d6",
        "#2c72c7",
        "#1f61b0",
        "#1b4f8f",
        "#163f72",
      ],
    },
    components: {
      ActionIcon: { defaultProps: { variant: "subtle", color: "gray", size: 24 } },
      Autocomplete: compact,
      Button: compact,
      Checkbox: compact,
      NativeSelect: compact,
      NumberInput: compact,
      PasswordInput: compact,
      SegmentedControl: compact,
      Select: compact,
      Switch: compact,
      TextInput: compact,
      Menu: { defaultProps: { shadow: "md", withInitialFocusPlaceholder: false } },
      Modal: { defaultProps: { centered: true }, styles: { title: { fontWeight: 600, fontSize: 15 } } },
      ModalCloseButton: { defaultProps: { "aria-label": closeLabel } },
      Notification: { defaultProps: { closeButtonProps: { "aria-label": closeLabel } } },
      Tooltip: { defaultProps: { openDelay: 400, fz: "xs", multiline: true, maw: 320 } },
    },
  });
