import { Group } from '@mantine/core';
import { Loaded, Panel, useParam } from '../../../kit';
import { lastMonth, useMonth } from '../months';
import { DatePicker, OfLink, Picker, useDate } from '../pickers';
import { choicesOf, DIRECTIONS, nameOfGate } from '../words';
import { Picture, usePicture } from '../working/picture';

const FLOWS = choicesOf(DIRECTIONS);

function Gates({ link, day, direction }: Record<'link' | 'day' | 'direction', string>) {
  return (
    <Loaded query={usePicture(link, day)}>
      {(all) =>
        [...new Set(all.map(nameOfGate))].map((gate) => (
          <Panel key={gate} title={gate}>
            <Picture
              height={200}
              periods={all.filter(
                (each) => each.direction === direction && nameOfGate(each) === gate,
              )}
            />
          </Panel>
        ))
      }
    </Loaded>
  );
}

export function DayPicture() {
  const month = useMonth() ?? lastMonth();
  const day = useDate('day') ?? `${month}-01`;
  const [direction = 'to-gb'] = useParam(
    'direction',
    FLOWS.map(({ value }) => value),
  );
  return (
    <OfLink>
      {(link, picker) => (
        <>
          <Group gap="xs">
            {picker}
            <DatePicker name="day" label="Day" value={day} />
            <Picker name="direction" label="Direction" value={direction} of={FLOWS} />
          </Group>
          <Gates link={link} day={day} direction={direction} />
        </>
      )}
    </OfLink>
  );
}
