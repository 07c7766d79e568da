/** SHA-256 in hexadecimal. The module is loaded here, as it adds to the start-up of every run that never needs it. */
export function sha256(text: string): string {
  return process.getBuiltinModule('node:crypto').createHash('sha256').update(text).digest('hex');
}
