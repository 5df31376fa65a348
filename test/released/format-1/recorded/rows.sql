replace into wp_options (option_name,option_value) values
('blogname', 'Test'),
('permalink_structure', '/%postname%/'),
('show_avatars', '1'),
('siteurl', 'https://example.com');
replace into wp_postmeta (meta_id,post_id,meta_key,meta_value) values
(1, 1, '_thumbnail_id', '8'),
(2, 8, '_wp_attached_file', '2020/01/map.png'),
(3, 1, '_yoast_wpseo_title', 'A trip'),
(4, 1, 'nights', '3'),
(5, 1, 'stops', '1'),
(6, 1, 'stops_0_town', 'York'),
(7, 6, '_price', '19.90'),
(8, 6, '_sku', 'K-1'),
(9, 3, 'object', 'O:8:\"stdClass\":1:{s:1:\"a\";i:1;}'),
(10, 1, 'mixed', 'Crème \"brûlée\" 🍮'),
(11, 1, 'mixed', '8'),
(12, 1, 'mixed', '1.5'),
(13, 1, 'mixed', '1'),
(14, 1, 'mixed', ''),
(15, 1, 'mixed', ''),
(16, 1, 'mixed', '007'),
(17, 1, 'mixed', 'a: b\nc'),
(18, 1, 'mixed', 's:14:\"a:1:{i:0;i:1;}\";'),
(19, 1, 'mixed', 'a:2:{i:0;s:1:\"x\";i:1;i:2;}'),
(20, 1, 'mixed', 'a:1:{s:2:\"é\";a:1:{s:4:\"list\";a:2:{i:0;i:1;i:1;b:1;}}}'),
(21, 1, 'color', 'Red'),
(22, 1, 'color', 'Blue'),
(23, 1, 'mixed', 'a:2:{i:0;N;i:1;i:-1;}'),
(24, 1, 'rank', '9'),
(25, 4, 'rank', '20.5'),
(26, 6, 'servings', '6');
replace into wp_posts (ID,post_author,post_date,post_date_gmt,post_modified,post_modified_gmt,post_content,post_title,post_excerpt,post_status,post_password,post_name,post_parent,post_type,menu_order,guid) values
(1, 1, '2020-01-01 00:00:00', '2020-01-01 00:00:00', '2020-01-01 00:00:00', '2020-01-01 00:00:00', 'Bread.', 'Trip for bread', '', 'publish', '', 'trip', 0, 'post', 0, ''),
(2, 1, '2020-02-01 00:00:00', '2020-02-01 00:00:00', '2020-02-01 00:00:00', '2020-02-01 00:00:00', 'Bread.', 'Behind a file', '', 'publish', '', 'plumless', 0, 'post', 0, ''),
(3, 1, '2020-02-01 00:00:00', '2020-02-01 00:00:00', '2020-02-01 00:00:00', '2020-02-01 00:00:00', 'Bread.', 'Thé', '', 'publish', '', 'th%c3%a9', 0, 'post', 0, ''),
(4, 1, '2020-03-01 00:00:00', '2020-03-01 00:00:00', '2020-03-01 00:00:00', '2020-03-01 00:00:00', 'Bread.', 'Team', '', 'publish', '', 'team', 0, 'page', 0, ''),
(5, 1, '2020-08-01 00:00:00', '2020-08-01 00:00:00', '2020-08-01 00:00:00', '2020-08-01 00:00:00', 'Bread.', 'jobs', '', 'publish', '', 'jobs', 4, 'page', 0, ''),
(6, 1, '2020-09-01 00:00:00', '2020-09-01 00:00:00', '2020-09-01 00:00:00', '2020-09-01 00:00:00', 'Bread.', 'Kettle', '', 'publish', '', 'kettle', 0, 'product', 0, ''),
(7, 1, '2020-10-01 00:00:00', '2020-10-01 00:00:00', '2020-10-01 00:00:00', '2020-10-01 00:00:00', 'Bread.', 'Later', '', 'draft', '', 'later', 0, 'post', 0, ''),
(8, 1, '2020-01-01 00:00:00', '2020-01-01 00:00:00', '2020-01-01 00:00:00', '2020-01-01 00:00:00', 'Bread.', 'Map', '', 'inherit', '', 'map', 1, 'attachment', 0, '');
replace into wp_term_relationships (object_id,term_taxonomy_id) values
(1, 501),
(1, 503),
(3, 502),
(3, 504);
replace into wp_term_taxonomy (term_taxonomy_id,term_id,taxonomy,parent) values
(501, 1, 'category', 0),
(502, 2, 'category', 1),
(503, 3, 'post_tag', 0),
(504, 4, 'post_tag', 0);
replace into wp_terms (term_id,name,slug) values
(1, 'News', 'news'),
(2, 'Travel', 'travel'),
(3, 'Rail', 'rail'),
(4, 'Sea', 'sea');
replace into wp_usermeta (umeta_id,user_id,meta_key,meta_value) values
(1, 1, 'likes', 'Tea'),
(2, 1, 'likes', 'a:1:{s:4:\"cups\";a:2:{i:0;i:1;i:1;i:2;}}');
replace into wp_users (ID,user_nicename,user_email,display_name) values
(1, 'ada', 'ada@example.com', 'Ada'),
(2, 'bo', 'bo@example.com', 'Bo');
