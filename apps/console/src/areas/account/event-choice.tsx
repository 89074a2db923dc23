import { Button, Checkbox, Group, Input } from '@mantine/core';
import { useList, type Schema } from '../../api';
import { countOf, wordsOf, type Field, type InputProps } from '../../kit';
import './account.css';

const EVERYTHING = '*';

export function useEventKinds() {
  const query = useList('/v1/event-types', {}, { refreshOn: [] });
  const all = query.data ?? [];
  const titleOf = (type: string) => all.find((kind) => kind.type === type)?.title ?? wordsOf(type);
  return {
    all,
    groups: [...new Set(all.map(({ group }) => group))],
    titleOf,
    describe: (types: readonly string[]) => {
      if (types.includes(EVERYTHING)) return 'Everything';
      return types.length > 3
        ? countOf(types.length, 'kind') + ' of event'
        : types.map(titleOf).join(', ') || 'Nothing';
    },
  };
}

function EventGroup(props: { name: string; kinds: Schema<'EventKind'>[] } & InputProps<string[]>) {
  const { name, kinds, held, set } = props;
  const count = kinds.filter(({ type }) => held.includes(type)).length;
  return (
    <details className="event-group">
      <summary>
        {name} <span className="about">{`${count} of ${kinds.length}`}</span>
      </summary>
      <div>
        {kinds.map(({ type, title }) => (
          <Checkbox
            key={type}
            label={title}
            checked={held.includes(type)}
            onChange={({ currentTarget }) =>
              set(currentTarget.checked ? [...held, type] : held.filter((each) => each !== type))
            }
          />
        ))}
      </div>
    </details>
  );
}

function EventChoice({ label, ...props }: InputProps<string[]> & { label: string }) {
  const { held, set, error } = props;
  const { all, groups } = useEventKinds();
  const isAll = held.includes(EVERYTHING);
  const usual = all.filter(({ suggested }) => suggested).map(({ type }) => type);
  return (
    <Input.Wrapper label={label} labelElement="div" error={error}>
      <Group justify="space-between" my={8} gap="xs">
        <Checkbox
          label="Everything"
          checked={isAll}
          onChange={() => set(isAll ? [] : [EVERYTHING])}
        />
        <Group gap="xs">
          <Button variant="default" size="compact-xs" onClick={() => set(usual)}>
            The usual ones
          </Button>
          <Button variant="default" size="compact-xs" onClick={() => set([])}>
            None
          </Button>
        </Group>
      </Group>
      {!isAll &&
        groups.map((name) => (
          <EventGroup
            key={name}
            name={name}
            kinds={all.filter(({ group }) => group === name)}
            {...props}
          />
        ))}
    </Input.Wrapper>
  );
}

export function eventsField(label: string, initial: readonly string[] = []): Field<string[]> {
  return {
    label,
    initial: () => [...initial],
    read: (held) => held as string[],
    input: (props) => <EventChoice {...props} label={label} held={props.held as string[]} />,
  };
}
