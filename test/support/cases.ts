import { readFileSync } from 'node:fs'
import type { Loose } from './loose.js'

const read = (name): Loose[] => JSON.parse(readFileSync(new URL(`../cases/${name}.json`, import.meta.url), 'utf8'))

export const linkCases = read('links')
export const matchCases = read('matches')
export const badSpecs = read('bad-specs')
export const projectCases: Record<string, Loose> = read('projects')
