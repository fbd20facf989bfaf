// The import aliases that frameworks declare in generated files, or in a bundler's configuration.

export interface UsualAlias {
  readonly start: string
  /** Where it may lead, from the folder of the importer's package. */
  readonly folders: readonly string[]
}

export const USUAL_ALIASES: readonly UsualAlias[] = [
  // Vite's templates and Next.js have `src`, Remix and Nuxt have `app`.
  { start: '@/', folders: ['src', 'app', '.'] },
  { start: '~/', folders: ['src', 'app', '.'] },
  // SvelteKit
  { start: '$lib/', folders: ['src/lib'] },
  // Nuxt's `#shared/…`
  { start: '#', folders: ['.', 'src'] },
]
