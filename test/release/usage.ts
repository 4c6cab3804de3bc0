import { readFileSync } from 'node:fs';

const TICK_MS = 10;

function cpuMs(pid: number) {
  const [user, system] = readFileSync(`/proc/${pid}/stat`, 'utf8').split(') ')[1].split(' ').slice(11, 13);
  return (Number(user) + Number(system)) * TICK_MS;
}

const mebibytes = (pid: number, field: string) =>
  Math.round(Number(new RegExp(`${field}:\\s+(\\d+)`).exec(readFileSync(`/proc/${pid}/status`, 'utf8'))[1]) / 1024);

/** What each process used during `work`, by Linux's accounts, and the most memory that it has ever held. */
export async function measure(processes, work: () => Promise<unknown>) {
  const began = Date.now();
  const before = processes.map(({ pid }) => cpuMs(pid));
  await work();
  return processes.map(({ pid, service, name }, index) => ({
    process: service ?? name,
    cpuMs: cpuMs(pid) - before[index],
    milliCores: Math.round(((cpuMs(pid) - before[index]) * 1000) / (Date.now() - began)),
    rssMiB: mebibytes(pid, 'VmRSS'),
    peakMiB: mebibytes(pid, 'VmHWM'),
  }));
}
