// The picture with its controls, legend and notes.

const MAX_TIP_LOADS = 8;
const CHOICE_HEADINGS = { structure: "Structure", "load case": "Cases", "load combination": "Combinations", "load group": "Groups", other: "Others" };
const QUANTITY_NAMES = { force: "force", moment: "moment (two heads)", lineForce: "line load", lineMoment: "line moment (two heads)", pressure: "area load" };

function labelled(element, label, attributes = {}) {
  return fill(element, { "aria-label": label, ...attributes }, []);
}

class Figure {
  // Each choice has a `label`, a `noun`, its `axes` unless they are the world's, and `layers()`.
  // `findingsOn` gives an owner's findings as elements, with links if it is pinned.
  constructor({ drawings, units, choices, onChoose, findingsOn }) {
    Object.assign(this, { units, choices, onChoose, findingsOn, extent: measure(drawings) });
    if (!this.extent) {
      this.element = html("div", "figure card empty", "There is no geometry to draw.");
      return;
    }
    this.viewport = new Viewport((owner) => this.describe(owner, false), (owner) => this.pin(owner));
    const [width, depth, height] = minus(this.extent.box.high, this.extent.box.low);
    this.viewport.element.classList.toggle("tall", height > 0.8 * Math.hypot(width, depth));
    // Seen askew, a plane frame looks as if it sloped.
    this.viewport.camera.turn = VIEWS[depth < LEVEL_TOLERANCE ? "Front" : width < LEVEL_TOLERANCE ? "Side" : "3D"];
    [this.title, this.legend, this.notes, this.pinned] = ["title", "legend", "notes", "pinned"].map((name) => html("div", name));
    const hint = "Drag to orbit, drag with Shift to pan, scroll to zoom. Point at something for its load, and click to keep that.";
    const below = [this.pinned, this.legend, this.notes, html("p", "hint muted", hint)];
    this.element = html("div", "figure card", this.controls(), this.title, this.viewport.element, below);
  }

  controls() {
    const groups = Object.entries(CHOICE_HEADINGS).map(([noun, label]) => {
      const options = this.choices.flatMap((choice, number) => (choice.noun === noun ? [new Option(choice.label, number)] : []));
      return options.length > 0 && fill(html("optgroup"), { label }, options);
    });
    this.chooser = labelled(html("select", "chooser", groups), "Case or combination");
    this.chooser.onchange = () => this.choose(Number(this.chooser.value));
    const levels = this.extent.levels.map((height, number) => new Option(`Level ${formatAmount(height, this.units.length)}`, number));
    this.level = labelled(html("select", "", new Option("All levels", ""), levels.reverse()), "Level");
    this.enlargement = labelled(html("input"), "Size of the arrows", { type: "range", min: -2, max: 2, step: 0.25, value: 0 });
    this.marking = labelled(html("input"), "Mark findings", { type: "checkbox", checked: "" });
    for (const input of [this.level, this.enlargement, this.marking]) input.oninput = () => this.draw();
    const views = Object.entries(VIEWS).map(([name, turn]) => button(name, () => this.viewport.look(turn)));
    const zooms = [button("+", () => this.viewport.zoom(1.4), "Zoom in"), button("−", () => this.viewport.zoom(1 / 1.4), "Zoom out")];
    const sliders = [html("label", "muted", "Arrows", this.enlargement), this.findingsOn && html("label", "muted", this.marking, "Findings")];
    return html("div", "controls", this.chooser, levels.length > 1 && this.level, html("span", "views", views, zooms), sliders);
  }

  choose(number) {
    if (!this.extent) return;
    this.chooser.value = this.chosen = number;
    this.layers = this.choices[number].layers();
    this.wording = { units: this.units, axes: this.choices[number].axes ?? WORLD_AXES };
    this.draw();
    this.pin(null);
    this.onChoose(number);
  }

