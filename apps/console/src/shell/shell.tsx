import { Burger, Drawer } from '@mantine/core';
import { useDisclosure, useElementSize } from '@mantine/hooks';
import { IconPlugConnectedX } from '@tabler/icons-react';
import { Suspense, type CSSProperties } from 'react';
import { Outlet, ScrollRestoration, useMatches } from 'react-router';
import { useConnection, useIsSandbox, useSession } from '../api';
import { SandboxStrip } from '../areas/sandbox/strip';
import { Loading, Slot, useChosenZone, ZoneContext } from '../kit';
import { Header } from './header';
import { Navigation } from './navigation';

function LostConnection() {
  if (useConnection() !== 'lost') return null;
  return (
    <div className="strip strip-lost" role="alert">
      <IconPlugConnectedX size={18} aria-hidden />
      <strong>The connection to Tieline is lost.</strong>
      What you see may be out of date, and nothing that you send may arrive. Reconnecting…
    </div>
  );
}

export function Shell() {
  const me = useSession();
  const [zone] = useChosenZone();
  const [isOpen, drawer] = useDisclosure();
  const top = useElementSize();
  const isBare = useMatches().some(({ handle }) => handle === 'bare');
  const burger = !isBare && (
    <Burger size="sm" hiddenFrom="md" aria-label="Pages" opened={isOpen} onClick={drawer.toggle} />
  );
  return (
    <ZoneContext value={zone}>
      <div
        className="shell"
        data-bare={isBare}
        style={{ '--top': `${top.height}px` } as CSSProperties}
      >
        <header className="shell-top" ref={top.ref}>
          <a className="skip" href="#main">
            Skip to the page
          </a>
          <Header burger={burger} />
          {useIsSandbox() && <SandboxStrip />}
          <LostConnection />
        </header>
        {!isBare && (
          <div className="shell-side">
            <Navigation />
          </div>
        )}
        {/* Nothing that one person typed is left for the next. */}
        <main id="main" className="shell-main" tabIndex={-1} key={isBare ? '' : me?.id}>
          {me && !me.totpSetupNeeded && !isBare && <Slot name="banner" props={{ me }} />}
          <Suspense fallback={<Loading />}>
            <Outlet />
          </Suspense>
        </main>
      </div>
      <Drawer
        opened={isOpen}
        onClose={drawer.close}
        size={260}
        title="Tieline"
        closeButtonProps={{ 'aria-label': 'Close' }}
      >
        <Navigation onFollow={drawer.close} />
      </Drawer>
      <ScrollRestoration />
    </ZoneContext>
  );
}
