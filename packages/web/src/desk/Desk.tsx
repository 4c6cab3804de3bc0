import type { Router } from '@lobbypass/contracts';
import { Button, Card, Stack } from '@mantine/core';
import { ChevronDown, ChevronUp } from 'lucide-react';
import { useRef, type ReactNode } from 'react';
import { useTranslation } from 'react-i18next';
import { useSearchParams } from 'wouter';
import { useSites } from '../api/sites.ts';
import { isDemo, SimulatedPrinter } from '../demo/SimulatedPrinter.tsx';
import { fieldErrors } from '../problems/field-errors.ts';
import { Problem } from '../problems/Problem.tsx';
import { Steps } from '../setup/Steps.tsx';
import { Confirm } from '../ui/Confirm.tsx';
import { Notice } from '../ui/Notice.tsx';
import { Fields, Page } from '../ui/Page.tsx';
import { PrintingFields } from '../vouchers/PrintingFields.tsx';
import { TermsFields } from '../vouchers/TermsFields.tsx';
import { usePrinting } from '../vouchers/use-printing.ts';
import { formatTime } from '../words/format.ts';
import classes from './Desk.module.css';
import { Outcome } from './Outcome.tsx';
import { PlanButtons } from './PlanButtons.tsx';
import { PrinterWarning } from './PrinterWarning.tsx';
import { useIssue } from './use-issue.ts';
import { UsernameField } from './UsernameField.tsx';

export function Desk({
  router,
  routerPicker,
  room,
}: {
  router: Router;
  routerPicker: ReactNode;
  room: string;
}): ReactNode {
  const { t } = useTranslation();
  const [search] = useSearchParams();
  const zone = useSites().find(router.site)?.timeZone;
  const printing = usePrinting(router.site);
  const { form, occupant, issue, press, question } = useIssue(router, printing, room);
  const plans = useRef<HTMLDivElement>(null);

  const errors = fieldErrors(issue.error);
  const hasChoices = routerPicker !== null || printing.printers.length > 1 || printing.tickets.length > 1;
  const replacing = occupant && {
    title: t('desk.occupied', { username: occupant.username }),
    text: t('desk.occupiedText', { plan: occupant.profileLabel, time: formatTime(occupant.created, zone) }),
  };
  const simulated = isDemo() ? printing.printer : undefined;

  return (
    <Page title={t('nav.desk')} lead={t('desk.lead')}>
      {search.has('setup') && <Steps current={issue.result ? 3 : 2} />}
      <div className={classes.desk} data-demo={simulated && true}>
        <Card>
          <Stack gap="lg">
            {hasChoices && (
              <Fields>
                {routerPicker}
                <PrintingFields printing={printing} />
              </Fields>
            )}
            <UsernameField
              rooms={router.usernames}
              value={form.username}
              error={errors.username}
              onChange={form.setUsername}
              onDone={() => plans.current?.querySelector('button')?.focus()}
            />
            <div ref={plans}>
              <PlanButtons
                router={router}
                verb={occupant ? 'replace' : printing.printer || !printing.ready ? 'print' : 'issue'}
                busy={issue.busy || !printing.ready}
                pending={issue.pending ? issue.input?.profile : undefined}
                onPress={press}
              />
            </div>
            {/* Below the buttons, so that they never move under a finger that is on its way. */}
            {replacing && (
              <Notice tone="warn" title={replacing.title}>
                {replacing.text}
              </Notice>
            )}
            {!printing.ready && <Problem error={printing.error} />}
            <PrinterWarning printing={printing} hushed={Boolean(issue.result?.printProblem)} />
            <div>
              <Button
                variant="subtle"
                size="compact-sm"
                ml={-8}
                aria-expanded={form.showsTerms}
                rightSection={form.showsTerms ? <ChevronUp size={16} /> : <ChevronDown size={16} />}
                onClick={form.toggleTerms}
              >
                {t('terms.more')}
              </Button>
            </div>
            {form.showsTerms && (
              <TermsFields site={router.site} value={form.terms} errors={errors} onChange={form.setTerms} />
            )}
          </Stack>
        </Card>
        <Outcome issue={issue} router={router} printing={printing} />
        {simulated && <SimulatedPrinter printer={simulated} />}
      </div>
      <Confirm
        opened={question.opened}
        title={replacing?.title ?? ''}
        text={replacing?.text ?? ''}
        verb={t('desk.replace')}
        onConfirm={question.confirm}
        onClose={question.close}
      />
    </Page>
  );
}
