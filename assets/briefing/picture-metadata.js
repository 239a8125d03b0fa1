// Writes a picture's title, settings and link inside its file, where they take no room on it.

/** @typedef {{ title: string, description: string, link: string }} About The link is empty if it is withheld. */

const RDF = "http://www.w3.org/1999/02/22-rdf-syntax-ns#";
const DUBLIN_CORE = "http://purl.org/dc/elements/1.1/";
/** A PNG's signature and header, which must come first. */
const PNG_OPENING = 33;

/** @type {(fields: Record<string, string>) => [string, string][]} */
const given = (fields) => Object.entries(fields).filter(([, text]) => text);

/** @param {About} about */
export function svgMetadata({ title, description, link }) {
  const [record, work] = ["rdf:RDF", "rdf:Description"].map((name) => document.createElementNS(RDF, name));
  for (const [name, text] of given({ title, description, source: link })) {
    work.appendChild(document.createElementNS(DUBLIN_CORE, `dc:${name}`)).textContent = text;
  }
  record.append(work);
  return record;
}

/** @param {Uint8Array} bytes */
function crc32(bytes) {
  let crc = ~0;
  for (const byte of bytes) {
    crc ^= byte;
    for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
  }
  return ~crc >>> 0;
}

/**
 * An uncompressed iTXt chunk with no language, which is PNG's way to hold UTF-8.
 * @param {[string, string]} field
 */
function textChunk([keyword, text]) {
  const body = new TextEncoder().encode(`iTXt${keyword}\0\0\0\0\0${text}`);
  const chunk = new Uint8Array(body.length + 8);
  const view = new DataView(chunk.buffer);
  view.setUint32(0, body.length - 4);
  chunk.set(body, 4);
  view.setUint32(body.length + 4, crc32(body));
  return chunk;
}

/** @type {(png: Blob, about: About) => Blob} */
export const pngWith = (png, { title, description, link }) => {
  const chunks = given({ Title: title, Description: description, Source: link }).map(textChunk);
  return new Blob([png.slice(0, PNG_OPENING), ...chunks, png.slice(PNG_OPENING)], { type: png.type });
};
