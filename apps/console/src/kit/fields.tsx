import { Checkbox, Group, NativeSelect, PasswordInput, Textarea, TextInput } from '@mantine/core';
import type { ReactNode } from 'react';
import { readNumber } from './numbers';
import { formatTime, readTime, writeTime, type Zone } from './times';
import { optionsOf, type Choices } from './url-state';

/** What an input holds while it is being typed. */
export type Typed = string | boolean | string[];

export interface InputProps<Held> {
  held: Held;
  set: (held: Held) => void;
  error?: string;
  zone: Zone;
}

/** Thrown by a field's `read`. The message reads on from its label. */
export class Unreadable extends Error {}

export interface Field<Value> {
  label: string;
  half?: boolean;
  initial: (zone: Zone) => Typed;
  read: (held: Typed, zone: Zone) => Value;
  input: (props: InputProps<Typed>) => ReactNode;
}

interface Options<Initial, Optional> {
  initial?: Initial | null;
  /** Left blank, its value is `undefined`. */
  optional?: Optional;
  hint?: ReactNode;
  placeholder?: string;
  /** Shares its line with the next such field. */
  half?: boolean;
}

type Read<Value, Optional> = Field<true extends Optional ? Value | undefined : Value>;
type Shared = ReturnType<typeof sharedProps>;

function sharedProps(label: string, options: Options<unknown, boolean>, props: InputProps<Typed>) {
  return {
    label: options.optional ? (
      <>
        {label} <span className="unit">(optional)</span>
      </>
    ) : (
      label
    ),
    description: options.hint,
    placeholder: options.placeholder,
    error: props.error,
    value: props.held as string,
    onChange: (event: { currentTarget: { value: string } }) => props.set(event.currentTarget.value),
  };
}

/** A field that holds text, from which its value is read. */
function typed<Value, Optional extends boolean>(
  label: string,
  options: Options<string | number, Optional>,
  read: (text: string, zone: Zone) => Value,
  input: (shared: Shared, zone: Zone) => ReactNode,
): Read<Value, Optional> {
  return {
    label,
    half: options.half,
    initial: () => String(options.initial ?? ''),
    read: (held, zone) => {
      if ((held as string).trim() !== '') return read(held as string, zone);
      if (options.optional) return undefined as Value;
      throw new Unreadable('is needed');
    },
    input: (props) => input(sharedProps(label, options, props), props.zone),
  };
}

function decimalOf(text: string): string {
  const figure = readNumber(text);
  if (figure === undefined) throw new Unreadable('must be a number, such as 1250.5');
  return figure;
}

const trimmed = (text: string) => text.trim();

function figureInput(shared: Shared, unit?: string) {
  return (
    <TextInput
      {...shared}
      autoComplete="off"
      classNames={{ input: 'figure-input' }}
      rightSection={unit && <span className="unit">{unit}</span>}
      rightSectionWidth={unit ? 18 + 8 * unit.length : undefined}
      rightSectionPointerEvents="none"
    />
  );
}

