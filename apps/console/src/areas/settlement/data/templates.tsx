import { Group } from '@mantine/core';
import { download } from '../../../api';
import { Download, Panel } from '../../../kit';
import { TEMPLATE_KINDS } from '../words';

export function Templates() {
  return (
    <Panel
      title="Templates"
      about="For data that has no publisher's file. Each has example rows, and its times are UK time unless marked."
    >
      <Group gap="xs">
        {Object.entries(TEMPLATE_KINDS).map(([kind, label]) => (
          <Download
            key={kind}
            label={label}
            run={() => download('/v1/settlement/templates/{kind}.csv', { path: { kind } })}
          />
        ))}
      </Group>
    </Panel>
  );
}
