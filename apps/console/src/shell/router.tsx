import { Button } from '@mantine/core';
import { createBrowserRouter, Navigate, useLocation } from 'react-router';
import { useSession } from '../api';
import { Empty, Page, Panel, ROLE_NAMES, To, type Area } from '../kit';
import { usePages } from './pages';
import { Shell } from './shell';

function DeadEnd({ title, why }: { title: string; why: string }) {
  return (
    <Page title={title}>
      <Panel>
        <Empty title={why} action={<To to="/">Go to your first page</To>} />
      </Panel>
    </Page>
  );
}

function Home() {
  const me = useSession();
  const { home } = usePages();
  if (!me) return <Navigate to="/sign-in" replace />;
  return home ? <Navigate to={home} replace /> : <Page title="Tieline" />;
}

/** The reader's own page at a path, or the way to sign in. */
function Guarded({ path }: { path: string }) {
  const me = useSession();
  const { pathname, search } = useLocation();
  const route = usePages().pages.find((page) => page.path === path);
  if (me?.totpSetupNeeded && route?.roles !== 'anyone' && path !== '/two-step')
    return <Navigate to="/two-step" replace />;
  // The key gives each record a page with its own state.
  if (route) return <route.page key={pathname} />;
  if (!me)
    return <Navigate to={`/sign-in?next=${encodeURIComponent(pathname + search)}`} replace />;
  return (
    <DeadEnd
      title="Not for your role"
      why={`This page is not open to the role ${ROLE_NAMES[me.role]}.`}
    />
  );
}

function Crashed() {
  const reload = <Button onClick={() => window.location.reload()}>Reload</Button>;
  return (
    <Page title="This page could not be shown">
      <Panel>
        <Empty title="Whatever the server has acknowledged is safe." action={reload}>
          The connection may have dropped, or Tieline may have been updated since you opened it.
        </Empty>
      </Panel>
    </Page>
  );
}

export function routerOf(areas: readonly Area[]) {
  const byPath = new Map(areas.flatMap(({ pages }) => pages.map((page) => [page.path, page])));
  const pages = [...byPath.values()].map(({ path, bare }) => ({
    path,
    element: <Guarded path={path} />,
    handle: bare ? 'bare' : undefined,
  }));
  const notFound = <DeadEnd title="Not found" why="There is no page at this address." />;
  const children = [{ index: true, element: <Home /> }, ...pages, { path: '*', element: notFound }];
  return createBrowserRouter([
    {
      element: <Shell />,
      errorElement: <Crashed />,
      children: [{ errorElement: <Crashed />, children }],
    },
  ]);
}
