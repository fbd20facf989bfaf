/** Whether `export` wrote this text. */
export const isGenerated = (text: string): boolean => text.startsWith('// Written by uri-for-route')