/** The kinds of field that a `Form` or an `Action` can have. */
export const field = {
  text: <O extends boolean = false>(
    label: string,
    options: Options<string, O> & { type?: 'email' | 'url' | 'tel'; autoComplete?: string } = {},
  ) =>
    typed<string, O>(label, options, trimmed, (shared) => (
      <TextInput {...shared} type={options.type} autoComplete={options.autoComplete ?? 'off'} />
    )),

  paragraph: <O extends boolean = false>(label: string, options: Options<string, O> = {}) =>
    typed<string, O>(label, options, trimmed, (shared) => (
      <Textarea {...shared} rows={3} resize="vertical" />
    )),

  password: <O extends boolean = false>(
    label: string,
    options: Options<string, O> & { autoComplete?: string } = {},
  ) =>
    typed<string, O>(label, options, String, (shared) => (
      <PasswordInput {...shared} autoComplete={options.autoComplete} />
    )),

  /** A price or an amount, as a decimal string. */
  decimal: <O extends boolean = false>(
    label: string,
    options: Options<string, O> & { unit?: string } = {},
  ) => typed<string, O>(label, options, decimalOf, (shared) => figureInput(shared, options.unit)),

  /** MW, minutes or a count. Never money. */
  number: <O extends boolean = false>(
    label: string,
    options: Options<number, O> & { unit?: string } = {},
  ) =>
    typed<number, O>(
      label,
      options,
      (text) => Number(decimalOf(text)),
      (shared) => figureInput(shared, options.unit),
    ),

  date: <O extends boolean = false>(label: string, options: Options<string, O> = {}) =>
    typed<string, O>(label, options, trimmed, (shared) => <TextInput {...shared} type="date" />),

  month: <O extends boolean = false>(label: string, options: Options<string, O> = {}) =>
    typed<string, O>(label, { placeholder: '2027-01', ...options }, trimmed, (shared) => (
      <TextInput {...shared} type="month" />
    )),

  /** An instant, typed in the reader's zone unless `zone` is given or the text names its own. */
  instant: <O extends boolean = false>(
    label: string,
    options: Options<string, O> & { zone?: Zone } = {},
  ): Read<string, O> => ({
    ...typed<string, O>(
      label,
      { placeholder: 'YYYY-MM-DD hh:mm', ...options },
      (text, zone) => {
        const { instant, fault } = readTime(text, options.zone ?? zone);
        if (instant === undefined) throw new Unreadable(fault);
        return instant;
      },
      (shared, chosen) => {
        const zone = options.zone ?? chosen;
        const { instant } = readTime(shared.value, zone);
        const other = zone === 'UK' ? 'CET' : 'UK';
        const side = instant ? formatTime(instant, other, 'time') : `${zone} time`;
        // Half a line has no room for both zones, and the text then names its own.
        const hasRoom = !options.half || !/[a-z]$/i.test(shared.value);
        return (
          <TextInput
            {...shared}
            autoComplete="off"
            rightSection={hasRoom && <span className="unit figure">{side}</span>}
            rightSectionWidth={84}
            rightSectionPointerEvents="none"
          />
        );
      },
    ),
    initial: (zone) => (options.initial ? writeTime(options.initial, options.zone ?? zone) : ''),
  }),

  choice: <const Value extends string, O extends boolean = false>(
    label: string,
    choices: Choices<Value>,
    options: Options<NoInfer<Value>, O> = {},
  ) =>
    typed<Value, O>(
      label,
      options,
      (text) => text as Value,
      ({ placeholder, ...shared }) => {
        const blank = { value: '', label: placeholder ?? (options.optional ? 'None' : 'Choose…') };
        const hasBlank = options.optional === true || !options.initial;
        return (
          <NativeSelect {...shared} data={[...(hasBlank ? [blank] : []), ...optionsOf(choices)]} />
        );
      },
    ),

  /** Any number of the choices, or at least one unless it is optional. */
  choices: <const Value extends string>(
    label: string,
    choices: Choices<Value>,
    options: Options<readonly NoInfer<Value>[], boolean> = {},
  ): Field<Value[]> => ({
    label,
    initial: () => [...(options.initial ?? [])],
    read: (held) => {
      if ((held as Value[]).length > 0 || options.optional) return held as Value[];
      throw new Unreadable('must have at least one choice');
    },
    input: ({ held, set, error }) => (
      <Checkbox.Group
        label={label}
        description={options.hint}
        error={error}
        value={held as string[]}
        onChange={set}
      >
        <Group gap="sm" my={6}>
          {optionsOf(choices).map((option) => (
            <Checkbox key={option.value} {...option} />
          ))}
        </Group>
      </Checkbox.Group>
    ),
  }),

  flag: (label: string, options: Options<boolean, never> = {}): Field<boolean> => ({
    label,
    half: options.half,
    initial: () => options.initial ?? false,
    read: (held) => held === true,
    input: ({ held, set, error }) => (
      <Checkbox
        label={label}
        description={options.hint}
        error={error}
        checked={held === true}
        onChange={(event) => set(event.currentTarget.checked)}
      />
    ),
  }),
};
