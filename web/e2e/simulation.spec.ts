import { expect, test } from "./fixtures";
import { Online, timerProject } from "./online";

/** The timer project, with an overcurrent stage of 2 A and 100 ms on BO0.2. */
function project() {
  const document = timerProject("Feeder 1", "200ms");
  const [page] = document.pages;
  const nodes = [
    { id: "current", read: "I3P0", x: 0, y: 260 },
    { id: "stage", block: "PTOC", instance: 0, values: { StrVal: "2.0", Delay: "100ms" }, x: 260, y: 260 },
    { id: "operate", write: "BO0.2", x: 460, y: 260 },
  ];
  const wires = [
    { from: "current", to: "stage.A" },
    { from: "stage.Op", to: "operate" },
  ];
  return {
    ...document,
    pages: [{ ...page, nodes: [...page.nodes, ...nodes], wires: [...page.wires, ...wires] }],
  };
}

/** Half a second at 1 kHz. From 200 ms on, the currents rise from 1 A to 8 A; the spare channel stays dead. */
function recordFiles() {
  const channels = ["Ia", "Ib", "Ic", "Spare"].map(
    (name, i) => `${i + 1},${name},,,A,0.001,0,0,-99999,99999,1,1,S`,
  );
  const time = "01/01/2024,00:00:00.000000";
  const cfg = ["Bay,Relay,1999", "4,4A,0D", ...channels, "50", "1", "1000,500", time, time, "ASCII", "1"];
  const dat = Array.from({ length: 500 }, (_, ms) => {
    const peak = 1414 * (ms < 200 ? 1 : 8);
    const samples = [0, 1, 2].map((phase) =>
      Math.round(peak * Math.cos(2 * Math.PI * (ms / 20 - phase / 3))),
    );
    return [ms + 1, ms * 1000, ...samples, 0].join(",");
  });
  return { "fault.cfg": cfg.join("\n"), "fault.dat": dat.join("\n") };
}

