const TIME_UNITS = [
  [1e9, 's'],
  [1e6, 'ms'],
  [1e3, 'µs'],
]

export const count = (number) => number.toLocaleString('en-US')

const rounded = (number) => count(Number(number.toPrecision(3)))

export const ratio = (number) =>
  `${number < 0.1 ? Number(number.toPrecision(2)) : rounded(Number(number.toFixed(2)))}×`

export const size = (workload, rows) => `${count(rows)} ${workload.noun}`

function time(nanoseconds) {
  const [scale, unit] = TIME_UNITS.find(([scale]) => nanoseconds >= scale) ?? [1, 'ns']
  return `${rounded(nanoseconds / scale)} ${unit}`
}

/** A result's median with its unit, or why there is none. */
export function figure(workload, result) {
  if (!result) return 'not run'
  if (result.status === 'timeout') return 'timed out'
  if (result.status !== 'ok') return result.status === 'overflow' ? 'overflowed' : 'failed'
  return workload.unit === 'bytes' ? `${count(Math.round(result.median))} B` : time(result.median)
}

/** The leads of the sets of processes, from least to greatest. */
export const spread = ({ low, high }) => `${ratio(low).slice(0, -1)}–${ratio(high)}`

/** "2×", "1.02× (tie)" or "0.5× (loss)". */
export function verdict(comparison) {
  if (!comparison) return '–'
  const { lead, outcome } = comparison
  return outcome === 'win' ? ratio(lead) : `${ratio(lead)} (${outcome})`
}
