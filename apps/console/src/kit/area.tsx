import type { Icon } from '@tabler/icons-react';
import { createContext, Suspense, use, type ComponentType, type ReactNode } from 'react';
import type { Me, Role, Schema } from '../api';
import type { Tone } from './values';

export const SECTIONS = [
  'Trading',
  'Capacity',
  'Settlement',
  'Published',
  'Administration',
  'Account',
  'Sandbox',
] as const;

export interface PageRoute {
  /** As react-router writes it: `/auctions/:id`. Roles may each have their own page at one path. */
  path: string;
  /** `anyone` needs no sign-in. */
  roles: readonly Role[] | 'anyone';
  /** `lazy(() => import('./the-page'))` */
  page: ComponentType;
  /** Entries are sorted by `order` within their section. */
  nav?: { section: (typeof SECTIONS)[number]; label: string; icon: Icon; order: number };
  /** The roles that start here. Others start at their first entry in the navigation. */
  homeOf?: readonly Role[];
  /** A narrow page with no navigation, as for signing in. */
  bare?: boolean;
  sandboxOnly?: boolean;
}

/** One line in the list of things to do. */
export interface Task {
  /** Unique within its area. */
  key: string;
  /** A word or two: "Request", "Elexon". */
  kind: string;
  /** What to do, as a sentence. */
  title: string;
  detail?: ReactNode;
  dueAt?: string | null;
  tone?: Tone;
  /** The page on which it is done. */
  to: string;
  /** Such as an `Action`, to do it from the list. */
  action?: ReactNode;
}

/** Places on one area's pages, or in the shell, that another area may fill. */
export interface Slots {
  /** On a trade auction's page for staff, under its headline figures. */
  auction: { auction: Schema<'Auction'> };
  /** On a trade auction's page for a participant, above its bids. */
  bidding: { auction: Schema<'Auction'> };
  /** On a trade's page, under its delivery. */
  trade: { trade: Schema<'Trade'> };
  /** Above every page, for whoever is signed in. */
  banner: { me: Me };
  /** Under the sign-in form. */
  signIn: object;
}

export interface Area {
  pages: readonly PageRoute[];
  /** Read again after each event. Use `get` and `list`. */
  tasks?: { roles: readonly Role[]; read: (me: Me) => Promise<Task[]> };
  slots?: { [Name in keyof Slots]?: ComponentType<Slots[Name]> };
}

export const AreasContext = createContext<readonly Area[]>([]);

export function Slot<Name extends keyof Slots>({
  name,
  props,
}: {
  name: Name;
  props: Slots[Name];
}) {
  return use(AreasContext).map(({ slots }, index) => {
    const Filling: ComponentType<Slots[Name]> | undefined = slots?.[name];
    return (
      Filling && (
        <Suspense key={index}>
          <Filling {...props} />
        </Suspense>
      )
    );
  });
}
