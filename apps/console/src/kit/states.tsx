import { Button, Skeleton, Stack } from '@mantine/core';
import { IconAlertTriangle, IconCircleCheck, IconInfoCircle } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { Problem, sentenceOf, type Fault } from '../api';
import type { Tone } from './values';

const ICONS = {
  neutral: IconInfoCircle,
  info: IconInfoCircle,
  good: IconCircleCheck,
  warn: IconAlertTriangle,
  bad: IconAlertTriangle,
};

/** Something that the reader should know, with what can be done about it. */
export function Callout(props: {
  tone?: Tone;
  title?: ReactNode;
  action?: ReactNode;
  children?: ReactNode;
}) {
  const { tone = 'info', title, action, children } = props;
  const Icon = ICONS[tone];
  return (
    <div className="callout" data-tone={tone} role={tone === 'bad' ? 'alert' : 'status'}>
      <Icon size={18} aria-hidden />
      <div className="callout-text">
        {title && <strong>{title}</strong>}
        {children && <div>{children}</div>}
      </div>
      {action}
    </div>
  );
}

export function Empty(props: { title: ReactNode; children?: ReactNode; action?: ReactNode }) {
  return (
    <div className="empty">
      <strong>{props.title}</strong>
      {props.children && <div>{props.children}</div>}
      {props.action}
    </div>
  );
}

export function Loading() {
  return (
    <Stack gap="xs" p="md" role="status" aria-label="Loading" aria-busy>
      {['40%', '90%', '75%'].map((width) => (
        <Skeleton key={width} height={14} width={width} />
      ))}
    </Stack>
  );
}

const FAULTS_SHOWN = 20;

/** A refusal in sentences. `faults` narrows it to those that no field is showing. */
export function Refused(props: {
  error: unknown;
  faults?: readonly Fault[];
  retry?: () => unknown;
}) {
  const { error, retry } = props;
  if (error === null || error === undefined) return null;
  const problem = error instanceof Problem ? error : undefined;
  const faults = props.faults ?? problem?.faults ?? [];
  const action = retry && (
    <Button variant="default" onClick={() => void retry()}>
      Try again
    </Button>
  );
  return (
    <Callout tone="bad" title={problem?.title ?? 'Something went wrong'} action={action}>
      {!problem?.faults.length && error instanceof Error && error.message}
      {faults.length > 0 && (
        <ul>
          {faults.slice(0, FAULTS_SHOWN).map((fault, index) => (
            <li key={index}>{sentenceOf(fault)}</li>
          ))}
          {faults.length > FAULTS_SHOWN && <li>And {faults.length - FAULTS_SHOWN} more.</li>}
        </ul>
      )}
    </Callout>
  );
}

export interface Reading<Data> {
  data: Data | undefined;
  error: unknown;
  refetch: () => unknown;
}

/** Draws a query's data once it has some, and its loading or error state until then. */
export function Loaded<Data>(props: { query: Reading<Data>; children: (data: Data) => ReactNode }) {
  const { data, error, refetch } = props.query;
  if (data !== undefined) return props.children(data);
  if (!error) return <Loading />;
  const isFinal = error instanceof Problem && [403, 404].includes(error.status);
  return <Refused error={error} retry={isFinal ? undefined : refetch} />;
}
