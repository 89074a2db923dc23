import { configureLog, log, SIGN_IN_HOURS, type RunningServer } from '#platform';
import {
  adminKeySetting,
  databaseUrlSetting,
  logSetting,
  oneClickSetting,
  proxiesSetting,
  publicUrlSetting,
  tlsSetting,
} from './environment';
import { runServer, type RunOptions } from './run-server';

export interface ServeOptions extends Pick<RunOptions, 'data' | 'port' | 'host' | 'app'> {
  sandbox?: boolean;
  signIn?: boolean;
}

async function signInText({ url: bound, administrator }: RunningServer): Promise<string> {
  // Behind a proxy, nobody can reach the address listened on.
  const url = publicUrlSetting()?.replace(/\/$/, '') ?? bound;
  const code = await administrator.offerSignIn();
  const body = JSON.stringify({ code });
  return `One-time sign-in, good for ${SIGN_IN_HOURS} hours. Make an administrator's account in a browser:
  ${url}/first-administrator#${code}
Or take an administrator's API key instead:
  curl ${url}/v1/sign-ins -H 'Content-Type: application/json' -d '${body}'\n`;
}

export async function serve(options: ServeOptions): Promise<void> {
  configureLog(logSetting({ level: 'info', format: process.stderr.isTTY ? 'text' : 'json' }));
  const adminKey = adminKeySetting();
  const sandbox = options.sandbox ? { clockOffsetMs: 0 } : undefined;
  const run = {
    ...options,
    sandbox,
    databaseUrl: databaseUrlSetting(),
    adminKey,
    oneClickSignIn: oneClickSetting(),
    trustedProxies: proxiesSetting(),
    tls: tlsSetting(),
  };

  await runServer(run, async (server, stopping) => {
    const { url, installation, administrator } = server;
    if (installation.sandbox) log('This database is a sandbox: its clock can be moved.');
    if (server.oneClick.isForEveryone) log('Anybody who can reach it can sign in as any role.');
    const needsSignIn = installation.isNew || options.signIn || !(await administrator.exists());
    const signIn = needsSignIn ? await signInText(server) : '';
    process.stdout.write(`${signIn}Tieline is ready at ${url}\n`);
    await stopping;
  });
}
