import { groups, libraries } from '../runner/suites.js'
import { compare } from './compare.js'
import { ratio, size } from './format.js'

const WIDTH = 900
const MARGIN = 16
const PLOT = { left: 380, right: 724, top: 84 }
const COLUMNS = { lead: 776, peer: 788 }
const ROW = 19
const HEADING = 30
/** The axis is the same on both sides of 1, so that a loss is as long as a win of the same factor. */
const REACH = 30
const TICKS = [1 / 10, 1 / 3, 1, 3, 10]

const STYLE = `
  svg { --page: #fff; --ink: #1f2328; --faint: #59636e; --grid: #d8dee4; --win: #1a7f64; --loss: #c8501e }
  @media (prefers-color-scheme: dark) {
    svg { --page: #0d1117; --ink: #e6edf3; --faint: #9198a1; --grid: #30363d; --win: #3fb994; --loss: #f0883e }
  }
  text { font: 12px system-ui, sans-serif; fill: var(--ink) }
  .title { font-size: 16px; font-weight: 600 }
  .heading { font-weight: 600 }
  .faint, .tie { fill: var(--faint) }
  .page { fill: var(--page) }
  .win { fill: var(--win) }
  .loss { fill: var(--loss) }
  .grid { stroke: var(--grid) }
  .axis { stroke: var(--faint) }`

function xOf(lead) {
  const reach = Math.max(-1, Math.min(1, Math.log(lead) / Math.log(REACH)))
  return Math.round(PLOT.left + ((reach + 1) / 2) * (PLOT.right - PLOT.left))
}

const escaped = (content) => content.replaceAll('&', '&amp;').replaceAll('<', '&lt;')
const text = (x, y, content, kind = 'label', anchor = 'start') =>
  `<text x="${x}" y="${y}" class="${kind}" text-anchor="${anchor}">${escaped(content)}</text>`
const upright = (x, from, to, kind) => `<line x1="${x}" x2="${x}" y1="${from}" y2="${to}" class="${kind}"/>`

function bar(workload, y, results) {
  const { lead, peer, outcome } = compare(workload, workload.sizes[0], results) ?? {}
  const label = text(MARGIN + 8, y, workload.title)
  const middle = xOf(1)
  if (!lead) return [label, text(middle + 6, y, 'no comparison', 'faint')]
  const end = xOf(lead)
  return [
    label,
    `<rect x="${Math.min(middle, end)}" y="${y - 10}" width="${Math.max(1, Math.abs(end - middle))}" height="12" class="${outcome}"/>`,
    text(COLUMNS.lead, y, ratio(lead), outcome, 'end'),
    text(COLUMNS.peer, y, libraries[peer].name, 'faint'),
  ]
}

/** An SVG with a bar for each workload at its main size: Frond's lead over the fastest peer. */
export function chart(results) {
  const marks = []
  let y = PLOT.top - HEADING + ROW
  for (const group of groups) {
    const sizes = new Set(group.workloads.map((workload) => size(workload, workload.sizes[0])))
    marks.push(text(MARGIN, (y += HEADING), `${group.title} (${[...sizes].join(' or ')})`, 'heading'))
    for (const workload of group.workloads) marks.push(...bar(workload, (y += ROW), results))
  }
  const height = y + MARGIN + 8
  const axis = TICKS.flatMap((tick) => [
    upright(xOf(tick), PLOT.top, y + 8, tick === 1 ? 'axis' : 'grid'),
    text(xOf(tick), PLOT.top - 6, ratio(tick), 'faint', 'middle'),
  ])
  const title = 'Frond’s lead over the fastest peer'
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${WIDTH} ${height}" width="${WIDTH}" height="${height}" role="img">`,
    `<title>${title}</title>`,
    `<style>${STYLE}\n</style>`,
    `<rect width="${WIDTH}" height="${height}" class="page"/>`,
    text(MARGIN, 28, title, 'title'),
    text(
      MARGIN,
      48,
      `Right of 1× Frond wins; left of it Frond loses. Grey is a tie. The scale is logarithmic and bars stop at ${REACH}×.`,
      'faint',
    ),
    text(COLUMNS.peer, PLOT.top - 6, 'Fastest peer', 'faint'),
    text(COLUMNS.lead, PLOT.top - 6, 'Lead', 'faint', 'end'),
    ...axis,
    ...marks,
    '</svg>\n',
  ].join('\n')
}
