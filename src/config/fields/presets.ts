import type { JsonObject } from '../../util/json.ts';

/** Declarations that `--fields` takes by name. */
export const PRESETS: Readonly<Record<string, JsonObject>> = {
  woocommerce: {
    productFields: {
      postTypes: ['product', 'product_variation'],
      description: "A WooCommerce product's price and stock.",
      fields: {
        _price: {
          type: 'number',
          public: true,
          description: 'The price now. For a variable product, the first of its prices.',
        },
        _regular_price: { type: 'number', public: true },
        _sale_price: { type: 'number', public: true },
        _sku: { type: 'string', public: true },
        _stock: { type: 'integer', public: true },
        _stock_status: {
          type: 'string',
          public: true,
          description: '`instock`, `outofstock` or `onbackorder`, unless a plugin adds more.',
        },
      },
    },
  },
  yoast: {
    seo: {
      postTypes: ['any'],
      description: 'What was typed into Yoast SEO. Its variables, such as `%%title%%`, are not filled in.',
      fields: {
        _yoast_wpseo_title: { type: 'string', name: 'title', public: true },
        _yoast_wpseo_metadesc: { type: 'string', name: 'description', public: true },
      },
    },
  },
};
