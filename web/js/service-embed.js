// The Embed dialog: the present state as a snippet with a live preview, or as pictures.
import { create, styler } from './create.js';
import { defineElement } from './element.js';
import { button, choice, copyable, count, field, hint, ticks } from './embed-controls.js';
import { OWN_PICTURES, pictureForSnippet, pictureList, usualSteps } from './embed-pictures.js';
import { WORDING } from './embed-wording.js';
import { startFigure } from './figure.js';
import { optionLines } from './browser.js';
import {
  elementSnippet,
  fenceScript,
  fenceSnippet,
  folderOf,
  hugoSnippet,
  hugoTemplate,
  iframeSnippet,
  obstacleAt,
} from './snippets.js';

const KINDS = /** @type {const} */ (['element', 'markdown', 'iframe', 'hugo', 'pictures']);
/** Of a picture, in pixels. */
const USUAL_WIDTH = 680;

/** What the author last typed, for the next figure of the same post. @type {string | undefined} */
let typedFolder;
/** @type {Promise<void> | undefined} */
let preparing;

/** @type {import('./browser.js').Service} */
export default async function embed(_, reply, context) {
  preparing ??= prepare(context).catch((error) => {
    preparing = undefined;
    throw error;
  });
  await preparing;
  if (!document.querySelector('dialog.embed')) new EmbedDialog(context).open();
  return reply('done');
}

/**
 * Adds the dialog's styles, and defines the element for the preview on the wasm that is already running.
 * @param {import('./browser.js').Context} context
 */
async function prepare({ place, signal }) {
  const { instantiate, base, assets, page, readText, loadService, isOutdated } = place;
  /** @param {string} name */
  const read = async (name) => {
    if (readText) return readText(name, signal);
    const response = await fetch(new URL(name, assets));
    if (!response.ok) throw new Error(`${name}: HTTP ${response.status}`);
    return response.text();
  };
  const [styles, dialogStyles] = await Promise.all([
    read('paxos-lab.css'),
    read('embed.css'),
    place.instance.parts.load(['export']),
  ]);
  styler(dialogStyles)(document);
  defineElement(
    async () => ({
      startFigure,
      styles,
      files: { instantiate, base, assets, page, readText, loadService, isOutdated },
    }),
    () => page ?? base,
  );
}

class EmbedDialog {
  /** @type {typeof KINDS[number]} */
  #kind = 'element';
  #dialog = create('dialog', { className: 'lab embed' });
  #tabs = create('div', { className: 'tabs', role: 'group' });
  #output = create('div', { className: 'embed-output' });
  #gallery = create('div', { className: 'embed-gallery' });
  #warning = create('p', { className: 'embed-warning', role: 'status' });
  #preview = document.createElement('paxos-lab');
  #context;
  #address;
  #lang;
  #words;
  #title;
  #choices;
  /** The width of the pictures, and the steps that they show. */
  #cut;
  /** The parts that the author leaves out. @type {Set<string>} */
  #hidden = new Set();
  #kinds;
  /** The pictures in the gallery. Their going cancels a GIF that is being made. */
  #shown = { order: '', life: new AbortController() };
  /** By picture, language and parts, since a long run takes a while. @type {Map<string, string>} */
  #heights = new Map();

  /** @param {import('./browser.js').Context} context */
  constructor(context) {
    this.#context = context;
    const address = (this.#address = new URLSearchParams(context.app.address()));
    this.#lang = context.app.lang();
    this.#words = WORDING[this.#lang];
    this.#title = context.root.querySelector('h1')?.textContent || 'Paxos Lab';
    // In a post, the playground's run is shown by the compact player, which is the default.
    if (['playground', 'player'].includes(address.get('view') ?? '')) address.delete('view');
    // A figure has no "Find the best".
    for (const key of ['survive', 'clients']) address.delete(key);
    this.#kinds = KINDS.filter((kind) => kind !== 'markdown' || !address.has('view'));
    const { step, steps } = context.app.state();
    this.#choices = {
      // A run that has played out was not stopped there for a reason.
      start: step > 0 && step < steps ? 'here' : 'playing',
      picture: address.get('picture') ?? 'stage',
      fallback: 'picture',
      lang: address.get('lang') ?? '',
      theme: address.get('theme')?.replace('auto', '') ?? '',
    };
    this.#cut = { width: USUAL_WIDTH, ...usualSteps(context.app.state(), address.get('range')) };
  }

