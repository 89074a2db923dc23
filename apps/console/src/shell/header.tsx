import {
  ActionIcon,
  Box,
  Button,
  Menu,
  useComputedColorScheme,
  useMantineColorScheme,
} from '@mantine/core';
import { IconChevronDown, IconLogout, IconMoon, IconSun, IconUser } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { Link, useNavigate } from 'react-router';
import { signOut, useConnection, useNow, useSession, type Me } from '../api';
import { formatTime, inZone, ROLE_NAMES, toastError, useChosenZone } from '../kit';
import mark from './mark.svg';

function ServerClock() {
  const now = useNow();
  const [zone, setZone] = useChosenZone();
  const other = zone === 'UK' ? 'CET' : 'UK';
  return (
    <button
      type="button"
      className="plain figure"
      title={`The server's clock. Click to show every time in ${other} time`}
      onClick={() => setZone(other)}
    >
      <Box component="span" visibleFrom="sm" c="dimmed" mr={4}>
        {inZone(now, zone).toFormat('ccc d MMM yyyy')}
      </Box>
      <strong>{formatTime(now, zone, 'seconds')}</strong>
      <Box component="span" visibleFrom="sm" c="dimmed" ml={4}>
        {formatTime(now, other, 'time')}
      </Box>
    </button>
  );
}

const CONNECTION = {
  connecting: ['neutral', 'Connecting'],
  live: ['good', 'Live'],
  lost: ['bad', 'Offline'],
} as const;

function ConnectionState() {
  const [tone, words] = CONNECTION[useConnection()];
  return (
    <span className="connection" data-tone={tone}>
      {words}
    </span>
  );
}

function ThemeSwitch() {
  const { setColorScheme } = useMantineColorScheme();
  const other = useComputedColorScheme() === 'dark' ? 'light' : 'dark';
  return (
    <ActionIcon
      size={28}
      aria-label={`Use the ${other} theme`}
      onClick={() => setColorScheme(other)}
    >
      {other === 'dark' ? <IconMoon size={16} /> : <IconSun size={16} />}
    </ActionIcon>
  );
}

function Person({ me }: { me: Me }) {
  const navigate = useNavigate();
  const role = [ROLE_NAMES[me.role], me.participant ?? me.interconnector]
    .filter(Boolean)
    .join(', ');
  const leave = () => void signOut().then(() => navigate('/sign-in'), toastError);
  return (
    <Menu position="bottom-end">
      <Menu.Target>
        <button type="button" className="plain" aria-label={`${me.name}, ${role}`}>
          <IconUser size={16} aria-hidden />
          <Box component="span" visibleFrom="sm">
            {me.standIn ? (
              role
            ) : (
              <>
                {me.name}&ensp;<span className="about">{role}</span>
              </>
            )}
          </Box>
          <IconChevronDown size={14} aria-hidden />
        </button>
      </Menu.Target>
      <Menu.Dropdown>
        <Menu.Item leftSection={<IconLogout size={14} aria-hidden />} onClick={leave}>
          Sign out
        </Menu.Item>
      </Menu.Dropdown>
    </Menu>
  );
}

export function Header({ burger }: { burger: ReactNode }) {
  const me = useSession();
  return (
    <div className="shell-header">
      {burger}
      <Link to="/" className="brand" aria-label="Tieline">
        <img src={mark} alt="" width={22} height={22} />
        <Box component="span" visibleFrom="xs">
          Tieline
        </Box>
      </Link>
      {me && !me.totpSetupNeeded && <ConnectionState />}
      <ServerClock />
      <ThemeSwitch />
      {me ? (
        <Person me={me} />
      ) : (
        <Button component={Link} to="/sign-in" variant="default">
          Sign in
        </Button>
      )}
    </div>
  );
}
