// A survey as text.
const section = (title, lines) => [`  ${title}`, ...(lines.length > 0 ? lines : ['none']).map((line) => `    ${line}`)];

const rulesOffLines = (rulesOff) =>
  rulesOff?.flatMap((off) => [`${off.package}: ${off.rules.join(', ')}`, `  ${off.cause}`, `  ${off.remedy}`]) ?? [
    'doctor does not say',
  ];

const share = ({ sites, planted, caught }) =>
  planted === 0
    ? 'none planted'
    : `${`${caught}/${planted}`.padStart(9)} ${((100 * caught) / planted).toFixed(1).padStart(6)}%  of ${sites} sites`;

const missLines = ({ misses }) =>
  misses.flatMap(({ reason, places }) => [
    `  ${places.length} × ${reason}`,
    ...places.map((place) => `      ${place}`),
  ]);

export function reportOf({ folder, findings, rulesOff, recall }, { preset, seed, verbose }) {
  const width = Math.max(...recall.map(({ kind }) => kind.length));
  const findingLines = Object.entries(findings).map(([rule, count]) => `${String(count).padStart(5)}  ${rule}`);
  const recallLines = recall.flatMap((line) => [
    `${line.kind.padEnd(width)}  ${share(line)}`,
    ...(verbose ? missLines(line) : []),
  ]);
  return [
    folder,
    ...section(`Findings (${preset})`, findingLines),
    ...section('Rules that are off', rulesOffLines(rulesOff)),
    ...section(`Wrong names caught (seed ${seed})`, recallLines),
    '',
  ].join('\n');
}
