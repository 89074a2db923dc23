export { useConnection, useNotices, type Notice } from './events';
export {
  inWords,
  isRefusal,
  movingFaults,
  nameOfPath,
  Problem,
  sentenceOf,
  wordTimesIn,
  type Fault,
} from './problem';
export { useGet, useList, useRead, type ReadOptions } from './queries';
export { refresh } from './query-client';
export { ask, download, exchangeDocument, get, list, saveFile, send } from './requests';
export { serverNowMs, syncClock, useHasPassed, useIsSandbox, useNow } from './server-clock';
export {
  loadSession,
  signOut,
  useHasRole,
  useMe,
  useSession,
  useSessionState,
  type Me,
} from './session';
export { EVERY_ROLE, STAFF } from './types';
export type { Input, Item, Reply, Role, Schema } from './types';
