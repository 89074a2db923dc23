import { NativeSelect, Tabs, TextInput } from '@mantine/core';
import { IconSearch } from '@tabler/icons-react';
import { useState, type ReactNode } from 'react';
import { useSearchParams } from 'react-router';
import { wordsOf } from './values';

/** Codes, which are put into words, or values with their labels. */
export type Choices<Value extends string> = readonly (Value | { value: Value; label: string })[];

export function optionsOf<Value extends string>(choices: Choices<Value>) {
  return choices.map((choice) =>
    typeof choice === 'string' ? { value: choice, label: wordsOf(choice) } : choice,
  );
}

/** One parameter of the page's address. With `allowed`, any other value counts as none. */
export function useParam<Value extends string = string>(
  name: string,
  allowed?: readonly Value[],
): [Value | undefined, (value: string | null | undefined) => void] {
  const [params, setParams] = useSearchParams();
  const given = (params.get(name) ?? undefined) as Value | undefined;
  const set = (value: string | null | undefined) => {
    // From the address itself, so that two changes in one event both hold.
    const next = new URLSearchParams(window.location.search);
    if (value) next.set(name, value);
    else next.delete(name);
    setParams(next, { replace: true, preventScrollReset: true });
  };
  return [given && (allowed?.includes(given) ?? true) ? given : undefined, set];
}

/** A drop-down whose choice is the parameter `name`. Read it with `useParam`. */
export function Filter(props: { name: string; label: string; of: Choices<string>; all?: string }) {
  const [value = '', set] = useParam(props.name);
  const all = { value: '', label: props.all ?? `${props.label}: all` };
  return (
    <NativeSelect
      size="xs"
      aria-label={props.label}
      data={[all, ...optionsOf(props.of)]}
      value={value}
      onChange={(event) => set(event.currentTarget.value)}
    />
  );
}

export function Search({ name = 'q', label = 'Search' }: { name?: string; label?: string }) {
  const [value = '', set] = useParam(name);
  // The address changes a moment after the key, which would move the caret.
  const [typed, setTyped] = useState<string>();
  return (
    <TextInput
      size="xs"
      type="search"
      aria-label={label}
      placeholder={label}
      leftSection={<IconSearch size={14} aria-hidden />}
      value={typed ?? value}
      onBlur={() => setTyped(undefined)}
      onChange={({ currentTarget }) => {
        setTyped(currentTarget.value);
        set(currentTarget.value);
      }}
    />
  );
}

export interface Tab {
  value: string;
  label: ReactNode;
  content: ReactNode;
}

/** Tabs held in the address. Only the open one is drawn. */
export function UrlTabs({ name = 'tab', tabs }: { name?: string; tabs: (Tab | false)[] }) {
  const shown = tabs.filter((tab) => tab !== false);
  const [value = shown[0]?.value, set] = useParam(
    name,
    shown.map((tab) => tab.value),
  );
  return (
    <Tabs value={value} onChange={set} keepMounted={false}>
      <Tabs.List>
        {shown.map((tab) => (
          <Tabs.Tab key={tab.value} value={tab.value}>
            {tab.label}
          </Tabs.Tab>
        ))}
      </Tabs.List>
      {shown.map((tab) => (
        <Tabs.Panel key={tab.value} value={tab.value} pt="md">
          {tab.value === value && <div className="stack">{tab.content}</div>}
        </Tabs.Panel>
      ))}
    </Tabs>
  );
}
