import { lazy } from 'react';
import { EVERY_ROLE } from '../../api';
import type { Area } from '../../kit';

const open = { roles: 'anyone', bare: true } as const;
const choosePassword = lazy(() => import('./choose-password'));

export const signIn: Area = {
  pages: [
    { ...open, path: '/sign-in', page: lazy(() => import('./sign-in')) },
    { ...open, path: '/sign-in/openid', page: lazy(() => import('./openid-return')) },
    { ...open, path: '/forgotten-password', page: lazy(() => import('./forgotten-password')) },
    { ...open, path: '/invitation', page: choosePassword },
    { ...open, path: '/reset', page: choosePassword },
    { ...open, path: '/first-administrator', page: lazy(() => import('./first-administrator')) },
    { ...open, path: '/two-step', roles: EVERY_ROLE, page: lazy(() => import('./two-step')) },
  ],
};
