<?php
define('WP_INSTALLING', true);
require __DIR__ . '/config.php';
require ABSPATH . 'wp-admin/includes/upgrade.php';

make_db_current_silent();
populate_options();
populate_roles();
wp_insert_user(['user_login' => 'author', 'user_pass' => wp_generate_password(), 'role' => 'author']);
$wp_rewrite->set_permalink_structure('/%postname%/');
