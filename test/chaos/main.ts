import { setTimeout as delay } from 'node:timers/promises';
import { Option, program } from 'commander';
import { until } from '../support/processes.ts';
import { lobbypass, LOBBYPASS, prepareProduct } from '../support/product.ts';
import { compare } from './compare.ts';
import { faultsOf, seeded } from './faults.ts';
import { openHotels, witnesses } from './hotels.ts';
import { sabotage, SABOTAGES } from './sabotage.ts';

const DESKS = 16;
const MAX_ATTEMPTS = 200;
const MAX_RUN_MS = 30 * 60_000;
const SETTLE_MS = 45_000;
/** After these the desk stops repeating: a person has to look at the printer, or another guest has the room. */
const FINAL = ['print-unconfirmed', 'voucher-ended'];

const options = program
  .description('Issues vouchers through two replicas of each service while things break, then checks the books.')
  .option('--vouchers <count>', 'at least so many single vouchers', Number, 2000)
  .option('--seed <number>', 'fixes the requests and the order of faults', Number, 1)
  .addOption(
    new Option('--sabotage <guard>', 'break a guard, and succeed only if the check notices').choices(
      Object.keys(SABOTAGES),
    ),
  )
  .parse()
  .opts();

const broken = options.sabotage && sabotage(options.sabotage);
const product = await prepareProduct('distributed', {
  replicas: 2,
  bin: broken?.bin ?? LOBBYPASS,
  env: { LOG_LEVEL: 'warn' },
});
const began = Date.now();
const requests = seeded(options.seed);
const counts = { requests: 0, attempts: 0, faults: {} };
let hotels = [];
let faultsAreOver = false;

/** Repeats a request with its key, on one gateway after the other, until `isSettled`. */
async function insist(key, path, body, isSettled) {
  for (let attempt = 0; attempt < MAX_ATTEMPTS && Date.now() - began < MAX_RUN_MS; attempt++) {
    const gateway = product.api.at(product.urls[counts.attempts++ % product.urls.length]);
    const answer = await gateway.post(path, body, { 'idempotency-key': key }).catch(() => undefined);
    if (answer?.status < 300 && isSettled(answer.body)) return answer.body;
    await delay(300);
  }
}

async function desk() {
  while (!faultsAreOver) {
    const key = `key-${++counts.requests}`;
    const hotel = requests.pick(hotels);
    const username = requests.below(10) === 0 ? `Room${requests.below(5)}` : undefined;
    const answers = [];
    hotel.replies.set(key, answers);
    const ask = () =>
      insist(
        key,
        '/api/vouchers',
        { router: hotel.routerId, profile: '1day', username, note: key, print: true },
        (voucher) => {
          answers.push(voucher);
          return !voucher.printProblem || FINAL.includes(voucher.printProblem.code);
        },
      );
    // One press in twenty is a double click.
    await Promise.all(requests.below(20) === 0 ? [ask(), ask()] : [ask()]);
  }
}

/** Rounds of every fault, each round with a batch under way. */
async function breakThings() {
  const random = seeded(options.seed + 1);
  const faults = faultsOf(product, hotels, random);
  const batches = [];
  do {
    const hotel = hotels[batches.length % hotels.length];
    hotel.batchCount += 200;
    batches.push(
      insist(
        `batch-${batches.length}`,
        '/api/batches',
        { router: hotel.routerId, profile: '1day', count: 200 },
        () => true,
      ),
    );
    for (const name of random.shuffle(Object.keys(faults))) {
      await delay(500 + random.below(2000));
      await faults[name]();
      counts.faults[name] = (counts.faults[name] ?? 0) + 1;
    }
    console.log(`${Math.round((Date.now() - began) / 1000)} s: ${counts.requests} requests`);
  } while (counts.requests < options.vouchers && Date.now() - began < MAX_RUN_MS);
  faultsAreOver = true;
  for (const { router } of hotels) router.clearFaults();
  await Promise.all(batches);
}

async function checkBooks() {
  const seen = await Promise.all(hotels.map((hotel) => witnesses(product.api, hotel)));
  const found = seen.map(compare);
  const all = (kind) => found.flatMap((hotel) => hotel[kind]);
  return { seen, lost: all('lost'), doubled: all('doubled'), halfMade: all('halfMade') };
}

try {
  await product.start();
  hotels = await openHotels(product.api);
  await Promise.all([breakThings(), ...Array.from({ length: DESKS }, desk)]);

  let books;
  const balanced = async () => {
    await delay(1000);
    books = await checkBooks();
    return books.lost.length + books.doubled.length + books.halfMade.length === 0;
  };
  const isSound = await until('recovery', balanced, broken ? SETTLE_MS / 3 : SETTLE_MS).catch(() => false);
  const verify = await lobbypass(product, ['audit', 'verify']);
  const errors = product
    .logs()
    .split('\n')
    .filter((line) => line && !line.startsWith('{"level":"warn"'));
  const lastReplies = hotels.flatMap(({ replies }) => [...replies.values()].map((answers) => answers.at(-1)));
  const jobs = (state) => lastReplies.filter((reply) => reply?.printJob?.state === state).length;

  console.table(counts.faults);
  console.log(
    `seed ${options.seed}: ${counts.requests} requests in ${counts.attempts} attempts, ${books.seen.flatMap(({ vouchers }) => vouchers).length} vouchers with the batches`,
  );
  console.log(`tickets: ${jobs('PRINTED')} PRINTED, ${jobs('SENT')} SENT, ${jobs('UNKNOWN')} UNKNOWN`);
  console.log(`audit verify: ${(verify.stdout + verify.stderr).trim()}`);
  console.log(
    `lost ${books.lost.length}, doubled ${books.doubled.length}, half made ${books.halfMade.length}, errors logged ${errors.length}`,
  );
  for (const list of [books.lost, books.doubled, books.halfMade, errors])
    list.slice(0, 5).forEach((line) => console.log(`  ${line}`));

  if (broken) console.log(isSound ? 'The sabotage went unnoticed.' : 'The sabotage was noticed, as it must be.');
  const passed = broken
    ? !isSound
    : isSound && verify.code === 0 && errors.length === 0 && counts.requests >= options.vouchers;
  process.exitCode = passed ? 0 : 1;
} finally {
  await product.close();
  await Promise.all(hotels.map((hotel) => hotel.close()));
  broken?.remove();
}
