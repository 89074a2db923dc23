import { randomBytes } from 'node:crypto';
import { Client } from 'pg';

export async function connect(url: string) {
  const client = new Client(url);
  await client.connect();
  return client;
}

export async function query(url: string, sql: string) {
  const client = await connect(url);
  try {
    return (await client.query(sql)).rows;
  } finally {
    await client.end();
  }
}

export const SERVER_URL = process.env.TEST_POSTGRES_URL as string;

export async function createDatabase() {
  const name = `test_${randomBytes(8).toString('hex')}`;
  await query(SERVER_URL, `CREATE DATABASE ${name}`);
  return Object.assign(new URL(SERVER_URL), { pathname: name }).href;
}
