import { Loader, Modal } from "@mantine/core";
import { useQuery } from "@tanstack/react-query";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { useErrorText } from "../api/errorText";
import { fetchProgram } from "../devices/upload";
import { Comparison } from "../history/Comparison";
import { loadProject } from "../projects/requests";
import { projectUrl } from "../projects/session";
import { Empty } from "../ui/Empty";
import type { FleetDevice } from "./requests";

const tones = { same: "good", logic: undefined, revision: "warning", name: "warning" };

/** Which saved project a device runs, and how closely. */
export function ProjectMatch({ device }: { device: FleetDevice }) {
  const { t } = useTranslation("fleet");
  const [comparing, setComparing] = useState(false);
  if (!device.match) return <span data-tone="warning">{t("noProject")}</span>;
  const { projectId, project, kind, revision } = device.match;
  return (
    <>
      <a className="text-button" href={projectUrl(projectId)}>
        {project}
      </a>
      <div>
        <span data-tone={tones[kind]}>{t(`matches.${kind}`, { revision })}</span>{" "}
        {kind !== "same" && (
          <button type="button" className="text-button" onClick={() => setComparing(true)}>
            {t("compare")}
          </button>
        )}
      </div>
      {comparing && (
        <Modal
          opened
          size={1100}
          title={t("compareTitle", { device: device.name, project })}
          onClose={() => setComparing(false)}
        >
          <Differences deviceId={device.id} projectId={projectId} />
        </Modal>
      )}
    </>
  );
}

function Differences({ deviceId, projectId }: { deviceId: string; projectId: string }) {
  const errorText = useErrorText();
  const { data, error } = useQuery({
    queryKey: ["fleet-differences", deviceId, projectId],
    async queryFn({ signal }) {
      const [held, saved] = await Promise.all([fetchProgram(deviceId, signal), loadProject(projectId)]);
      if (!held.document) throw new Error(held.undrawable);
      return { before: held.document, after: saved.document };
    },
    networkMode: "always",
    staleTime: Infinity,
    gcTime: 0,
    retry: false,
  });
  return (
    <div className="fleet-differences">
      {data ? <Comparison {...data} /> : <Empty>{error ? errorText(error) : <Loader size="sm" />}</Empty>}
    </div>
  );
}
