import { Box } from '@mantine/core';
import { useSessionState } from '../../api';
import { ClockMenu } from './clock';
import { MailButton, RoleMenu } from './roles';

export function SandboxStrip() {
  const isDemo = useSessionState()?.demo;
  return (
    <div className="strip">
      <Box mr="auto">
        <strong>Sandbox</strong>
        <Box component="span" visibleFrom="sm" ml={8}>
          Nothing here is a real trade.{' '}
          {isDemo && 'Every company and price is invented, and robots bid in each auction.'}
        </Box>
      </Box>
      <MailButton />
      <ClockMenu />
      <RoleMenu />
    </div>
  );
}
