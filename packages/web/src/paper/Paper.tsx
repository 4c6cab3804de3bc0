import { DOTS_PER_COLUMN, type PreviewLine, type Span } from '@lobbypass/contracts';
import type { CSSProperties, ReactNode } from 'react';
import { useTranslation } from 'react-i18next';
import classes from './Paper.module.css';

/** A printer doubles its dots, so a wide or tall letter is a stretched one. */
function Run({ span: { text, bold, underline, wide, tall } }: { span: Span }): ReactNode {
  const [across, down] = [wide ? 2 : 1, tall ? 2 : 1];
  const glyphs = {
    fontSize: `${down}em`,
    scale: `${across / down} 1`,
    fontWeight: bold ? 700 : 400,
    textDecoration: underline ? 'underline' : 'none',
  };
  return (
    <span className={classes.run} style={{ width: `${[...text].length * across}ch` }}>
      <span style={glyphs}>{text}</span>
    </span>
  );
}

function Line({ line }: { line: PreviewLine }): ReactNode {
  const { t } = useTranslation();
  if (line.kind === 'cut') return <hr className={classes.cut} />;
  return (
    <div className={classes.line} style={{ justifyContent: line.align }}>
      {line.kind === 'text' && line.spans.map((span, index) => <Run key={index} span={span} />)}
      {line.kind === 'image' && (
        <img
          src={line.src}
          alt={t(`paper.${line.role}`)}
          style={{ width: `${line.width / DOTS_PER_COLUMN}ch`, aspectRatio: line.width / line.height }}
        />
      )}
      {line.kind === 'stored-logo' && <span className={classes.storedLogo}>{t('paper.storedLogo')}</span>}
    </div>
  );
}

/** A ticket as it leaves the printer, scaled to the width that it is given. */
export function Paper({ columns, lines }: { columns: number; lines: PreviewLine[] }): ReactNode {
  const shown = lines.at(-1)?.kind === 'cut' ? lines.slice(0, -1) : lines;
  return (
    <div className={classes.frame}>
      <div className={classes.paper} style={{ '--paper-columns': columns } as CSSProperties}>
        {shown.map((line, index) => (
          <Line key={index} line={line} />
        ))}
      </div>
    </div>
  );
}
