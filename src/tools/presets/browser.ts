// What tells the code that runs in a browser from the code of a server.
import { packageOf } from '../project/specifiers.js'

/** A script that uses one of these runs in a browser, in a page or in a worker. */
export const BROWSER_GLOBALS = [
  ...[
    'window',
    'document',
    'location',
    'navigator',
    'history',
    'htmx',
    'localStorage',
    'sessionStorage',
    'customElements',
  ],
  ...['self', 'addEventListener', 'importScripts', 'clients', 'indexedDB'],
]

/** Beside the language's own, these are the globals that a table's module may use in a browser too. */
export const SHARED_GLOBALS = ['URL', 'URLSearchParams', 'TextEncoder', 'TextDecoder', 'atob', 'btoa', 'console']

/** The imports of a table's module that are known to work in a browser. */
const SHARED_PACKAGES = ['zod', 'valibot', 'arktype']
const SHARED_ENTRIES = ['uri-for-route', 'uri-for-route/client']

export const isSharedImport = (name: string): boolean =>
  SHARED_ENTRIES.includes(name) || SHARED_PACKAGES.includes(packageOf(name))

/** A script that imports one of these starts an app in the browser. */
export const BROWSER_ENTRIES = [
  'react-dom/client',
  'hono/jsx/dom',
  'hono/jsx/dom/client',
  'honox/client',
  'hono/service-worker',
]

const UI_PACKAGES = [
  ...['react', 'react-dom', 'preact', 'vue', 'svelte', 'solid-js', 'lit', 'next', 'nuxt', 'gatsby'],
  ...[
    'react-router',
    'react-router-dom',
    'vue-router',
    'wouter',
    'swr',
    '@remix-run/react',
    '@tanstack/react-router',
    '@tanstack/react-query',
  ],
]
const UI_PREFIXES = ['@angular/', '@solidjs/', '@inertiajs/', '$app/', 'workbox-']

/** A script that imports one of these may run in a browser, even if a server renders it too. */
export const isBrowserImport = (name: string): boolean =>
  !isServerImport(name) &&
  (UI_PACKAGES.includes(packageOf(name)) || UI_PREFIXES.some((prefix) => name.startsWith(prefix)))

const SERVER_ENTRIES = [
  'hono',
  'uri-for-route/hono',
  'express',
  'bun',
  'server-only',
  'next/server',
  'next/headers',
  'react-dom/server',
]
const SERVER_PREFIXES = ['node:', 'bun:', 'cloudflare:', '@hono/']

export const isServerImport = (name: string): boolean =>
  SERVER_ENTRIES.includes(name) || SERVER_PREFIXES.some((prefix) => name.startsWith(prefix))

/** The files of these folders are usually served as they are, with no bundler. */
export const SERVED_FOLDERS = ['public', 'static', 'assets', 'www']

/** By the conventions of HonoX, Fresh, React Router, Vue and Svelte, such a file is bundled for the browser. */
export const BROWSER_FILE = /(^|\/)islands\/|(^|\/)\$[^/]*\.[jt]sx$|\.client[./]|\.(vue|svelte)$/

/** React Router and SvelteKit refuse to bundle such a file for the browser. */
export const SERVER_FILE = /\.server[./]|(^|\/)lib\/server\//

/** The functions that turn a function into its source, to run it somewhere else. */
export const SERIALIZERS = ['String', 'evaluate', 'evaluateHandle', 'addInitScript', 'serialize', 'uneval']
