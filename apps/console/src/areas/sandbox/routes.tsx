import { IconMail } from '@tabler/icons-react';
import { lazy } from 'react';
import type { Area } from '../../kit';
import RolePicker from './roles';

export const sandbox: Area = {
  slots: { signIn: RolePicker },
  pages: [
    {
      path: '/sandbox/mail',
      // It holds sign-in links and sealed bids.
      roles: ['admin'],
      sandboxOnly: true,
      page: lazy(() => import('./mail-page')),
      nav: { section: 'Sandbox', label: 'Mail catcher', icon: IconMail, order: 10 },
    },
  ],
};
