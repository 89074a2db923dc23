import { Button, Menu } from '@mantine/core';
import { IconChevronDown, IconPlayerSkipForward } from '@tabler/icons-react';
import { send, serverNowMs, syncClock, useSessionState } from '../../api';
import { Do, instantOf, toastError } from '../../kit';

async function skipTo(to: string): Promise<void> {
  await send('post', '/v1/sandbox/clock/skip', { body: { to } });
  await syncClock();
}

function useMayMoveClock(): boolean {
  const { sandbox, oneClickSignIn, user } = useSessionState() ?? {};
  return Boolean(sandbox && user && (oneClickSignIn === true || user.role === 'admin'));
}

/** Shown only in a sandbox, beside whatever is waiting for the time. */
export function SkipTo({ to, label = 'Skip to the deadline' }: { to: string; label?: string }) {
  const icon = <IconPlayerSkipForward size={14} aria-hidden />;
  return useMayMoveClock() && <Do label={label} icon={icon} run={() => skipTo(to)} />;
}

const STEPS = {
  '5 minutes': 5,
  '30 minutes': 30,
  '1 hour': 60,
  '6 hours': 360,
  '1 day': 1440,
  '1 week': 10_080,
};

export function ClockMenu() {
  if (!useMayMoveClock()) return null;
  const advance = (minutes: number) =>
    void skipTo(instantOf(serverNowMs() + minutes * 60_000)).catch(toastError);
  return (
    <Menu position="bottom-end">
      <Menu.Target>
        <Button
          size="compact-xs"
          variant="default"
          rightSection={<IconChevronDown size={12} aria-hidden />}
        >
          Move the clock
        </Button>
      </Menu.Target>
      <Menu.Dropdown>
        <Menu.Label>For everyone, and never back</Menu.Label>
        {Object.entries(STEPS).map(([words, minutes]) => (
          <Menu.Item key={words} py={4} onClick={() => advance(minutes)}>
            Forward {words}
          </Menu.Item>
        ))}
      </Menu.Dropdown>
    </Menu>
  );
}
