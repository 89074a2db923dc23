import { field, type Field } from '../../kit';

interface Options {
  initial?: readonly string[];
  hint?: string;
  placeholder?: string;
  half?: boolean;
}

/** Codes or dates, with commas or spaces between them. Left blank, its value is `undefined`. */
export function listField(label: string, options: Options = {}): Field<string[] | undefined> {
  const text = field.text(label, {
    ...options,
    initial: options.initial?.join(', '),
    optional: true,
  });
  return {
    ...text,
    read: (held, zone) =>
      text
        .read(held, zone)
        ?.split(/[\s,;]+/)
        .filter(Boolean),
  };
}
