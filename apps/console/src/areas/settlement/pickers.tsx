import { NativeSelect, TextInput } from '@mantine/core';
import type { ReactNode } from 'react';
import { useList, useMe } from '../../api';
import { Loaded, useLinks, useParam } from '../../kit';
import { isDate } from './months';

/** A drop-down in the page's address that always has a choice. */
export function Picker(props: {
  name: string;
  label: string;
  value: string;
  of: readonly { value: string; label: string }[];
}) {
  const [, set] = useParam(props.name);
  return (
    <NativeSelect
      size="xs"
      aria-label={props.label}
      data={[...props.of]}
      value={props.value}
      onChange={(event) => set(event.currentTarget.value)}
    />
  );
}

export function useDate(name: string): string | undefined {
  const [date] = useParam(name);
  return date && isDate(date) ? date : undefined;
}

export function DatePicker(props: { name: string; label: string; value?: string }) {
  const [, set] = useParam(props.name);
  return (
    <TextInput
      size="xs"
      type="date"
      aria-label={props.label}
      defaultValue={props.value}
      onChange={({ currentTarget: { value } }) => {
        // A year is passed through 0002 and 0020 as it is typed.
        if (value === '' || value >= '1900') set(value);
      }}
    />
  );
}

/** Draws a page for an owner's own link, or for staff the one chosen, at first `usual` or one with terms. */
export function OfLink(props: {
  usual?: string;
  children: (link: string, picker: ReactNode) => ReactNode;
}) {
  const { usual, children } = props;
  const [me, links, [chosen]] = [useMe(), useLinks(), useParam('link')];
  const agreements = useList('/v1/settlement/agreements', {}, { refreshOn: ['agreement.'] });
  return (
    <Loaded query={agreements}>
      {([agreed]) => {
        const link =
          me.interconnector ?? chosen ?? usual ?? agreed?.interconnector ?? links.all[0]?.code;
        const picker = link && !me.interconnector && (
          <Picker name="link" label="Interconnector" value={link} of={links.choices} />
        );
        return link && children(link, picker);
      }}
    </Loaded>
  );
}
