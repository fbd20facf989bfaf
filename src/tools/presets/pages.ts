// The dependencies that give a package pages of its own.

/** Each serves the package's pages from a server of its own. */
export const PAGE_FRAMEWORKS: readonly string[] = [
  'next',
  'nuxt',
  'astro',
  'gatsby',
  'vitepress',
  '@sveltejs/kit',
  '@docusaurus/core',
  '@react-router/dev',
  '@remix-run/dev',
  '@solidjs/start',
  '@tanstack/react-start',
]

/** Each shows pages in the browser. */
export const PAGE_ROUTERS: readonly string[] = [
  'react-router',
  'react-router-dom',
  'vue-router',
  'wouter',
  'expo-router',
  '@angular/router',
  '@solidjs/router',
  '@tanstack/react-router',
]

/** The folders of a package in which a file may be a page or a route by its name. */
export const PAGE_FOLDERS: readonly string[] = [
  'pages',
  'routes',
  'app',
  'functions',
  'src/pages',
  'src/routes',
  'src/app',
]
