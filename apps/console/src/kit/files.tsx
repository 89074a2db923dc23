import { Button, FileButton } from '@mantine/core';
import { IconDownload, IconUpload } from '@tabler/icons-react';
import { useRef, useState, type ReactNode } from 'react';
import { Do } from './form';

/** `run` is usually `() => download(path, input)`. */
export function Download(props: { label: string; compact?: boolean; run: () => Promise<unknown> }) {
  return <Do {...props} icon={<IconDownload size={14} aria-hidden />} />;
}

interface Choosing {
  label: string;
  accept?: string;
  multiple?: boolean;
  busy?: boolean;
  /** Called once for each file. */
  onFile: (file: File) => void;
}

export function Upload({ label, accept, multiple, busy, onFile }: Choosing) {
  const reset = useRef<() => void>(null);
  const onChange = (chosen: File | File[] | null) => {
    for (const file of [chosen ?? []].flat()) onFile(file);
    // Or the same file, once mended, could not be chosen again.
    reset.current?.();
  };
  return (
    <FileButton
      resetRef={reset}
      accept={accept}
      multiple={multiple}
      onChange={onChange}
      inputProps={{ 'aria-label': label }}
    >
      {(props) => (
        <Button
          {...props}
          variant="default"
          loading={busy}
          leftSection={<IconUpload size={14} aria-hidden />}
        >
          {label}
        </Button>
      )}
    </FileButton>
  );
}

/** Lets files be dropped on whatever it holds. */
export function DropTarget(props: Pick<Choosing, 'onFile' | 'multiple'> & { children: ReactNode }) {
  const [isOver, setOver] = useState(false);
  return (
    <div
      className="drop-target"
      data-over={isOver}
      onDragOver={(event) => {
        if (!event.dataTransfer.types.includes('Files')) return;
        event.preventDefault();
        event.stopPropagation();
        setOver(true);
      }}
      onDragLeave={() => setOver(false)}
      onDrop={(event) => {
        const files = [...event.dataTransfer.files];
        if (files.length > 0) event.preventDefault();
        // Or a dialog's file would also reach the target that its button is in.
        event.stopPropagation();
        setOver(false);
        for (const file of props.multiple ? files : files.slice(0, 1)) props.onFile(file);
      }}
    >
      {props.children}
    </div>
  );
}

export function FileDrop({ children, ...choosing }: Choosing & { children?: ReactNode }) {
  return (
    <DropTarget {...choosing}>
      <div className="empty file-drop">
        <strong>Drop {choosing.multiple ? 'files' : 'a file'} here</strong>
        {children && <div>{children}</div>}
        <Upload {...choosing} />
      </div>
    </DropTarget>
  );
}
