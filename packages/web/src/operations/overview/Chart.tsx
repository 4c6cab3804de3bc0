import type { Report } from '@lobbypass/contracts';
import type { ReactNode } from 'react';
import { useTranslation } from 'react-i18next';
import { Bar, BarChart, CartesianGrid, Tooltip, XAxis, YAxis } from 'recharts';
import { addDays, formatDay } from '../../words/format.ts';

const AXIS = { tickLine: false, axisLine: false, tick: { fill: 'var(--mantine-color-dimmed)', fontSize: 12 } };
const TOOLTIP = { background: 'var(--surface)', border: '1px solid var(--line)', borderRadius: 8, fontSize: 13 };

export default function Chart({ report: { start, end, rows } }: { report: Report }): ReactNode {
  const { t } = useTranslation();
  const counts = new Map(rows.map(({ day, count }) => [day, count]));
  const days = [];
  for (let day = start; day < end; day = addDays(day, 1))
    days.push({ day: formatDay(day), count: counts.get(day) ?? 0 });

  return (
    <BarChart
      responsive
      width="100%"
      height={300}
      data={days}
      margin={{ top: 8, right: 12 }}
      aria-label={t('overview.chart')}
    >
      <CartesianGrid vertical={false} stroke="var(--line)" />
      <XAxis dataKey="day" minTickGap={28} {...AXIS} />
      <YAxis allowDecimals={false} width="auto" {...AXIS} />
      <Tooltip cursor={{ fill: 'var(--accent-soft)' }} contentStyle={TOOLTIP} separator=": " />
      <Bar
        dataKey="count"
        name={t('overview.vouchers')}
        fill="var(--accent)"
        radius={[4, 4, 0, 0]}
        maxBarSize={40}
        isAnimationActive={false}
      />
    </BarChart>
  );
}
