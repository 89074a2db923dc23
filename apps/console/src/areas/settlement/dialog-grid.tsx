import { useEffect, useState, type ComponentProps } from 'react';
import { Grid, type Cells } from '../../kit';

/** The rows of a `DialogGrid`, held outside the dialog so that its `run` can read them. */
export function useDialogRows(initial: Cells[]) {
  const [edited, setEdited] = useState<Cells[]>();
  return { rows: edited ?? initial, onChange: setEdited };
}

type Props = Omit<ComponentProps<typeof Grid>, 'rows' | 'onChange'>;

/** Like the fields beside it, it forgets its edits when the dialog closes. */
export function DialogGrid(props: Props & ReturnType<typeof useDialogRows>) {
  const { onChange } = props;
  useEffect(() => () => onChange(undefined), [onChange]);
  return (
    <div className="panel">
      <Grid {...props} />
    </div>
  );
}
