// A link's fragment is "v1." and then fields of text: as JSON, packed by zlib, whose checksum shows damage, in base64url.
const VERSION = "v1.";
const MOST_CHARACTERS = 100_000, MOST_BYTES = 1_000_000;
const LIMITS = "A link holds at most 100,000 characters, which unpack to at most 1 MB.";

export class LinkError extends Error {}

export async function pack(fields) {
  const json = new Blob([JSON.stringify(fields)]);
  const bytes = new Uint8Array(await new Response(json.stream().pipeThrough(new CompressionStream("deflate"))).arrayBuffer());
  const base64 = btoa(Array.from(bytes, byte => String.fromCharCode(byte)).join(""));
  const fragment = VERSION + base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
  if (json.size > MOST_BYTES || fragment.length > MOST_CHARACTERS)
    throw new LinkError(`This problem is too large for a link. ${LIMITS} Hand out its file instead.`);
  return fragment;
}

export async function unpack(fragment) {
  const tooLarge = new LinkError(`This link is too large, and was not opened. ${LIMITS}`);
  if (fragment.length > MOST_CHARACTERS) throw tooLarge;
  let size = 0;
  const limit = new TransformStream({
    transform: (chunk, out) => ((size += chunk.length) > MOST_BYTES ? out.error(tooLarge) : out.enqueue(chunk)),
  });
  try {
    if (!fragment.startsWith(VERSION)) throw new SyntaxError();
    const base64 = fragment.slice(VERSION.length).replaceAll("-", "+").replaceAll("_", "/");
    const packed = new Blob([Uint8Array.from(atob(base64), letter => letter.charCodeAt(0))]);
    const fields = await new Response(packed.stream().pipeThrough(new DecompressionStream("deflate")).pipeThrough(limit)).json();
    if (!fields.view || Object.values(fields).some(value => typeof value !== "string")) throw new SyntaxError();
    return fields;
  } catch {
    if (size > MOST_BYTES) throw tooLarge;
    throw new LinkError("This link is damaged, and was not opened. It may have been cut short when it was copied.");
  }
}
