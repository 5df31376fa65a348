<?php
require __DIR__ . '/config.php';

echo json_encode([
    'opcache' => function_exists('opcache_get_status') && (opcache_get_status(false)['opcache_enabled'] ?? false),
    'versions' => sprintf('WordPress %s, PHP %s, %s', $wp_version, PHP_VERSION, $wpdb->get_var('select version()')),
]);
