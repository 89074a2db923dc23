import type { Working } from '../shapes';

/** Minus signs, powers such as `^1.00`, and the subscript of `ICF_t`. */
function typeset(text: string) {
  const parts = text.replace(/(?<=^|[ (^])-(?=[ (\d])/g, '−').split(/(\^\S+|(?<=ICF)_t)/);
  return parts.map((part, index) => {
    if (index % 2 === 0) return part;
    const Script = part.startsWith('^') ? 'sup' : 'sub';
    return <Script key={index}>{part.slice(1)}</Script>;
  });
}

/** A formula, then the same with its numbers filled in. Each of several steps has its own line. */
export function Formula({ working: { formula, calculation } }: { working: Working }) {
  return (
    <>
      {formula !== 'none' && (
        <div>
          <div className="about">The formula</div>
          <div className="formula">
            {formula.split('; ').map((step) => (
              <div key={step}>{typeset(step)}</div>
            ))}
          </div>
        </div>
      )}
      <div>
        <div className="about">With its numbers</div>
        <div className="formula">
          {calculation.split('; ').map((step) => {
            const [, sum = step, result] = /^(.* = )(-?[\d.]+(?: [A-Z]{3})?)$/.exec(step) ?? [];
            return (
              <div key={step}>
                {typeset(sum)}
                {result && <strong>{typeset(result)}</strong>}
              </div>
            );
          })}
        </div>
      </div>
    </>
  );
}
