import { Anchor, Group, Stack } from '@mantine/core';
import { IconChevronLeft } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { MISSING } from './numbers';
import { Loaded, type Reading } from './states';
import type { Tone } from './values';

interface Back {
  to: string;
  label: string;
}

export function To({ to, children }: { to: string; children: ReactNode }) {
  return (
    <Anchor component={Link} to={to} inherit underline="always" className="link">
      {children}
    </Anchor>
  );
}

export function Page(props: {
  title: string;
  /** One sentence under the title. */
  about?: ReactNode;
  status?: ReactNode;
  back?: Back;
  actions?: ReactNode;
  children?: ReactNode;
}) {
  const { title, about, status, back, actions, children } = props;
  return (
    <Stack gap="md">
      <title>{`${title} · Tieline`}</title>
      <Group justify="space-between" align="flex-end" gap="sm">
        <div>
          {back && (
            <Link to={back.to} className="back">
              <IconChevronLeft size={14} aria-hidden />
              {back.label}
            </Link>
          )}
          <Group gap="sm">
            <h1>{title}</h1>
            {status}
          </Group>
          {about && <div className="about">{about}</div>}
        </div>
        {actions && <Group gap="xs">{actions}</Group>}
      </Group>
      {children}
    </Stack>
  );
}

/** Stands in for a page until what it is about has been read, or says why that failed. */
export function PendingPage(props: { title: string; back?: Back; query: Reading<unknown> }) {
  return (
    <Page title={props.title} back={props.back}>
      <Loaded query={props.query}>{() => null}</Loaded>
    </Page>
  );
}

/** A titled card. `flush` lets a table or grid reach its edges. */
export function Panel(props: {
  title?: ReactNode;
  about?: ReactNode;
  actions?: ReactNode;
  flush?: boolean;
  children?: ReactNode;
}) {
  const { title, about, actions, flush, children } = props;
  return (
    <section className="panel">
      {Boolean(title || actions) && (
        <div className="panel-head">
          <div>
            {title && <h2>{title}</h2>}
            {about && <div className="about">{about}</div>}
          </div>
          {actions && <Group gap="xs">{actions}</Group>}
        </div>
      )}
      <div className={flush ? 'panel-flush' : 'panel-body'}>{children}</div>
    </section>
  );
}

/** Labels with their values. A value of `undefined` or `false` leaves its line out. */
export function Facts({ of }: { of: Record<string, ReactNode> }) {
  const facts = Object.entries(of).filter(([, value]) => value !== undefined && value !== false);
  return (
    <dl className="facts">
      {facts.map(([label, value]) => (
        <div key={label}>
          <dt>{label}</dt>
          <dd>{value ?? MISSING}</dd>
        </div>
      ))}
    </dl>
  );
}

/** A row of headline figures, each a `Stat`. */
export function Stats({ children }: { children: ReactNode }) {
  return <div className="stats">{children}</div>;
}

export function Stat(props: { label: string; note?: ReactNode; tone?: Tone; children: ReactNode }) {
  return (
    <div className="stat">
      <div className="about">{props.label}</div>
      <div className="stat-value toned" data-tone={props.tone}>
        {props.children}
      </div>
      {props.note && <div className="about">{props.note}</div>}
    </div>
  );
}
