import { Button, Menu, NativeSelect, SimpleGrid } from '@mantine/core';
import { IconChevronDown } from '@tabler/icons-react';
import { useState } from 'react';
import { useNavigate, useSearchParams } from 'react-router';
import { loadSession, send, useList, useSessionState, type Item, type Role } from '../../api';
import { Loaded, Panel, ROLE_NAMES, toastError, useWrite } from '../../kit';
import './sandbox.css';

type Member = Item<'/v1/sandbox/people'>;

const JOBS: Record<Role, string> = {
  trader: 'Opens an auction, clears it and closes it',
  participant: 'Bids, and follows its trades and statements',
  analyst: 'Imports data, and prepares statements',
  approver: 'Approves statements, and decides disputes',
  owner: "Reads and disputes its link's statements",
  admin: 'Keeps participants, people and settings',
  auditor: 'Reads everything, and changes nothing',
};
const ROLES = Object.keys(JOBS) as Role[];

/** The demo keeps these for its visitor. Robots bid for its other companies. */
const isUsual = ({ participant, interconnector }: Member) =>
  participant === 'VISITOR-1' || interconnector === 'NEMO';

function useOneClick(next: string) {
  const navigate = useNavigate();
  const enabled = useSessionState()?.oneClickSignIn === true;
  const people = useList(
    '/v1/sandbox/people',
    {},
    { enabled, refreshOn: ['participant.', 'interconnector.'] },
  );
  const write = useWrite(async ({ role, participant, interconnector }: Member) => {
    await send('post', '/v1/sandbox/sign-ins', { body: { role, participant, interconnector } });
    await loadSession();
    await navigate(next);
  });
  const membersOf = (role: Role) =>
    (people.data ?? [])
      .filter((each) => each.role === role)
      .sort((a, b) => Number(isUsual(b)) - Number(isUsual(a)));
  return {
    enabled,
    people,
    membersOf,
    become: (member: Member) => write.mutate(member, { onError: toastError }),
  };
}

/** The catcher is the administrator's, so the way there changes role. */
export function MailButton() {
  const { enabled, membersOf, become } = useOneClick('/sandbox/mail');
  const [admin] = membersOf('admin');
  if (!enabled || !admin) return null;
  return (
    <Button size="compact-xs" variant="default" visibleFrom="sm" onClick={() => become(admin)}>
      Read mail as administrator
    </Button>
  );
}

export function RoleMenu() {
  const { enabled, membersOf, become } = useOneClick('/');
  if (!enabled) return null;
  const item = (member: Member, label: string) => (
    <Menu.Item key={member.role + member.organisation} py={4} onClick={() => become(member)}>
      {label}
    </Menu.Item>
  );
  const staff = ROLES.flatMap(membersOf).filter(({ organisation }) => organisation === 'operator');
  return (
    <Menu position="bottom-end">
      <Menu.Target>
        <Button
          size="compact-xs"
          variant="default"
          rightSection={<IconChevronDown size={12} aria-hidden />}
        >
          Switch role
        </Button>
      </Menu.Target>
      <Menu.Dropdown mah="80vh" style={{ overflowY: 'auto' }}>
        <Menu.Label>The operator</Menu.Label>
        {staff.map((member) => item(member, ROLE_NAMES[member.role]))}
        <Menu.Label>Participants</Menu.Label>
        {membersOf('participant').map((member) => item(member, member.organisationName))}
        <Menu.Label>Interconnector owners</Menu.Label>
        {membersOf('owner').map((member) => item(member, member.organisationName))}
      </Menu.Dropdown>
    </Menu>
  );
}

function RoleCard(props: { role: Role; members: Member[]; become: (member: Member) => void }) {
  const { role, members, become } = props;
  const [chosen, choose] = useState<string>();
  const member = members.find(({ organisation }) => organisation === chosen) ?? members[0];
  if (!member) return null;
  return (
    <div className="role-card">
      <button type="button" onClick={() => become(member)}>
        <strong>{ROLE_NAMES[role]}</strong>
        <span className="about">{JOBS[role]}</span>
      </button>
      {members.length > 1 && (
        <NativeSelect
          size="xs"
          w={150}
          aria-label={`Which ${ROLE_NAMES[role].toLowerCase()}`}
          data={members.map((each) => ({ value: each.organisation, label: each.organisationName }))}
          value={member.organisation}
          onChange={(event) => choose(event.currentTarget.value)}
        />
      )}
    </div>
  );
}

export default function RolePicker() {
  const next = useSearchParams()[0].get('next') ?? '';
  const { enabled, people, membersOf, become } = useOneClick(
    /^\/(?![/\\])/.test(next) ? next : '/',
  );
  if (!enabled) return null;
  return (
    <Panel title="Try any role" about="This is a sandbox, so one click signs you in." flush>
      <Loaded query={people}>
        {() => (
          <SimpleGrid spacing={0}>
            {ROLES.map((role) => (
              <RoleCard key={role} role={role} members={membersOf(role)} become={become} />
            ))}
          </SimpleGrid>
        )}
      </Loaded>
    </Panel>
  );
}
