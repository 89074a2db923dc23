import { lazy } from 'react';
import type { Area } from '../../kit';

export const signIn: Area = {
  pages: [{ path: '/sign-in', roles: 'anyone', bare: true, page: lazy(() => import('./sign-in')) }],
};
