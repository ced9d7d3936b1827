import { Button, Group, Menu } from "@mantine/core";
import {
  IconCheck,
  IconChevronDown,
  IconCpu,
  IconDownload,
  IconPencil,
  IconPlugConnected,
  IconPlugConnectedX,
  IconPlus,
  IconTrash,
  IconUpload,
} from "@tabler/icons-react";
import { useEffect, useState } from "react";
import { useTranslation } from "react-i18next";
import { useDocument } from "../document/store";
import { setOnline, useLive } from "../live/store";
import { useLiveSession } from "../live/useSession";
import { Needs } from "../login/Needs";
import { useMay } from "../login/roles";
import { isSerial } from "./address";
import { DeviceDialog } from "./DeviceDialog";
import { DeviceState } from "./DeviceState";
import { DownloadDialog } from "./DownloadDialog";
import "./devices.css";
import { useDevices, useRefreshDevices } from "./list";
import { RemoveDialog } from "./RemoveDialog";
import { useUpload } from "./upload";

/** The device of the open project: which, how it is, and the way to download and go online. */
export function DeviceBar() {
  const projectId = useDocument((state) => state.projectId);
  return projectId ? <ProjectDeviceBar key={projectId} /> : null;
}

function ProjectDeviceBar() {
  const { t } = useTranslation("devices");
  const { devices, device, choose, loaded } = useDevices();
  const refresh = useRefreshDevices();
  const online = useLive((live) => live.online);
  const [dialog, setDialog] = useState<"add" | "edit" | "remove" | "download">();
  const upload = useUpload();
  const engineer = useMay("engineer");
  const close = () => setDialog(undefined);

  // Holding a serial port locks other programs out, so it is not held just to show the state.
  useLiveSession(
    device,
    dialog === "download" || (device !== undefined && !isSerial(device.address)),
    refresh,
  );
  // A sole device that is in use stays chosen when someone adds a second.
  useEffect(() => {
    if (device) choose(device.id);
  }, [device, choose]);

  if (!loaded) return null;
  return (
    <Group gap={8} wrap="nowrap" justify="flex-end">
      {device && <DeviceState device={device} />}
      {devices.length === 0 ? (
        <Needs least="engineer">
          <Button variant="default" leftSection={<IconPlus size={14} />} onClick={() => setDialog("add")}>
            {t("add")}
          </Button>
        </Needs>
      ) : (
        <Menu position="bottom-end" onOpen={refresh}>
          <Menu.Target>
            <Button
              variant="default"
              maw={220}
              leftSection={<IconCpu size={14} />}
              rightSection={<IconChevronDown size={14} />}
              loading={upload.isPending}
              data-testid="device-menu"
            >
              <span className="clip">{device?.name ?? t("choose")}</span>
            </Button>
          </Menu.Target>
          <Menu.Dropdown className="device-menu">
            {devices.map(({ id, name, address }) => (
              <Menu.Item
                key={id}
                leftSection={<IconCheck size={14} opacity={id === device?.id ? 1 : 0} />}
                onClick={() => choose(id)}
              >
                <div className="clip">{name}</div>
                <div className="clip mono quiet device-address">{address}</div>
              </Menu.Item>
            ))}
            <Menu.Divider />
            <Menu.Item
              leftSection={<IconUpload size={14} />}
              disabled={!device || !engineer}
              onClick={() => device && upload.mutate(device.id)}
            >
              {t("upload.open")}
            </Menu.Item>
            <Menu.Item
              leftSection={<IconPlus size={14} />}
              disabled={!engineer}
              onClick={() => setDialog("add")}
            >
              {t("add")}
            </Menu.Item>
            <Menu.Item
              leftSection={<IconPencil size={14} />}
              disabled={!device || !engineer}
              onClick={() => setDialog("edit")}
            >
              {t("edit")}
            </Menu.Item>
            <Menu.Item
              leftSection={<IconTrash size={14} />}
              disabled={!device || !engineer}
              onClick={() => setDialog("remove")}
            >
              {t("remove")}
            </Menu.Item>
          </Menu.Dropdown>
        </Menu>
      )}
      <Needs least="engineer">
        <Button
          variant="default"
          leftSection={<IconDownload size={14} />}
          disabled={!device}
          onClick={() => setDialog("download")}
        >
          {t("download.open")}
        </Button>
      </Needs>
      <Button
        variant={online ? "default" : "filled"}
        miw={112}
        leftSection={online ? <IconPlugConnectedX size={14} /> : <IconPlugConnected size={14} />}
        disabled={!device}
        onClick={() => setOnline(!online)}
      >
        {t(online ? "goOffline" : "goOnline")}
      </Button>
      {dialog === "add" && <DeviceDialog onSaved={choose} onClose={close} />}
      {dialog === "edit" && device && <DeviceDialog device={device} onSaved={choose} onClose={close} />}
      {dialog === "remove" && device && <RemoveDialog device={device} onClose={close} />}
      {dialog === "download" && device && <DownloadDialog device={device} onClose={close} />}
    </Group>
  );
}
