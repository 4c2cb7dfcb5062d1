// The parts that can move, with buttons that step through them in the picture.

// `show` takes a mechanism, or null for none.
function mechanismsView({ mechanisms, omitted_mechanisms }, show) {
  if (mechanisms.length === 0) return { element: [], select: () => {} };
  let current = 0;
  const [count, words] = [html("b", ""), fill(html("p", ""), { "aria-live": "polite" }, [])];
  const select = (number) => {
    current = number === null ? null : (number + mechanisms.length) % mechanisms.length;
    const all = mechanisms.length + omitted_mechanisms;
    count.textContent = current === null ? `${counted(all, "part")} can move` : `Moving part ${current + 1} of ${all}`;
    words.textContent = current === null ? "" : mechanisms[current].words;
    show(current === null ? null : mechanisms[current]);
  };
  const steps = mechanisms.length > 1 ? [button("Previous", () => select((current ?? 0) - 1)), button("Next", () => select((current ?? -1) + 1))] : [button("Show", () => select(0))];
  const omitted = omitted_mechanisms > 0 && html("span", "muted", `Only the first ${mechanisms.length} are drawn.`);
  const controls = html("div", "controls", count, steps, button("Hide", () => select(null)), omitted);
  return { element: html("div", "card mechanisms", controls, words), select };
}
