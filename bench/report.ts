import { cpus } from 'node:os'

export const median = (values: readonly number[]): number =>
  values.toSorted((a, b) => a - b)[values.length >> 1] as number

export const machine = (): string => `${cpus()[0]?.model}, ${cpus().length} cores, Node ${process.versions.node}`

export function printTable(
  title: string,
  head: readonly string[],
  rows: readonly (readonly (string | number)[])[],
): void {
  const line = (cells: readonly (string | number)[]): string => `| ${cells.join(' | ')} |`
  console.log(['', `### ${title}`, '', line(head), line(head.map(() => '---')), ...rows.map(line)].join('\n'))
}

export function printTarget(goal: string, ratio: number, isMet: boolean): void {
  console.log(`${isMet ? 'met   ' : 'MISSED'} ${goal}: ${ratio.toFixed(2)}`)
}
