import { Button, Group, Modal, type ButtonProps } from '@mantine/core';
import { notifications } from '@mantine/notifications';
import { useMutation } from '@tanstack/react-query';
import { useState, type ReactNode } from 'react';
import { Problem, sentenceOf, type Fault } from '../api';
import { Unreadable, type Field, type Typed } from './fields';
import { Callout, Refused } from './states';
import { useZone } from './zone';

type Fields = Record<string, Field<unknown>>;
export type ValuesOf<F> = { [Name in keyof F]: F[Name] extends Field<infer V> ? V : never };

export function toast(message: ReactNode): void {
  notifications.show({ message, color: 'teal', closeButtonProps: { 'aria-label': 'Dismiss' } });
}

export function toastError(error: Error): void {
  const faults = error instanceof Problem ? error.faults.slice(0, 3) : [];
  notifications.show({
    title: error instanceof Problem ? error.title : 'Something went wrong',
    message: faults.map((fault) => sentenceOf(fault)).join(' ') || error.message,
    color: 'red',
    autoClose: 12_000,
    closeButtonProps: { 'aria-label': 'Dismiss' },
  });
}

/** Runs a write for a control of your own. Show its `error` with `Refused`. */
export function useWrite<Result, Given = void>(run: (given: Given) => Promise<Result>) {
  return useMutation({ mutationFn: run });
}

export interface FormProps<F, Result> {
  /** Named as the request's body names them, so that the server's faults find their fields. */
  fields?: F;
  run: (values: ValuesOf<F>) => Promise<Result>;
  /** The button's words. */
  submit?: string;
  /** What an irreversible step will do, said before it is taken. */
  consequence?: ReactNode;
  danger?: boolean;
  /** Said in a toast afterwards. */
  done?: string | ((result: Result) => string);
  onDone?: (result: Result) => unknown;
  /** Shown above the fields. */
  children?: ReactNode;
}

export function Form<F extends Fields, Result>(
  props: FormProps<F, Result> & { onCancel?: () => void },
) {
  const { run, submit = 'Save', consequence, danger, done, onDone, onCancel, children } = props;
  const zone = useZone();
  const fields = Object.entries<Field<unknown>>(props.fields ?? {});
  const [held, setHeld] = useState<Partial<Record<string, Typed>>>({});
  const [faults, setFaults] = useState<readonly Fault[]>([]);
  const write = useMutation({
    mutationFn: run,
    onError: (error) => setFaults(error instanceof Problem ? error.faults : []),
    onSuccess: (result) => {
      if (done) toast(typeof done === 'string' ? done : done(result));
      onDone?.(result);
    },
  });
  const fieldOf = ({ path }: Fault) =>
    fields.find(([name]) => path === name || path.startsWith(`${name}[`))?.[0];

  const onSubmit = () => {
    const values: Record<string, unknown> = {};
    const found: Fault[] = [];
    for (const [name, { read, initial }] of fields) {
      try {
        values[name] = read(held[name] ?? initial(zone), zone);
      } catch (error) {
        if (!(error instanceof Unreadable)) throw error;
        found.push({ path: name, code: 'unreadable', message: error.message });
      }
    }
    setFaults(found);
    if (found.length === 0) write.mutate(values as ValuesOf<F>);
    else write.reset();
  };

  const elsewhere = faults.filter((fault) => fieldOf(fault) === undefined);
  const isOnFields =
    write.error instanceof Problem && write.error.faults.length > 0 && elsewhere.length === 0;
  return (
    <form
      className="form"
      noValidate
      onSubmit={(event) => {
        event.preventDefault();
        // Or a dialog's form would submit the form that its button is in.
        event.stopPropagation();
        if (!write.isPending) onSubmit();
      }}
    >
      {children && <div>{children}</div>}
      {consequence && <Callout tone={danger ? 'warn' : 'info'}>{consequence}</Callout>}
      {fields.map(([name, { label, half, initial, input }]) => {
        const fault = faults.find((each) => fieldOf(each) === name);
        const set = (typed: Typed) => {
          setHeld((before) => ({ ...before, [name]: typed }));
          setFaults((before) => before.filter((each) => fieldOf(each) !== name));
        };
        return (
          <div key={name} data-half={half}>
            {input({
              held: held[name] ?? initial(zone),
              set,
              zone,
              error: fault && sentenceOf(fault, label),
            })}
          </div>
        );
      })}
      {!isOnFields && <Refused error={write.error} faults={elsewhere} />}
      <Group justify="flex-end" gap="xs">
        {onCancel && (
          <Button variant="default" onClick={onCancel}>
            Go back
          </Button>
        )}
        <Button type="submit" color={danger ? 'red' : undefined} loading={write.isPending}>
          {submit}
        </Button>
      </Group>
    </form>
  );
}

interface Look {
  label: string;
  primary?: boolean;
  /** For a table's row. */
  compact?: boolean;
  icon?: ReactNode;
  disabled?: boolean;
}

function buttonProps({ primary, compact, icon, disabled }: Look): ButtonProps {
  const variant = primary ? 'filled' : 'default';
  return { variant, size: compact ? 'compact-xs' : 'xs', leftSection: icon, disabled };
}

/** A button that opens a form in a dialog. Without fields it asks for confirmation. */
export function Action<F extends Fields, Result>(
  props: FormProps<F, Result> & Look & { title?: string; wide?: boolean },
) {
  const { label, title = label, submit = label, wide, onDone } = props;
  const [opened, setOpened] = useState(false);
  const close = () => setOpened(false);
  return (
    <>
      <Button {...buttonProps(props)} onClick={() => setOpened(true)}>
        {label}
      </Button>
      <Modal
        opened={opened}
        onClose={close}
        title={title}
        size={wide ? 'xl' : 520}
        closeOnClickOutside={false}
      >
        <Form
          {...props}
          submit={submit}
          onCancel={close}
          onDone={(result) => {
            close();
            onDone?.(result);
          }}
        />
      </Modal>
    </>
  );
}

/** A button that acts at once, for a step that is harmless or can be undone. */
export function Do<Result>(
  props: Look &
    Pick<FormProps<unknown, Result>, 'done' | 'onDone'> & { run: () => Promise<Result> },
) {
  const { label, run, done, onDone } = props;
  const write = useMutation({
    mutationFn: run,
    onError: toastError,
    onSuccess: (result) => {
      if (done) toast(typeof done === 'string' ? done : done(result));
      onDone?.(result);
    },
  });
  return (
    <Button {...buttonProps(props)} loading={write.isPending} onClick={() => write.mutate()}>
      {label}
    </Button>
  );
}