  draw() {
    const { layers, wording, extent } = this;
    const level = this.level.value === "" ? null : Number(this.level.value);
    const stage = new Stage(layers, extent, { level, wording, enlargement: 2 ** this.enlargement.value, marksFindings: this.marking.checked, mechanism: this.mechanism });
    const choice = this.choices[this.chosen];
    const resultants = layers.filter((layer) => layer.resultant).map(({ resultant, title }) => {
      const text = `${title ? `Resultant, ${title}` : "Resultant"}: ${describeResultant(resultant, wording, false)}`;
      return html("span", resultant.complete ? "" : "doubtful", text);
    });
    this.title.replaceChildren(html("b", "", choice.label), ...resultants);
    labelled(this.viewport.canvas, `The structure under ${choice.label}`);

    const keys = Object.entries(TONES).filter(([name, tone]) => tone.legend && stage.tones.has(name)).map(([, tone]) => tone);
    keys.push(...jointLegend(stage.joints).map(([symbol, legend]) => ({ ...TONES.joint, symbol, legend })));
    this.legend.replaceChildren(...keys.map(({ colour, dash, symbol, legend }) => {
      const swatch = html("i", "", symbol ?? (dash ? "╍╍" : "━━"));
      swatch.style.color = colour;
      return html("span", "", swatch, legend);
    }));
    const peaks = [...stage.peaks].map(([quantity, peak]) => `${QUANTITY_NAMES[quantity]} ${formatAmount(peak, this.units[quantity])}`);
    const scale = `Longest arrow: ${peaks.join(", ")}. Loads are per true length or area; those of the same extent are added up.`;
    const notes = [...(choice.notes ?? []), ...new Set(stage.notes)].map((note) => html("p", "doubtful", note));
    if (stage.tones.has("floor")) notes.push(html("p", "muted", "Each floor hides what is behind it. Choose a level to see all of its loads."));
    this.notes.replaceChildren(...notes, ...(peaks.length > 0 ? [html("p", "muted", scale)] : []));
    this.viewport.show(stage);
  }

  describe(owner, isPinned) {
    const { layer, item, resultant } = owner;
    const { drawing, loads, title } = layer;
    const heading = (text) => html("b", "", title ? `In the ${title} export: ${text}` : text);
    if (owner.spot) return [html("b", "", owner.spot.heading), html("p", "", owner.spot.text)];
    if (resultant) return [heading("resultant"), html("p", "", describeResultant(layer.resultant, this.wording, true))];
    const actions = owner.actions ? [...new Set(owner.actions)] : [...loads.actions.keys()].filter((number) => drawing.actions[number]?.item === item);
    const carriers = new Set(owner.actions ? actions.map((number) => drawing.actions[number].item) : [item]);
    const names = [...carriers].slice(0, 3).map((number) => drawing.items[number]).filter(Boolean);
    const name = names.map(({ name, role }) => (role === "support" ? `${name}, a support` : name)).join(" and ");
    const shown = actions.slice(0, isPinned ? 100 : MAX_TIP_LOADS);
    const lines = [
      !owner.actions && describeWeight(drawing.items[item], loads, this.wording),
      ...shown.map((number) => describeAction(drawing.actions[number], loads.actions.get(number), this.wording)),
      actions.length > shown.length && `and ${counted(actions.length - shown.length, "more load")}`,
    ].filter(Boolean);
    const isWhole = drawing.actions.length === drawing.action_count && layer.resultant?.complete !== false;
    if (lines.length === 0 && !layer.isBare) lines.push(isWhole ? `no load in ${this.choices[this.chosen].name}` : "no load among those that are drawn");
    const joints = owner.actions ? [] : drawing.joints.filter((joint) => joint.item === item);
    lines.push(...new Set(joints.slice(0, 64).map((joint) => describeJoint(joint, this.wording.axes))));
    const findings = this.findingsOn?.(owner, isPinned) ?? [];
    return [heading(owner.actions ? `load${name && ` on ${name}`}` : name), ...lines.map((line) => html("p", "", line)), ...findings];
  }

  pin(owner) {
    const isSame = (other) => other.layer === owner.layer && other.item === owner.item && other.spot === owner.spot && String(other.actions) === String(owner.actions);
    this.mark(owner ? isSame : () => false, owner ? this.describe(owner, true) : []);
  }

  mark(isPinned, lines) {
    this.pinned.replaceChildren(...lines);
    this.viewport.isPinned = isPinned;
    this.viewport.highlight();
  }

  // Shows all levels under one choice, and highlights some owners.
  reveal(number, isPinned = () => false, lines = () => []) {
    this.level.value = "";
    this.viewport.isFitted = true;
    this.choose(number);
    this.mark(isPinned, lines());
    this.element.scrollIntoView();
  }
}
