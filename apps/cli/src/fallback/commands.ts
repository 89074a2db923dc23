import type { Command } from 'commander';

export function addFallbackCommands(program: Command): void {
  void program;
}
