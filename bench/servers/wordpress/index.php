<?php
require __DIR__ . '/config.php';
wp();
