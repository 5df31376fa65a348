import sanitize, { type Attributes, type IFrame, type IOptions, type Tag } from 'sanitize-html';

const SVG_TAGS = words('svg g path circle ellipse rect line polyline polygon');
const SVG_ATTRIBUTES = words(`xmlns viewbox d points x y x1 y1 x2 y2 cx cy r rx ry transform opacity
  fill fill-* stroke stroke-* clip-rule`);
const SCRIPT_IN_STYLE = /script\s*:|expression\s*\(|(?<!-)behavior\s*:|-moz-binding|\\|\/\*/i;
/** The parser's time grows with the square of the depth, so HTML that nests deeper keeps only its text. */
const MAX_DEPTH = 1000;

class NestedTooDeeply extends Error {}

// The published types lack allowedEmptyAttributes.
const OPTIONS: IOptions & { allowedEmptyAttributes: string[] } = {
  allowedTags: [
    ...sanitize.defaults.allowedTags,
    ...words('img picture source track video audio iframe details summary del ins input label'),
    ...words('acronym big center strike tt meter progress'),
    ...SVG_TAGS,
  ],
  allowedAttributes: {
    '*': words('id class style title lang dir role hidden align width height aria-* data-*'),
    a: words('href name target rel hreflang download'),
    img: words('src srcset sizes alt loading decoding'),
    source: words('src srcset sizes type media'),
    track: words('src kind srclang label default'),
    video: words('src poster controls autoplay loop muted playsinline preload'),
    audio: words('src controls loop muted preload'),
    iframe: words('src allow allowfullscreen frameborder loading referrerpolicy sandbox scrolling'),
    ol: words('start reversed type'),
    li: ['value'],
    table: words('border cellpadding cellspacing'),
    td: words('colspan rowspan headers valign'),
    th: words('colspan rowspan headers valign scope abbr'),
    col: ['span'],
    colgroup: ['span'],
    details: words('open name'),
    input: words('type checked disabled'),
    label: ['for'],
    blockquote: ['cite'],
    q: ['cite'],
    del: words('cite datetime'),
    ins: words('cite datetime'),
    time: ['datetime'],
    data: ['value'],
    meter: words('value min max low high optimum'),
    progress: words('value max'),
    ...Object.fromEntries(SVG_TAGS.map((tag) => [tag, SVG_ATTRIBUTES])),
  },
  // Dropping an empty `sandbox` would lift every restriction that it sets.
  allowedEmptyAttributes: words('alt sandbox hidden download'),
  allowedSchemes: words('http https ftp mailto tel sms xmpp irc ircs matrix'),
  // Browsers run no script in an image, even an SVG one.
  allowedSchemesByTag: { img: words('http https data') },
  selfClosing: [...sanitize.defaults.selfClosing, ...words('source track col wbr')],
  nonTextTags: words('script style textarea option xmp title template'),
  parseStyleAttributes: false,
  transformTags: { iframe: keepHttpsSource, '*': dropScriptedStyle },
  exclusiveFilter: isUnwanted,
};

/** Removes whatever could run a script in the page that shows this HTML, and keeps ordinary markup. */
export function sanitizeHtml(html: string): string {
  let depth = 0;
  try {
    return sanitize(html, {
      ...OPTIONS,
      onOpenTag(): void {
        if (++depth > MAX_DEPTH) throw new NestedTooDeeply();
      },
      onCloseTag(): void {
        depth--;
      },
    });
  } catch (error) {
    if (!(error instanceof NestedTooDeeply)) throw error;
    return sanitize(html.replace(/<[^<>]*>/g, ' ').replaceAll('<', '&lt;'), OPTIONS);
  }
}

function keepHttpsSource(tagName: string, { src = '', ...others }: Attributes): Tag {
  // Older embed codes leave the scheme out.
  const url = src.trim().replace(/^\/\//, 'https://');
  return { tagName, attribs: /^https:\/\//i.test(url) ? { src: url, ...others } : others };
}

function dropScriptedStyle(tagName: string, attribs: Attributes): Tag {
  const { style = '', ...others } = attribs;
  return { tagName, attribs: SCRIPT_IN_STYLE.test(style) ? others : attribs };
}

function isUnwanted({ tag, attribs }: IFrame): boolean {
  return (tag === 'iframe' && !attribs.src) || (tag === 'input' && attribs.type !== 'checkbox');
}

function words(list: string): string[] {
  return list.split(/\s+/);
}
