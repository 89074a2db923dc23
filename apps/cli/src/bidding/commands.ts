import type { Command } from 'commander';

export function addBiddingCommands(program: Command): void {
  void program;
}