  open() {
    const [dialog, words] = [this.#dialog, this.#words];
    const lab = /** @type {HTMLElement} */ (this.#context.root.firstElementChild);
    Object.assign(dialog, { lang: lab.lang }).dataset.theme = lab.dataset.theme;
    dialog.setAttribute('aria-label', words.heading);
    this.#tabs.setAttribute('aria-label', words.kinds);
    this.#tabs.append(
      ...this.#kinds.map((kind) => button('', words[kind], () => this.#update(() => (this.#kind = kind)))),
    );
    const close = button('button quiet square', '✕', () => dialog.close(), words.close);
    dialog.append(
      create('div', { className: 'embed-heading' }, create('h2', {}, words.heading), close),
      this.#textError(),
      this.#tabs,
      create(
        'div',
        { className: 'embed-body' },
        create(
          'div',
          { className: 'embed-form' },
          this.#settings(),
          this.#cutting(),
          this.#warning,
          this.#output,
          this.#links(),
        ),
        this.#context.app.textError()
          ? ''
          : create('div', { className: 'embed-preview', role: 'group', ariaLabel: words.preview }, this.#preview),
        this.#gallery,
      ),
    );

    const open = new AbortController();
    dialog.addEventListener('close', () => {
      open.abort();
      this.#shown.life.abort();
      dialog.remove();
    });
    // The preview would take Escape for itself.
    dialog.addEventListener('keydown', (event) => event.key === 'Escape' && event.stopPropagation(), { capture: true });
    dialog.addEventListener('keydown', (event) => event.stopPropagation());
    dialog.addEventListener('mousedown', ({ clientX, clientY, target }) => {
      const { left, right, top, bottom } = dialog.getBoundingClientRect();
      if (target === dialog && (clientX < left || clientX > right || clientY < top || clientY > bottom)) dialog.close();
    });
    addEventListener('hashchange', () => dialog.close(), { signal: open.signal });
    document.body.append(dialog);
    this.#update();
    dialog.showModal();
  }

  #textError() {
    const error = this.#context.app.textError();
    return error ? create('p', { className: 'embed-warning', role: 'alert' }, this.#words.wrongText(error)) : '';
  }

  #settings() {
    const [words, choices] = [this.#words, this.#choices];
    const step = this.#address.get('step') ?? '0';
    /** @type {(label: string, key: keyof typeof choices, labels: Record<string, string>) => HTMLElement} */
    const setting = (label, key, labels) =>
      choice(label, labels, choices[key], (value) => this.#update(() => (choices[key] = value)));
    const folder = create('input', {
      type: 'text',
      inputMode: 'url',
      spellcheck: false,
      value: typedFolder ?? this.#context.place.base,
      oninput: () => this.#update(() => (typedFolder = folder.value)),
    });
    const starts = {
      ...(step !== '0' && { here: words.pausedAt(step) }),
      playing: words.playing,
      paused: words.paused,
    };
    const colours = setting(words.colours, 'theme', { '': words.follow, light: words.light, dark: words.dark });
    const language = setting(words.language, 'lang', { '': words.follow, en: 'English', zh: '中文' });
    for (const look of [colours, language]) look.classList.add('embed-look');
    const fallback = setting(words.fallback, 'fallback', { picture: words.pictureAndLink, '': words.link });
    fallback.classList.add('embed-fallback');
    const pictures = { stage: words.stage, flow: words.flow, timeline: words.timeline };
    const { narration, legend, controls } = words;
    const parts = ticks(words.parts, { narration, legend, controls }, (part, isTicked) =>
      this.#update(() => this.#hidden[isTicked ? 'delete' : 'add'](part)),
    );
    parts.classList.add('embed-look');
    const where = field(words.folder, folder);
    where.classList.add('embed-folder');
    return create(
      'div',
      { className: 'embed-settings' },
      ...(this.#address.has('view')
        ? []
        : [setting(words.picture, 'picture', pictures), setting(words.start, 'start', starts), parts]),
      language,
      colours,
      fallback,
      where,
    );
  }

  #cutting() {
    const [words, cut] = [this.#words, this.#cut];
    const { view, step, steps } = this.#context.app.state();
    const last = view === 'learn' ? step : steps;
    /** @type {(key: keyof typeof cut, min: number, max: number) => HTMLElement} */
    const number = (key, min, max) =>
      count(words[key], { value: Math.min(cut[key], max), min, max }, (value) =>
        this.#update(() => (cut[key] = value)),
      );
    const range = last > 0 ? [number('from', 0, last), number('to', 0, last)] : [];
    return create('div', { className: 'embed-settings embed-cut' }, number('width', 320, 2000), ...range);
  }

  #links() {
    const [{ base, readText }, words] = [this.#context.place, this.#words];
    const example = create('a', { href: base + words.exampleAddress, target: '_blank' }, words.example);
    const offline = create('a', { href: `${base}paxos-lab-offline.html`, download: '' }, words.offline);
    // The offline file has neither beside it.
    return readText ? '' : create('p', { className: 'hint embed-links' }, example, offline);
  }

  /** @returns {[string, string][]} */
  #options() {
    const { start, picture, lang, theme } = this.#choices;
    const options = new URLSearchParams(this.#address);
    // A block says nothing but the run.
    if (this.#kind === 'markdown')
      return [...options].filter(([key]) => !['step', 'picture', 'range', 'autoplay', 'lang', 'theme'].includes(key));
    if (!options.has('view')) {
      options.set('hide', this.#hide());
      if (start !== 'here') options.delete('step');
      options.set('autoplay', start === 'paused' ? 'false' : '');
      options.set('picture', picture === 'stage' ? '' : picture);
    }
    options.set('lang', lang);
    options.set('theme', theme);
    options.set('height', this.#height());
    // The scenario stays last, so that a snippet that is cut short is noticed there.
    return [...options]
      .filter(([, value]) => value)
      .sort(([one], [other]) => Number(one === 'scenario') - Number(other === 'scenario'));
  }

  /** @param {() => void} [change] */
  #update(change) {
    change?.();
    const options = this.#options();
    this.#dialog.dataset.kind = this.#kind;
    for (const usual of this.#dialog.querySelectorAll('.embed-look option:first-child'))
      usual.textContent = this.#words[this.#kind === 'pictures' ? 'asShown' : 'follow'];
    this.#kinds.forEach((kind, index) =>
      this.#tabs.children[index].setAttribute('aria-pressed', String(kind === this.#kind)),
    );
    for (const name of this.#preview.getAttributeNames())
      if (!options.some(([key]) => key === name)) this.#preview.removeAttribute(name);
    for (const [key, value] of options) this.#preview.setAttribute(key, value);
    if (this.#kind === 'pictures') this.#showPictures(this.#order());
    else this.#showSnippets(options);
  }

  /** @param {import('./embed-pictures.js').Order} order */
  #showPictures(order) {
    if (this.#shown.order === JSON.stringify(order)) return;
    this.#shown.life.abort();
    this.#shown = { order: JSON.stringify(order), life: new AbortController() };
    this.#gallery.replaceChildren(pictureList(this.#context.app, order, this.#words, this.#shown.life.signal));
  }

  #hide() {
    return [...this.#hidden].sort().join(',');
  }

  /** @param {[string, string][]} options */
  #showSnippets(options) {
    const words = this.#words;
    const base = folderOf(typedFolder ?? this.#context.place.base);
    const obstacle = base ? obstacleAt(base) : 'badFolder';
    const warning = obstacle ? words[obstacle] : '';
    if (this.#warning.textContent !== warning) this.#warning.textContent = warning;
    if (!base) return this.#output.replaceChildren();

    const embedding = { base, options, title: this.#title, lang: this.#lang, fallback: this.#fallback() };
    /** Each with what to do with it. @type {Record<string, () => [string, string][]>} */
    const snippets = {
      element: () => [[words.elementHint, elementSnippet(embedding)]],
      markdown: () => [
        [words.fenceHint, fenceSnippet(this.#context.app.state().scenario)],
        [words.fenceScriptHint, fenceScript(embedding)],
      ],
      iframe: () => [[words.iframeHint, iframeSnippet(embedding)]],
      hugo: () => [
        [words.hugoHint, hugoSnippet(embedding)],
        [words.hugoTemplateHint, hugoTemplate(embedding)],
      ],
    };
    const needsCors = !base.startsWith('/') && this.#kind !== 'iframe';
    return this.#output.replaceChildren(
      ...snippets[this.#kind]().map(([purpose, text]) => copyable(purpose, text, words)),
      needsCors ? hint(words.cors) : '',
    );
  }

  /** @returns {import('./embed-pictures.js').Order} */
  #order() {
    const { lang, theme } = this.#choices;
    const own = /** @type {HTMLElement} */ (this.#context.root.firstElementChild).dataset.theme;
    const shown = own === 'auto' ? matchMedia('(prefers-color-scheme: dark)').matches : own === 'dark';
    return { ...this.#cut, lang: lang || this.#lang, theme: theme || (shown ? 'dark' : 'light'), hide: this.#hide() };
  }

  /** The figure's own picture, unless the author wants only a link. */
  #fallback() {
    const { app } = this.#context;
    const { fallback, picture, theme } = this.#choices;
    if (!fallback) return undefined;
    const order = {
      ...this.#order(),
      ...usualSteps(app.state(), this.#address.get('range')),
      width: USUAL_WIDTH,
      theme: theme || 'light',
    };
    return pictureForSnippet(app, OWN_PICTURES[this.#address.get('view') ?? ''] ?? picture, order);
  }

  /** Empty, if the usual heights hold. */
  #height() {
    const { picture, lang } = this.#choices;
    const look = optionLines(Object.entries({ picture, lang: lang || this.#lang, hide: this.#hide() }));
    if (!this.#heights.has(look)) {
      const heights = this.#context.app.heights(look);
      this.#heights.set(look, heights ? `${heights.wide} ${heights.narrow}` : '');
    }
    return this.#heights.get(look) ?? '';
  }
}
