/** The SHA-256 in hexadecimal, or "" if there is no file. */
export async function digestOf(bytes: Uint8Array | undefined): Promise<string> {
  const digest = bytes ? new Uint8Array(await crypto.subtle.digest("SHA-256", bytes as BufferSource)) : [];
  return Array.from(digest, (byte) => byte.toString(16).padStart(2, "0")).join("");
}
