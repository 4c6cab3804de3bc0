import { createConnection } from 'mysql2/promise';

export const DATA = new URL('data/', import.meta.url);
/** Of the sample data alone. */
export const SETTINGS = { SECRET_KEY: 'the key of the sample data, and of nothing else', TZ: 'UTC' };

const COLLECTIONS = 'sites routers printers tickets accounts apiKeys vouchers batches printJobs userLogs events';

/** All that the API shows of the stored data, without the links, which hold the port. */
export async function readEverything(api) {
  const answers = { devices: (await api.get('/api/devices')).body };
  for (const name of COLLECTIONS.split(' ')) {
    answers[name] = (await api.list(`/api/${name}?size=1000`)).map(({ _links, ...item }) => item);
  }
  return answers;
}

export async function onMysql(mysql, work) {
  const connection = await createConnection({ uri: mysql.url(''), multipleStatements: true, dateStrings: true });
  try {
    await connection.query('create database if not exists lobbypass; use lobbypass');
    return await work(connection);
  } finally {
    await connection.end();
  }
}
