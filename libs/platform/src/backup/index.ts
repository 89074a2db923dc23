export { BackupFile } from './backup-file';
export { migrationsOf, restoreBackup } from './restore-backup';
export { migrationsIn } from './tables';
export { writeBackup } from './write-backup';
