import { IconAlertTriangle, IconArrowsVertical, IconChecklist } from '@tabler/icons-react';
import { IconDatabaseImport, IconFileInvoice, IconReportMoney } from '@tabler/icons-react';
import { IconScale, IconWritingSign, type Icon } from '@tabler/icons-react';
import { lazy } from 'react';
import { EVERY_ROLE, STAFF, type Role } from '../../api';
import type { Area, PageRoute } from '../../kit';
import './settlement.css';

const WITH_OWNERS: readonly Role[] = [...STAFF, 'owner'];
const WITH_PARTICIPANTS: readonly Role[] = [...STAFF, 'participant'];

interface Entry extends Omit<PageRoute, 'nav'> {
  label: string;
  icon: Icon;
  /** Their navigation is long already, so they reach the page from the month close. */
  unlistedFor?: readonly Role[];
}

const ENTRIES: Entry[] = [
  {
    path: '/settlement/close',
    roles: STAFF,
    page: lazy(() => import('./close/close-page')),
    label: 'Month close',
    icon: IconChecklist,
    homeOf: ['analyst', 'approver'],
  },
  {
    path: '/settlement/statements',
    roles: EVERY_ROLE,
    page: lazy(() => import('./statements/statements-page')),
    label: 'Statements',
    icon: IconReportMoney,
    homeOf: ['owner'],
    unlistedFor: ['trader', 'admin'],
  },
  {
    path: '/settlement/invoices',
    roles: EVERY_ROLE,
    page: lazy(() => import('./invoices/invoices-page')),
    label: 'Invoices',
    icon: IconFileInvoice,
    unlistedFor: ['trader', 'admin'],
  },
  {
    path: '/settlement/disputes',
    roles: EVERY_ROLE,
    page: lazy(() => import('./disputes/disputes-page')),
    label: 'Disputes',
    icon: IconScale,
    unlistedFor: ['trader', 'admin'],
  },
  {
    path: '/settlement/defaults',
    roles: WITH_PARTICIPANTS,
    page: lazy(() => import('./defaults/defaults-page')),
    label: 'Defaults and appeals',
    icon: IconAlertTriangle,
    unlistedFor: ['admin'],
  },
  {
    path: '/settlement/data',
    roles: WITH_OWNERS,
    page: lazy(() => import('./data/data-page')),
    label: 'Market data',
    icon: IconDatabaseImport,
    unlistedFor: ['trader'],
  },
  {
    path: '/settlement/icf',
    roles: WITH_OWNERS,
    page: lazy(() => import('./icf/icf-page')),
    label: 'Cap and floor',
    icon: IconArrowsVertical,
    unlistedFor: ['trader', 'admin'],
  },
  {
    path: '/settlement/terms',
    roles: WITH_OWNERS,
    page: lazy(() => import('./terms/terms-page')),
    label: 'Terms and parties',
    icon: IconWritingSign,
    unlistedFor: ['trader'],
  },
];

function routesOf({ label, icon, unlistedFor = [], ...route }: Entry, order: number): PageRoute[] {
  const listed = EVERY_ROLE.filter(
    (role) => route.roles.includes(role) && !unlistedFor.includes(role),
  );
  return [
    { ...route, roles: listed, nav: { section: 'Settlement', label, icon, order } },
    { ...route, roles: unlistedFor },
  ];
}

export const settlement: Area = {
  pages: [
    ...ENTRIES.flatMap(routesOf),
    {
      path: '/settlement/statements/:id',
      roles: EVERY_ROLE,
      page: lazy(() => import('./statements/statement-page')),
    },
    {
      path: '/settlement/statements/:id/lines/:number',
      roles: EVERY_ROLE,
      page: lazy(() => import('./working/line-page')),
    },
    {
      path: '/settlement/invoices/:number',
      roles: EVERY_ROLE,
      page: lazy(() => import('./invoices/invoice-page')),
    },
    {
      path: '/settlement/disputes/:id',
      roles: EVERY_ROLE,
      page: lazy(() => import('./disputes/dispute-page')),
    },
    {
      path: '/settlement/data/imports/:id',
      roles: STAFF,
      page: lazy(() => import('./data/import-page')),
    },
  ],
  slots: { trade: lazy(() => import('./defaults/trade-cases')) },
};
