import { cpus } from 'node:os';
import { Argument, program } from 'commander';
import { lacksServers } from '../test/support/servers.ts';
import { batches } from './batches.ts';
import { chain } from './chain.ts';
import { history } from './history.ts';
import { memory } from './memory.ts';
import { onePrint } from './one-print.ts';
import { startDevices } from './rig.ts';

const BENCHMARKS = {
  print: onePrint,
  batches,
  embedded: chain('embedded'),
  distributed: chain('distributed'),
  history,
  memory,
};

const { args } = program
  .description('Measures speed and memory, as ratios within one run. It exits with 1 if a target is missed.')
  .addArgument(new Argument('[benchmark...]').choices(Object.keys(BENCHMARKS)))
  .parse();

const amount = (value, unit) => `${value.toLocaleString('en', { maximumFractionDigits: value < 100 ? 1 : 0 })} ${unit}`;

function row(work, measured, value, unit, { atMost = Infinity, atLeast = 0 }) {
  const isMet = value <= atMost && value >= atLeast;
  if (!isMet) process.exitCode = 1;
  console.log(
    `| ${work} | ${measured} | ${atLeast ? `at least ${atLeast}` : `at most ${atMost}`} ${unit} | ${isMet ? 'met' : '**missed**'} |`,
  );
}

const report = {
  figure: (work, value, unit, target) => row(work, amount(value, unit), value, unit, target),
  ratio: (work, [a, b], unit, target) =>
    row(work, `${(a / b).toFixed(2)} × (${amount(a, unit)}, ${amount(b, unit)})`, a / b, '×', target),
};

console.log(
  `Node ${process.version}, ${cpus().length} × ${cpus()[0].model}\n\n| Work | Measured | Target | |\n|---|---|---|---|`,
);
let peakMb = 0;
for (const [name, run] of Object.entries(BENCHMARKS)) {
  if ((args.length > 0 && !args.includes(name)) || (name === 'distributed' && lacksServers())) continue;
  const devices = startDevices();
  const owned = [];
  try {
    await run({ devices, report, own: (thing) => (owned.push(thing), thing) });
    peakMb = Math.max(peakMb, ...owned.filter(({ mode }) => mode === 'embedded').map((product) => product.peakMb));
  } finally {
    for (const thing of [...owned, devices]) await thing.close();
  }
}
if (peakMb > 0) report.figure('Memory at its highest in all of the above, embedded', peakMb, 'MB', { atMost: 400 });
