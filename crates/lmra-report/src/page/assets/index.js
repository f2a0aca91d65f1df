"use strict";

// Reads the data that embed.rs embeds.

async function readIndex(source) {
  const isPlain = source.type === "application/json";
  return JSON.parse(isPlain ? source.textContent : await unpack(source.textContent));
}

function unpack(base64) {
  const binary = atob(base64);
  const bytes = new Uint8Array(binary.length);
  for (let at = 0; at < bytes.length; at++) bytes[at] = binary.charCodeAt(at);
  return new Response(new Response(bytes).body.pipeThrough(new DecompressionStream("deflate"))).text();
}
