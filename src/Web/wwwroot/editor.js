/**
 * Gives a text area line numbers, and a mark for the line that a message is about. Both are drawn on an unseen copy of
 * the text that lies under it, and so wraps where it does.
 */
export class Editor {
  #area;
  #lines = document.createElement("ol");

  constructor(area) {
    this.#area = area;
    this.#lines.ariaHidden = "true";
    area.before(this.#lines);
    area.addEventListener("input", () => this.refresh());
    this.refresh();
  }

  /** To be called when the text has changed. */
  refresh() {
    const texts = this.#area.value.split("\n"), lines = [...this.#lines.children];
    for (const line of lines.slice(texts.length)) line.remove();
    for (const [index, text] of texts.entries()) {
      const line = lines[index] ?? this.#lines.appendChild(document.createElement("li"));
      if (line.textContent !== text) line.textContent = text;
    }
    this.unmark();
  }

  unmark() {
    this.#lines.querySelector(".marked")?.classList.remove("marked");
    this.#area.ariaInvalid = null;
  }

  mark(number) {
    this.unmark();
    const line = this.#lines.children[number - 1] ?? this.#lines.lastChild, box = this.#area.parentElement;
    line.classList.add("marked");
    this.#area.ariaInvalid = "true";
    const top = line.offsetTop - box.scrollTop;
    if (top < 0 || top + line.offsetHeight > box.clientHeight) box.scrollTop = line.offsetTop - box.clientHeight / 3;
  }

  goTo(line, column) {
    const offset = this.#area.value.split("\n", line - 1).reduce((sum, text) => sum + text.length + 1, column - 1);
    this.moveCaret(offset);
    this.mark(line);
  }

  moveCaret(offset) {
    this.#area.setSelectionRange(offset, offset);
    this.#area.focus({ preventScroll: true });
    this.#lines.children[this.#area.value.slice(0, offset).split("\n").length - 1].scrollIntoView({ block: "nearest" });
  }
}
