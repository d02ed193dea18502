import type { Lang, Picture, Theme } from '../js/types.js';

/** Attributes for every figure. Those on a block's opening fence go before them. */
export interface Options {
  picture?: Picture;
  height?: number | string;
  /** Any of `narration`, `legend` and `controls`, with commas between. */
  hide?: string;
  autoplay?: boolean;
  /** Without it a figure follows its page, and the picture inside is in English. */
  lang?: Lang;
  theme?: Theme;
}
