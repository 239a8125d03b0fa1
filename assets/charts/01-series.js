// Reads the figures that layouts/screen/figures writes. Dates are milliseconds in UTC here.

export function unpack(array) {
  if (!array?.bdata) return array;
  const text = atob(array.bdata);
  const bytes = new Uint8Array(text.length);
  for (let index = 0; index < text.length; index++) bytes[index] = text.charCodeAt(index);
  return new Float32Array(bytes.buffer);
}

export function toNumber(x) {
  if (typeof x !== "string") return x;
  const [day, time = "00:00"] = x.split(" ");
  return Date.parse(`${day}T${time.length === 2 ? `${time}:00` : time}Z`);
}

export const xAt = (trace, index) => trace.x ? toNumber(trace.x[index]) : Date.parse(trace.x0) + index * trace.dx;

// Plotly reads a little HTML in any text, so its text is kept escaped.
export const escape = (text) => text.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;").replaceAll("%{", "%&#123;");
export const unescape = (text) => text.replaceAll("%&#123;", "%{").replaceAll("&lt;", "<").replaceAll("&gt;", ">").replaceAll("&amp;", "&");

export const day = (time) => new Date(time).toLocaleDateString("en-GB", { timeZone: "UTC", dateStyle: "medium" });
