// The canvas, and the mouse and keys that move its camera. What is highlighted has a canvas of its own.

class Viewport {
  camera = new Camera();
  canvas = fill(html("canvas"), { tabindex: 0, role: "img" }, []);
  overlay = html("canvas", "overlay");
  tip = fill(html("div", "tip"), { role: "tooltip", hidden: "" }, []);
  element = html("div", "viewport", this.canvas, this.overlay, this.tip);
  isPinned = () => false;
  // Until the reader moves the camera, it keeps everything in view.
  isFitted = true;

  // `describe` gives the lines of an owner's tooltip, and `onPick` takes the owner that is clicked.
  constructor(describe, onPick) {
    Object.assign(this, { describe, onPick });
    this.listen();
    new ResizeObserver(() => this.paint()).observe(this.canvas);
    this.element.viewport = this;
  }

  get size() {
    return [this.canvas.clientWidth, this.canvas.clientHeight];
  }

  show(stage) {
    this.stage = stage;
    this.point(null);
    this.paint();
  }

  look(turn) {
    this.camera.turn = turn;
    this.isFitted = true;
    this.paint();
  }

  // Coarse while it moves, and whole once it rests.
  move(change) {
    change(this.camera);
    this.isFitted = false;
    this.point(null);
    this.frame ??= requestAnimationFrame(() => {
      this.frame = null;
      this.paint(true);
      clearTimeout(this.rest);
      this.rest = setTimeout(() => this.paint(), 180);
    });
  }

  zoom(times, fixed = this.size.map((pixels) => pixels / 2)) {
    this.move((camera) => camera.zoom(times, fixed));
  }

  clearPen(canvas, density) {
    // Setting the size also clears the canvas and resets its pen.
    [canvas.width, canvas.height] = this.size.map((pixels) => Math.round(pixels * density));
    const pen = canvas.getContext("2d");
    pen.scale(density, density);
    return pen;
  }

  paint(isMoving = false, density = devicePixelRatio) {
    if (!this.stage || this.size.includes(0)) return;
    if (this.isFitted) this.camera.fit(this.stage.points, ...this.size);
    paintStage(this.clearPen(this.canvas, density), this.stage, this.camera, this.size, isMoving);
    this.highlight();
  }

  highlight() {
    const lit = this.stage.targets.filter(({ owner }) => owner === this.pointed || this.isPinned(owner));
    this.overlay.hidden = lit.length === 0;
    if (lit.length > 0) paintHighlight(this.clearPen(this.overlay, devicePixelRatio), lit, this.camera.projection());
  }

  point(place) {
    const owner = place ? this.stage.ownerAt(place, this.camera) : undefined;
    if (owner !== this.pointed) {
      this.pointed = owner;
      this.tip.hidden = !owner;
      if (owner) this.tip.replaceChildren(...this.describe(owner));
      this.highlight();
    }
    if (!owner) return;
    const [width, height] = this.size;
    const top = place[1] + 16 + this.tip.offsetHeight > height ? place[1] - 12 - this.tip.offsetHeight : place[1] + 16;
    this.tip.style.translate = `${Math.max(0, Math.min(place[0] + 14, width - this.tip.offsetWidth))}px ${Math.max(0, top)}px`;
  }

  listen() {
    const placeOf = (event) => [event.offsetX, event.offsetY];
    const orbit = (dx, dy) => (camera) => {
      camera.pivotAt(this.size.map((pixels) => pixels / 2));
      camera.orbit(dx, dy);
    };
    const pan = (dx, dy) => (camera) => camera.pan(dx, dy);
    let drag = null;
    const handlers = {
      pointerdown: (event) => {
        drag = { last: placeOf(event), pans: event.shiftKey || event.button !== 0, hasMoved: false };
        this.canvas.setPointerCapture(event.pointerId);
      },
      pointermove: (event) => {
        if (!drag) return this.point(placeOf(event));
        const [dx, dy] = placeOf(event).map((at, axis) => at - drag.last[axis]);
        if (!drag.hasMoved && Math.hypot(dx, dy) < 4) return;
        Object.assign(drag, { last: placeOf(event), hasMoved: true });
        this.move((drag.pans ? pan : orbit)(dx, dy));
      },
      pointerup: (event) => {
        if (drag && !drag.hasMoved) this.onPick(this.stage.ownerAt(placeOf(event), this.camera));
        drag = null;
      },
      pointercancel: () => (drag = null),
      pointerleave: () => this.point(null),
      contextmenu: (event) => event.preventDefault(),
      wheel: (event) => {
        event.preventDefault();
        this.zoom(Math.exp(-event.deltaY * (event.deltaMode === 0 ? 0.0015 : 0.05)), placeOf(event));
      },
      keydown: (event) => {
        const step = { ArrowLeft: [-25, 0], ArrowRight: [25, 0], ArrowUp: [0, -25], ArrowDown: [0, 25] }[event.key];
        const times = { "+": 1.25, "=": 1.25, "-": 0.8 }[event.key];
        if (event.ctrlKey || event.metaKey || event.altKey || !(step || times)) return;
        event.preventDefault();
        if (step) this.move((event.shiftKey ? pan : orbit)(...step));
        else this.zoom(times);
      },
    };
    for (const [name, handler] of Object.entries(handlers)) this.canvas.addEventListener(name, handler, { passive: false });
  }
}

// Paper has more dots than a screen.
addEventListener("beforeprint", () => document.querySelectorAll(".viewport").forEach(({ viewport }) => viewport.paint(false, 3)), { signal: globalThis.reportLifetime });
