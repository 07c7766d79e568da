import picocolors from 'picocolors';
import { printableLine, printablePath } from './escaping.js';
import { excerpt } from './excerpt.js';
import { tally, type Format, type Report } from './report.js';
import { distinctFindings, type ShownFinding } from './shared-findings.js';
import { fixAdvice, outsideVersionLine, totalLine } from './summary-lines.js';

type Colours = ReturnType<typeof picocolors.createColors>;

export const textFormat: Format = function* (report, { colour }) {
  const colours = picocolors.createColors(colour);
  const shown = distinctFindings(report.pages);
  for (const entry of shown) yield describe(entry, colours);
  yield summarize(report, shown, colours);
};

function describe({ page, finding, alsoIn }: ShownFinding, colours: Colours): string {
  const { rule, severity, line, column, message, fix } = finding;
  const paint = severity === 'error' ? colours.red : severity === 'warning' ? colours.yellow : colours.cyan;
  const { source, marker } = excerpt(page.text, finding);
  const number = String(line).padStart(5);
  const gutter = ' '.repeat(number.length);
  const place = colours.bold(`${printablePath(page.path)}:${line}:${column}`);
  const fixNote = fix ? colours.dim(` (${fix.safety} fix)`) : '';
  const copies =
    alsoIn.length > 0 ? colours.dim(`${gutter} = also in ${printableLine(alsoIn.join(', '))}`) + '\n' : '';
  return (
    `${place} ${paint(severity)} ${rule}${fixNote}\n` +
    `${colours.dim(`${number} |`)} ${source}\n` +
    `${colours.dim(`${gutter} |`)} ${paint(marker)}\n` +
    `${colours.dim(`${gutter} =`)} ${printableLine(message)}\n${copies}\n`
  );
}

function summarize(report: Report, shown: readonly ShownFinding[], colours: Colours): string {
  const counts = tally(shown.map(({ finding }) => finding));
  const byRule = Object.entries(counts.byRule).sort(([, left], [, right]) => right - left);
  const lines = [
    colours.bold(totalLine(report, counts)),
    ...byRule.map(([rule, amount]) => `${String(amount).padStart(5)}  ${rule}`),
    outsideVersionLine(report.summary),
    ...fixAdvice(report, counts).map(({ text, command }) => `${text} ${colours.bold(command)}`),
  ];
  return lines.map((line) => (line === undefined ? '' : `${line}\n`)).join('');
}