test("a drawing is tested with no device, and the device never hears of it", async ({ page, baylogic }) => {
  const [server, device] = await Promise.all([baylogic.serve(), baylogic.device()]);
  const { id: projectId } = await server.api<{ id: string }>("POST", "/projects", { document: project() });
  await server.api("POST", "/devices", { name: "Relay", address: device.address });
  const app = new Online(page);
  const field = (label: string) => page.getByLabel(label, { exact: true });
  const clock = page.getByRole("timer");
  const log = page.getByRole("table", { name: "Output changes" });
  const measured = page.getByTestId("measured-I3P0.B");
  const toDevices: string[] = [];
  await page.goto(server.link);

  await test.step("online, the test set drives phasors", async () => {
    await app.download();
    await app.open("Test set");
    await field("I3P0 A magnitude").fill("1.5");
    await field("I3P0 A angle").fill("-30");
    await page.keyboard.press("Enter");
    await expect(measured).toHaveText("1.5 ∠ -150°");
  });

  await test.step("the same panels work on a simulation", async () => {
    page.on("request", (request) => {
      if (request.method() !== "GET" && request.url().includes("/devices")) toDevices.push(request.url());
    });
    await app.button("Simulate").click();
    await expect(app.banner()).toContainText("These values are simulated");
    await expect(app.button("Download")).toBeHidden();
    await expect(measured).toHaveText("0 ∠ 0°");
    await field("I3P0 A magnitude").fill("-1");
    await app.button("Apply I3P0").click();
    await expect(page.getByRole("alert")).toContainText("is no phasor");
    await field("I3P0 A magnitude").fill("1");
    await app.button("Apply I3P0").click();
    await expect(measured).toHaveText("1 ∠ -120°");
    await app.notePulses();
    await app.toggle("Start");
    await expect(page.locator("body")).toHaveAttribute("data-pulsed-wires", "1");
    await expect(app.wires("true")).toHaveCount(3);
    await app.open("Settings");
    await field("New value of Trip delay").fill("600s");
    await app.button("Write to simulation").click();
    await expect(app.value("Trip delay")).toHaveText("600000ms");
  });

  await test.step("scan by scan, over an edit, and at full speed", async () => {
    await app.button("Pause").click();
    await app.button("Restart from time 0").click();
    await app.watch("TON[0].ET");
    for (let scan = 0; scan < 6; scan++) await app.button("One scan").click();
    await expect(clock).toHaveText("0.0042 s6 scans");
    await page.locator('.react-flow__node[data-id="pulse"]').click();
    await page.keyboard.press("Delete");
    await page.locator('.react-flow__node[data-id="edge"]').click();
    await expect(clock).toContainText("7 scans");
    await expect(app.value("TON[0].ET")).toHaveText("5ms");
    await field("Speed").selectOption("Fastest");
    await app.button("Run").click();
    await app.open("Simulation");
    await expect(log.getByRole("row").nth(1)).toHaveText("0:10:00.0000Trip BO0.01");
    await app.toggle("Start");
  });

  await test.step("a sequence measures the operate time, and is saved", async () => {
    await app.open("Simulation");
    await app.button("New sequence").click();
    await field("Fault: I3P0 A magnitude").fill("6");
    await field("Post-fault: I3P0 A magnitude").fill("0");
    await page.getByRole("combobox", { name: "Fault: Or until", exact: true }).fill("BO0.2");
    await field("Pre-fault: Duration").fill("soon");
    await app.dialog().getByRole("button", { name: "Play" }).click();
    await expect(app.dialog().getByRole("alert")).toContainText("state 1 (Pre-fault): its duration");
    await field("Pre-fault: Duration").fill("100ms");
    await app.dialog().getByRole("button", { name: "Play" }).click();
    await expect(app.banner()).toContainText("“Sequence 1” has ended");
    await expect(page.getByTestId("result")).toHaveText(["done", /^1[0-3]\d\.\d ms$/, "done"]);
    const saved = async () => JSON.stringify(await server.api("GET", `/projects/${projectId}`));
    await expect.poll(saved).toMatch(/"100ms"},{"name":"Fault","inputs":{"I3P0.A":"6@0","I3P0.B":"6@-120"/);
  });

  await test.step("a dropped record is matched, played and corrected", async () => {
    const dataTransfer = await page.evaluateHandle((files) => {
      const transfer = new DataTransfer();
      for (const [name, text] of Object.entries(files)) transfer.items.add(new File([text], name));
      return transfer;
    }, recordFiles());
    await page.getByRole("region", { name: "Source of the inputs" }).dispatchEvent("drop", { dataTransfer });
    await expect(field("Channel for I3P0.B")).toHaveValue("#2");
    await app.button("Play").click();
    await expect(app.banner()).toContainText("Its channels deliver no more samples");
    await expect(log.getByRole("row").nth(1)).toHaveText(/^0\.3[0-3]\d\d s BO0\.21$/);
    for (const phase of "ABC") await field(`Channel for I3P0.${phase}`).selectOption("#4");
    await app.button("Play").click();
    await expect(log).toBeHidden();
    await expect(app.banner()).toContainText("Its channels deliver no more samples");
    await expect(log).toBeHidden();
  });

  await test.step("the device is as it was left", async () => {
    await app.button("End simulation").click();
    await expect(app.banner()).toBeHidden();
    expect(toDevices).toEqual([]);
    await app.button("Go online").click();
    await app.open("Test set");
    await expect(measured).toHaveText("1.5 ∠ -150°");
    await app.open("Settings");
    await expect(app.value("Trip delay")).toHaveText("200ms");
  });

  await test.step("a simulation that the server has lost is not shown as running", async () => {
    await app.button("Simulate").click();
    await expect(app.button("Pause")).toBeVisible();
    await server.stop("SIGKILL");
    await expect(app.banner()).toContainText("the values are old");
    await baylogic.serve(server);
    await expect(page.getByText("The simulation has ended")).toBeVisible();
    await expect(app.button("Simulate")).toBeVisible();
  });
});
