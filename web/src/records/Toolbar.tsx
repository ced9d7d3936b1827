import { ActionIcon, Button, Divider, Popover, Tooltip } from "@mantine/core";
import {
  type Icon,
  IconArrowAutofitHeight,
  IconArrowBarBoth,
  IconArrowsHorizontal,
  IconChevronLeft,
  IconChevronLeftPipe,
  IconChevronRight,
  IconChevronRightPipe,
  IconKeyboard,
  IconStack2,
  IconViewportShort,
  IconViewportTall,
  IconZoomIn,
  IconZoomOut,
} from "@tabler/icons-react";
import { useTranslation } from "react-i18next";
import { IconButton } from "../ui/IconButton";
import { ChannelPicker } from "./ChannelPicker";
import {
  type Command,
  resizeTracks,
  showAll,
  showBetweenCursors,
  stepEdge,
  stepSamples,
  zoom,
} from "./commands";
import { useViewed, useViewer } from "./viewer";

type Strings = FeatureStrings["records"];

export function Toolbar() {
  const { t } = useTranslation("records");
  const viewer = useViewer();
  const untimed = useViewed("recording").detail.untimed;
  const rmsTraces = useViewed("rmsTraces");
  const switches = {
    overlay: useViewed("overlay"),
    autoScale: useViewed("autoScale"),
  };
  const button = (name: keyof Strings["tools"], icon: Icon, command: Command) => (
    <IconButton label={t(`tools.${name}`)} icon={icon} onClick={() => viewer.setState(command)} />
  );
  const toggle = (name: keyof typeof switches, icon: Icon) => (
    <IconButton
      label={t(`tools.${name}`)}
      icon={icon}
      pressed={switches[name]}
      onClick={() => viewer.setState({ [name]: !switches[name] })}
    />
  );
  const divider = <Divider orientation="vertical" m={5} />;
  return (
    <div className="wave-toolbar">
      <ChannelPicker />
      {divider}
      {button("zoomIn", IconZoomIn, zoom(2))}
      {button("zoomOut", IconZoomOut, zoom(0.5))}
      {button("showBetween", IconArrowBarBoth, showBetweenCursors)}
      {button("showAll", IconArrowsHorizontal, showAll)}
      {divider}
      {button("previousEdge", IconChevronLeftPipe, stepEdge(-1))}
      {button("previousSample", IconChevronLeft, stepSamples(-1))}
      {button("nextSample", IconChevronRight, stepSamples(1))}
      {button("nextEdge", IconChevronRightPipe, stepEdge(1))}
      {divider}
      {toggle("overlay", IconStack2)}
      <Tooltip label={t("tools.rmsTraces")}>
        <Button
          size="compact-xs"
          h={24}
          px={4}
          {...(!rmsTraces && { variant: "subtle", color: "gray" })}
          aria-pressed={rmsTraces}
          disabled={untimed}
          onClick={() => viewer.setState({ rmsTraces: !rmsTraces })}
        >
          {t("tracks.rms")}
        </Button>
      </Tooltip>
      {toggle("autoScale", IconArrowAutofitHeight)}
      {button("taller", IconViewportTall, resizeTracks(1.5))}
      {button("shorter", IconViewportShort, resizeTracks(1 / 1.5))}
      <Popover position="bottom-end" shadow="md">
        <Popover.Target>
          <ActionIcon ml="auto" aria-label={t("tools.help")} title={t("tools.help")}>
            <IconKeyboard size={16} stroke={1.75} />
          </ActionIcon>
        </Popover.Target>
        <Popover.Dropdown p="xs">
          <dl className="fact-list">
            {Object.values(t("help", { returnObjects: true })).map(({ input, effect }) => (
              <div key={input}>
                <dt>{input}</dt>
                <dd>{effect}</dd>
              </div>
            ))}
          </dl>
        </Popover.Dropdown>
      </Popover>
    </div>
  );
}
