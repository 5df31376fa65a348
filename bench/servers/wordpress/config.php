<?php
// Stands in for wp-config.php, since Debian's reads its settings from /etc.
define('ABSPATH', getenv('BENCH_WORDPRESS') . '/');
define('WP_CONTENT_DIR', getenv('BENCH_CONTENT'));
define('DB_HOST', getenv('BENCH_DB_HOST'));
define('DB_NAME', getenv('BENCH_DB_NAME'));
define('DB_USER', 'root');
define('DB_PASSWORD', '');
define('DB_CHARSET', 'utf8mb4');
define('DB_COLLATE', '');
define('WP_HOME', 'http://site.invalid');
define('WP_SITEURL', WP_HOME);
define('WP_HTTP_BLOCK_EXTERNAL', true);
define('DISABLE_WP_CRON', true);
$table_prefix = 'wp_';
$_SERVER['HTTP_HOST'] = 'site.invalid';

// WP_HTTP_BLOCK_EXTERNAL still lets a site call itself.
require ABSPATH . 'wp-includes/plugin.php';
add_filter('pre_http_request', fn () => new WP_Error('blocked', 'The benchmark makes no requests.'));
add_filter('pre_wp_mail', fn () => false);

add_action('init', function () {
    foreach (['price' => 'number', 'color' => 'string', 'rating' => 'integer'] as $key => $type) {
        register_post_meta('post', $key, ['type' => $type, 'single' => true, 'show_in_rest' => true]);
    }
});

require ABSPATH . 'wp-settings.php';
