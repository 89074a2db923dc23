import { use } from 'react';
import { useIsSandbox, useSession } from '../api';
import { AreasContext, SECTIONS, type PageRoute } from '../kit';

/** The pages that the reader may open, and those in the navigation in their order. */
export function usePages() {
  const role = useSession()?.role;
  const isSandbox = useIsSandbox();
  const pages = use(AreasContext)
    .flatMap((area) => area.pages)
    .filter(({ sandboxOnly }) => isSandbox || !sandboxOnly)
    .filter(({ roles }) => roles === 'anyone' || (role !== undefined && roles.includes(role)));
  const entries = pages
    .flatMap(({ path, nav }) => (nav ? [{ path, ...nav }] : []))
    .sort((a, b) => SECTIONS.indexOf(a.section) - SECTIONS.indexOf(b.section) || a.order - b.order);
  const isHome = ({ homeOf }: PageRoute) => role !== undefined && homeOf?.includes(role);
  return { pages, entries, home: (pages.find(isHome) ?? entries[0])?.path };
}
