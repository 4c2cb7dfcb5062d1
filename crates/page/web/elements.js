// Finding and making elements. A name from a file enters the page only as a text node.

/** @template {HTMLElement} T @param {string} id @param {new () => T} kind @returns {T} */
function byId(id, kind) {
  const found = document.getElementById(id);
  if (!(found instanceof kind)) throw new Error(`this copy of the page lacks its part "${id}"`);
  return found;
}

/** @param {string} id */
function part(id) {
  return byId(id, HTMLElement);
}

/** @param {keyof HTMLElementTagNameMap} tag @param {string} className @param {(string | Node)[]} children */
function made(tag, className, ...children) {
  const element = Object.assign(document.createElement(tag), { className });
  element.append(...children);
  return element;
}

/** @param {string} text @param {() => unknown} onclick */
function madeButton(text, onclick, label = text) {
  const element = Object.assign(made("button", "", text), { type: "button", onclick });
  element.setAttribute("aria-label", label);
  return element;
}

/** The bytes that the build has put into the page as Base64. @param {string} id */
function inlinedBytes(id) {
  const text = atob(part(id).textContent ?? "");
  const bytes = new Uint8Array(text.length);
  for (let place = 0; place < text.length; place++) bytes[place] = text.charCodeAt(place);
  return bytes;
}

/**
 * Lines after the first keep their layout, since they may be a snippet.
 * @param {"passed" | "warning" | "unchecked"} tone @param {string} text
 */
function announce(tone, text) {
  const [first = "", ...rest] = text.split("\n");
  const details = rest.length > 0 ? [made("pre", "", rest.join("\n"))] : [];
  part("message").replaceChildren(made("div", `card notice ${tone}`, made("p", "", first), ...details));
}
