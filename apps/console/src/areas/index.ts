import { account } from './account/routes';
import { admin } from './admin/routes';
import { capacity } from './capacity/routes';
import { fallback } from './fallback/routes';
import { published } from './public/routes';
import { sandbox } from './sandbox/routes';
import { settlement } from './settlement/routes';
import { signIn } from './sign-in/routes';
import { trades } from './trades/routes';
import { trading } from './trading/routes';
import type { Area } from '../kit';

export const AREAS: readonly Area[] = [
  trading,
  trades,
  fallback,
  capacity,
  settlement,
  published,
  admin,
  account,
  signIn,
  sandbox,
];
