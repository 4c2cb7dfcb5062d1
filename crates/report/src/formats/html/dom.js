// Text from a model enters the page only as text nodes, through these helpers.

function fill(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  for (const child of children.flat()) if (child || child === 0) element.append(child);
  return element;
}

function html(tag, className, ...children) {
  return fill(document.createElement(tag), className ? { class: className } : {}, children);
}

function svg(tag, attributes, ...children) {
  return fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}

function link(target, text) {
  return fill(html("a"), { href: target }, [text]);
}

const embedded = (name) => [...document.querySelectorAll(`script.${name}`)].map((data) => JSON.parse(data.textContent));

function banner(title, status, verdict, notes) {
  const lines = notes.map((note) => html("p", "muted", note));
  return html("header", `card ${status}`, html("h1", "", title), html("p", "verdict", verdict), lines);
}

function button(text, onclick, label = text) {
  return Object.assign(fill(html("button"), { type: "button", "aria-label": label }, [text]), { onclick });
}

function inlineButton(text, onclick) {
  return fill(button(text, onclick), { class: "inline" }, []);
}

function formatCount(count) {
  return count.toLocaleString("en");
}

function counted(count, noun) {
  return `${formatCount(count)} ${noun}${count === 1 ? "" : "s"}`;
}

// Renders `items` into `container` a page at a time. Returns the button that adds the next page.
function paged(container, items, pageSize, render) {
  const button = html("button", "more");
  let shown = 0;
  const showPage = (size) => {
    container.append(...items.slice(shown, shown + size).map(render));
    shown += size;
    button.hidden = shown >= items.length;
    button.textContent = `Show more (${formatCount(items.length - shown)} left)`;
  };
  // Each click doubles what is shown, so that the end of a long list is within reach.
  button.onclick = () => showPage(Math.min(shown, 2000));
  showPage(pageSize);
  return button;
}

function pagedTable(className, headings, rows, render) {
  const body = html("tbody");
  const more = paged(body, rows, 100, render);
  const table = html("table", className, html("thead", "", html("tr", "", headings)), body);
  return html("div", "card scroll", table, more);
}
