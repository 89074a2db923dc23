/** The label as a fault's sentence begins with it. */
export const nameOf = (label: string) => label.replace(' (optional)', '');

/** Dims "(optional)", as the kit's fields do. */
export function titleOf(label: string) {
  const [name, note] = label.split(/(?=\(optional\))/);
  return (
    <>
      {name}
      <span className="unit">{note}</span>
    </>
  );
}
