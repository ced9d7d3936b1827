import { writeFileSync } from "node:fs";
import { join } from "node:path";

interface Written {
  station: string;
  hertz: number;
  /** Each stretch's rate and its number of samples. */
  rates: [number, number][];
  triggerSeconds: number;
  /** `at` gives NaN for a missing sample. */
  analogs: { name: string; unit: string; at(time: number): number }[];
  statuses: { name: string; at(time: number): boolean }[];
}

/** A cosine of this RMS value and angle. */
export const cosine = (rms: number, degrees: number, hertz: number, time: number) =>
  Math.SQRT2 * rms * Math.cos(2 * Math.PI * (hertz * time + degrees / 360));

/** Writes a FLOAT32 record in Latin-1, on the secondary side of 100:1 transformers, and gives its two paths. */
export function writeRecord(folder: string, name: string, record: Written): [string, string] {
  const { analogs, statuses, rates } = record;
  let count = 0;
  const cfg = [
    `${record.station},Recorder,2013`,
    `${analogs.length + statuses.length},${analogs.length}A,${statuses.length}D`,
    ...analogs.map(({ name, unit }, k) => `${k + 1},${name},,,${unit},1,0,0,-1e6,1e6,100,1,S`),
    ...statuses.map(({ name }, k) => `${k + 1},${name},,,0`),
    record.hertz,
    rates.length,
    ...rates.map(([rate, samples]) => {
      count += samples;
      return `${rate},${count}`;
    }),
    "02/01/2026,03:04:00.000000",
    `02/01/2026,03:04:${record.triggerSeconds.toFixed(6).padStart(9, "0")}`,
    "FLOAT32\r\n1\r\n0,0\r\n0,0\r\n",
  ];
  const statusesAt = 8 + 4 * analogs.length;
  const rowSize = statusesAt + 2 * Math.ceil(statuses.length / 16);
  const dat = Buffer.alloc(count * rowSize);
  let [sample, start] = [0, 0];
  for (const [rate, samples] of rates) {
    for (let i = 0; i < samples; i++, sample++) {
      const time = start + i / rate;
      const row = dat.subarray(sample * rowSize);
      row.writeUInt32LE(sample + 1, 0);
      row.writeUInt32LE(Math.round(time * 1e6), 4);
      for (const [k, { at }] of analogs.entries()) row.writeFloatLE(at(time), 8 + 4 * k);
      for (const [k, { at }] of statuses.entries()) row[statusesAt + (k >> 3)] |= Number(at(time)) << (k & 7);
    }
    start += samples / rate;
  }
  const paths: [string, string] = [join(folder, `${name}.cfg`), join(folder, `${name}.DAT`)];
  writeFileSync(paths[0], cfg.join("\r\n"), "latin1");
  writeFileSync(paths[1], dat);
  return paths;
}
