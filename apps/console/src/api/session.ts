import { followEvents } from './events';
import { queryClient } from './query-client';
import { get, send, signInRefusals } from './requests';
import { reachable } from './server-clock';
import { Store, useStore } from './store';
import type { Role, Schema } from './types';

export type Me = Schema<'SignedInUser'>;

const state = new Store<Schema<'SessionState'> | undefined>(undefined);
/** The tabs of one browser share a cookie, so each must learn when another changes it. */
const otherTabs = new BroadcastChannel('tieline-session');
let following: { id: string; stop: () => void } | undefined;

async function readSession(): Promise<Me | null> {
  const session = await get('/v1/session');
  const { user } = session;
  if (user?.id !== state.get()?.user?.id) queryClient.clear();
  const id = user && !user.totpSetupNeeded ? user.id : undefined;
  if (id !== following?.id) {
    following?.stop();
    following = id === undefined ? undefined : { id, stop: followEvents() };
  }
  state.set(session);
  return user;
}

/** To be called after signing in, or changing one's own account. */
export async function loadSession(): Promise<Me | null> {
  const me = await readSession();
  otherTabs.postMessage('changed');
  return me;
}

export async function signOut(): Promise<void> {
  await send('delete', '/v1/session');
  await loadSession();
}

export async function startSession(): Promise<void> {
  // Without an answer, whoever was signed in is taken to be so still.
  const check = () => readSession().catch(() => null);
  signInRefusals.subscribe(() => void check());
  otherTabs.addEventListener('message', () => void check());
  reachable.subscribe(() => state.get() ?? void check());
  await check();
}

export function useSessionState(): Schema<'SessionState'> | undefined {
  return useStore(state);
}

/** Who is signed in, if anyone. */
export function useSession(): Me | null {
  return useStore(state)?.user ?? null;
}

/** For a page that needs a sign-in. */
export function useMe(): Me {
  const me = useSession();
  if (!me) throw new Error('This page needs a sign-in.');
  return me;
}

export function useHasRole(...roles: Role[]): boolean {
  const me = useSession();
  return me !== null && roles.includes(me.role);
}
