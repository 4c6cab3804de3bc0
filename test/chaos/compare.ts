const tally = (items, keyOf) =>
  items.reduce((counts, item) => counts.set(keyOf(item), (counts.get(keyOf(item)) ?? 0) + 1), new Map());

/**
 * Holds one hotel's four witnesses against each other: what the desks were told, the router's users, the printer's
 * paper, and the product's own vouchers and log. Each request put its key in its note, and so on its ticket.
 */
export function compare({ replies, batchCount, users, orphanPlans, paper, vouchers, logs }) {
  const found = { lost: [], doubled: [], halfMade: [] };
  const byId = new Map(vouchers.map((voucher) => [voucher.id, voucher]));
  const byName = new Map(users.map((user) => [user.name, user]));
  const active = vouchers.filter(({ state }) => state === 'ACTIVE');
  const vouchersPerKey = tally(vouchers, ({ note }) => note);
  const ticketsPerKey = tally(paper, (text) => /Key: (\S+)/.exec(text)?.[1]);
  const logsPerVoucher = tally(logs, ({ voucher }) => voucher);

  for (const [key, answers] of replies) {
    const last = answers.at(-1);
    if (!last) found.lost.push(`${key} never got a voucher`);
    else if (byId.get(last.id)?.password !== last.password)
      found.lost.push(`${key} was told of a voucher that is not stored`);
    else if (
      last.printJob?.state === 'PRINTED' &&
      !paper.some((text) => text.includes(`Pass: ${last.password}\nKey: ${key}`))
    ) {
      found.lost.push(`${key} was told PRINTED, and there is no such ticket`);
    }
    if (vouchersPerKey.get(key) > 1 || new Set(answers.map(({ id }) => id)).size > 1)
      found.doubled.push(`${key} has several vouchers`);
    if (ticketsPerKey.get(key) > 1) found.doubled.push(`${key} has several tickets`);
  }

  const inBatch = vouchers.filter(({ batch }) => batch !== null).length;
  if (inBatch !== batchCount)
    found[inBatch < batchCount ? 'lost' : 'doubled'].push(`a batch of ${batchCount} has ${inBatch}`);

  for (const { id, username, state } of vouchers) {
    if (!logsPerVoucher.has(id)) found.lost.push(`voucher ${id} is not in the log`);
    if (logsPerVoucher.get(id) > 1) found.doubled.push(`voucher ${id} is logged twice`);
    if (state !== 'ACTIVE' && !vouchers.some((later) => later.id > id && later.username === username)) {
      found.lost.push(`voucher ${id} is ${state} with no successor`);
    }
  }
  for (const { id, username, password } of active) {
    if (byName.get(username)?.password !== password) found.lost.push(`voucher ${id} is not on the router`);
  }

  const activeNames = new Set(active.map(({ username }) => username));
  for (const { name, plans, disabled, comment } of users) {
    if (comment === 'stranger') continue;
    if (plans.length > 1) found.doubled.push(`user ${name} has ${plans.length} plans`);
    if (plans.length === 0 || disabled || !activeNames.has(name))
      found.halfMade.push(`user ${name} is no whole voucher`);
  }
  if (!users.some(({ comment }) => comment === 'stranger')) found.lost.push("a stranger's user was removed");
  for (const { id } of orphanPlans) found.halfMade.push(`plan ${id} has no user`);
  return found;
}
