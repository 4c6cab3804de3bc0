CREATE TABLE `audit_device_states` (
  `id` int(11) NOT NULL,
  `state` varchar(16) NOT NULL,
  `code` varchar(64) DEFAULT NULL,
  `message` text DEFAULT NULL,
  `since` bigint(20) NOT NULL,
  `checked` bigint(20) NOT NULL,
  PRIMARY KEY (`id`)
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_bin;
CREATE TABLE `audit_events` (
  `sequence` bigint(20) unsigned NOT NULL AUTO_INCREMENT,
  `event_id` varchar(64) NOT NULL,
  `type` varchar(64) NOT NULL,
  `site` bigint(20) DEFAULT NULL,
  `actor` varchar(255) NOT NULL,
  `time` bigint(20) NOT NULL,
  `hash` varchar(64) NOT NULL,
  `body` mediumtext NOT NULL,
  PRIMARY KEY (`sequence`),
  UNIQUE KEY `audit_events_event_id_unique` (`event_id`),
  KEY `audit_events_by_site` (`site`,`sequence`,`time`,`type`,`actor`),
  KEY `audit_events_by_type` (`type`,`sequence`,`time`,`site`,`actor`),
  KEY `audit_events_by_actor` (`actor`,`sequence`,`time`,`site`,`type`),
  KEY `audit_events_by_time` (`time`,`sequence`,`site`,`type`,`actor`)
) ENGINE=InnoDB AUTO_INCREMENT=26 DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_bin;
INSERT INTO `audit_events` VALUES (1, 'd4b7ef01-a3b0-4747-be05-d2f31dc88e52', 'site.created', 2, 'anonymous', 1797834979243, 'e2879a654a0691109f2b7214b58c7516abac3f7f5da498837b47e2bcf2670afd', '{\"specversion\":\"1.0\",\"id\":\"d4b7ef01-a3b0-4747-be05-d2f31dc88e52\",\"source\":\"/lobbypass/settings\",\"type\":\"site.created\",\"time\":\"2026-12-21T06:36:19.243Z\",\"site\":2,\"actor\":\"anonymous\",\"address\":\"127.0.0.1\",\"requestid\":\"238f9735-37a5-47f7-b6de-9e31c69b1052\",\"data\":{\"id\":2,\"name\":\"Hostal Ñandú\",\"fields\":[\"name\",\"timeZone\",\"language\"]}}');
INSERT INTO `audit_events` VALUES (2, '99ed07d4-2a42-4e1d-a214-810cfb19db65', 'ticket.created', NULL, 'anonymous', 1797834979404, 'f1de57045bb885d08c61505a3fdbb92a6eb62c4f710d3ce916d994572d0f2a79', '{\"specversion\":\"1.0\",\"id\":\"99ed07d4-2a42-4e1d-a214-810cfb19db65\",\"source\":\"/lobbypass/settings\",\"type\":\"ticket.created\",\"time\":\"2026-12-21T06:36:19.404Z\",\"site\":null,\"actor\":\"anonymous\",\"address\":\"127.0.0.1\",\"requestid\":\"153ee159-a36f-4cb0-b7c0-c69962110247\",\"data\":{\"id\":1,\"name\":\"Huésped\",\"fields\":[\"name\",\"content\",\"logo\",\"site\"]}}');
INSERT INTO `audit_events` VALUES (3, '17d7f4bf-4b0d-4ac1-9721-fcda93459856', 'router.created', 2, 'anonymous', 1797834979475, '9a8860b30546b5edba4127c75157bd2e009aeffe8bbc82f60ee66b6d7267db36', '{\"specversion\":\"1.0\",\"id\":\"17d7f4bf-4b0d-4ac1-9721-fcda93459856\",\"source\":\"/lobbypass/settings\",\"type\":\"router.created\",\"time\":\"2026-12-21T06:36:19.475Z\",\"site\":2,\"actor\":\"anonymous\",\"address\":\"127.0.0.1\",\"requestid\":\"90f69b57-048e-4a92-846d-c0be0931e834\",\"data\":{\"id\":1,\"name\":\"Lobby\",\"fields\":[\"name\",\"address\",\"port\",\"tls\",\"tlsFingerprint\",\"apiUser\",\"customer\",\"prefix\",\"usernameLength\",\"passwordLength\",\"alphabet\",\"sequential\",\"fixedPassword\",\"usernames\",\"backend\",\"validity\",\"ssid\",\"loginUrl\",\"site\",\"default\",\"apiPassword\",\"nextNumber\",\"profiles\"]}}');
INSERT INTO `audit_events` VALUES (4, '872d80e7-133c-4b12-8481-b72203bfb7de', 'router.created', 2, 'anonymous', 1797834979552, '6ed0c28959387923cb28131b15d7d3faf799549f12afa235cf2823c7fc2c04a9', '{\"specversion\":\"1.0\",\"id\":\"872d80e7-133c-4b12-8481-b72203bfb7de\",\"source\":\"/lobbypass/settings\",\"type\":\"router.created\",\"time\":\"2026-12-21T06:36:19.552Z\",\"site\":2,\"actor\":\"anonymous\",\"address\":\"127.0.0.1\",\"requestid\":\"9c8d0394-1e4f-434e-ac99-9ffa3b6ed2f2\",\"data\":{\"id\":2,\"name\":\"Café\",\"fields\":[\"name\",\"address\",\"port\",\"tls\",\"tlsFingerprint\",\"apiUser\",\"customer\",\"prefix\",\"usernameLength\",\"passwordLength\",\"alphabet\",\"sequential\",\"fixedPassword\",\"usernames\",\"backend\",\"validity\",\"ssid\",\"loginUrl\",\"site\",\"default\",\"apiPassword\",\"nextNumber\",\"profiles\"]}}');
INSERT INTO `audit_events` VALUES (5, 'fa8643c9-ec18-41f5-a4dc-c283d5395937', 'printer.created', 2, 'anonymous', 1797834979612, '3562f3ffb6154602652558dc2196ffd63440d15e2071f5d706ed070ff258e94b', '{\"specversion\":\"1.0\",\"id\":\"fa8643c9-ec18-41f5-a4dc-c283d5395937\",\"source\":\"/lobbypass/settings\",\"type\":\"printer.created\",\"time\":\"2026-12-21T06:36:19.612Z\",\"site\":2,\"actor\":\"anonymous\",\"address\":\"127.0.0.1\",\"requestid\":\"a735dea2-0504-43ac-88aa-574f224003d8\",\"data\":{\"id\":1,\"name\":\"Recepción\",\"fields\":[\"name\",\"type\",\"address\",\"port\",\"ticket\",\"columns\",\"codePage\",\"codeTable\",\"site\",\"default\"]}}');
INSERT INTO `audit_events` VALUES (6, '9c7c845c-1ef6-4546-872d-1d5c991e5724', 'account.created', 2, 'anonymous', 1797834979843, 'f7b2c02ceb02fa7cd982e47218ed5800f348ba976759046a0eff4cd57ee21414', '{\"specversion\":\"1.0\",\"id\":\"9c7c845c-1ef6-4546-872d-1d5c991e5724\",\"source\":\"/lobbypass/settings\",\"type\":\"account.created\",\"time\":\"2026-12-21T06:36:19.843Z\",\"site\":2,\"actor\":\"anonymous\",\"address\":\"127.0.0.1\",\"requestid\":\"96b476a1-417b-4561-9b9b-441e2b7ed4d7\",\"data\":{\"id\":1,\"name\":\"desk\",\"fields\":[\"name\",\"role\",\"sites\",\"password\"]}}');
INSERT INTO `audit_events` VALUES (7, '3045c594-a075-443e-92fd-4746fd47ed11', 'apiKey.created', NULL, 'anonymous', 1797834979892, '73e34ace84c8d91638644ebcd36aec88d841f908d6cce56e0621a942af7d38e2', '{\"specversion\":\"1.0\",\"id\":\"3045c594-a075-443e-92fd-4746fd47ed11\",\"source\":\"/lobbypass/settings\",\"type\":\"apiKey.created\",\"time\":\"2026-12-21T06:36:19.892Z\",\"site\":null,\"actor\":\"anonymous\",\"address\":\"127.0.0.1\",\"requestid\":\"0c764633-832f-4df3-bd65-8a91541a2b57\",\"data\":{\"id\":1,\"name\":\"pms\",\"fields\":[\"name\",\"role\",\"sites\",\"key\"]}}');
INSERT INTO `audit_events` VALUES (8, '344c7857-e298-4e51-838d-754c72760af8', 'voucher.issued', 2, 'anonymous', 1797834980082, '836554cefa3664ab629e129d2e4144bb04814e1695842c8f37a21b89096766f2', '{\"specversion\":\"1.0\",\"id\":\"344c7857-e298-4e51-838d-754c72760af8\",\"source\":\"/lobbypass/usermanager\",\"type\":\"voucher.issued\",\"time\":\"2026-12-21T06:36:20.082Z\",\"site\":2,\"actor\":\"anonymous\",\"address\":\"127.0.0.1\",\"requestid\":\"6a970114-f47d-4535-9ab6-e0133c680301\",\"data\":{\"voucher\":1,\"username\":\"Room03\",\"router\":\"Lobby\",\"profile\":\"1day\",\"printer\":null,\"ticket\":null,\"validUntil\":null,\"batch\":null}}');
INSERT INTO `audit_events` VALUES (9, '37c6ba5c-c0f3-404c-8fd9-d2c8af921548', 'voucher.replaced', 2, 'anonymous', 1797834980229, 'd4e1965b9cf41d5a869ed7b11455f05b9846c93267a7a8b6762631f4db8aa1ee', '{\"specversion\":\"1.0\",\"id\":\"37c6ba5c-c0f3-404c-8fd9-d2c8af921548\",\"source\":\"/lobbypass/usermanager\",\"type\":\"voucher.replaced\",\"time\":\"2026-12-21T06:36:20.229Z\",\"site\":2,\"actor\":\"anonymous\",\"address\":\"127.0.0.1\",\"requestid\":\"1a6f6e28-aa66-46b8-9a5a-e709aac44567\",\"data\":{\"voucher\":1,\"username\":\"Room03\",\"router\":\"Lobby\"}}');
INSERT INTO `audit_events` VALUES (10, 'c519b583-0dfc-40de-86cb-70e6d5c76eba', 'voucher.issued', 2, 'anonymous', 1797834980230, 'd584b20e96fd6cbe4637774c31dc72ed8adcb7c9233ea243a0b8c1986e0f5040', '{\"specversion\":\"1.0\",\"id\":\"c519b583-0dfc-40de-86cb-70e6d5c76eba\",\"source\":\"/lobbypass/usermanager\",\"type\":\"voucher.issued\",\"time\":\"2026-12-21T06:36:20.230Z\",\"site\":2,\"actor\":\"anonymous\",\"address\":\"127.0.0.1\",\"requestid\":\"1a6f6e28-aa66-46b8-9a5a-e709aac44567\",\"data\":{\"voucher\":2,\"username\":\"Room03\",\"router\":\"Lobby\",\"profile\":\"1day\",\"printer\":\"Recepción\",\"ticket\":\"Huésped\",\"validUntil\":null,\"batch\":null}}');
INSERT INTO `audit_events` VALUES (11, '87e38ca3-ab10-4b06-9d27-0d66ca523f24', 'print.printed', 2, 'anonymous', 1797834980474, 'c8c6eed0db687b96c598767bf1388820d5f49c20f58f3922c6c3b9694a8e4404', '{\"specversion\":\"1.0\",\"id\":\"87e38ca3-ab10-4b06-9d27-0d66ca523f24\",\"source\":\"/lobbypass/printing\",\"type\":\"print.printed\",\"time\":\"2026-12-21T06:36:20.474Z\",\"site\":2,\"actor\":\"anonymous\",\"address\":\"127.0.0.1\",\"requestid\":\"1a6f6e28-aa66-46b8-9a5a-e709aac44567\",\"data\":{\"job\":1,\"printer\":\"Recepción\",\"ticket\":\"Huésped\",\"voucher\":2}}');
INSERT INTO `audit_events` VALUES (12, '19999012-a233-471d-bded-9ad3a8a92cbe', 'voucher.issued', 2, 'anonymous', 1797834980643, '4ea1c78f60d2b6c4e2525c1f76fcead239f8beb46609e39491d92c8c78541e9f', '{\"specversion\":\"1.0\",\"id\":\"19999012-a233-471d-bded-9ad3a8a92cbe\",\"source\":\"/lobbypass/usermanager\",\"type\":\"voucher.issued\",\"time\":\"2026-12-21T06:36:20.643Z\",\"site\":2,\"actor\":\"anonymous\",\"address\":\"127.0.0.1\",\"requestid\":\"e63e365d-103b-4bab-87b2-dbf2354773cf\",\"data\":{\"voucher\":3,\"username\":\"***\",\"router\":\"Café\",\"profile\":\"1day\",\"printer\":null,\"ticket\":null,\"validUntil\":null,\"batch\":null}}');
INSERT INTO `audit_events` VALUES (13, 'adc547f6-78ae-47ef-8060-5df38fcefffe', 'voucher.issued', 2, 'anonymous', 1797834980853, '2fba3fa08adf2e59b76e67e3de7874bd2b34ea50b8509c4ece6116dae62386fd', '{\"specversion\":\"1.0\",\"id\":\"adc547f6-78ae-47ef-8060-5df38fcefffe\",\"source\":\"/lobbypass/usermanager\",\"type\":\"voucher.issued\",\"time\":\"2026-12-21T06:36:20.853Z\",\"site\":2,\"actor\":\"anonymous\",\"address\":\"127.0.0.1\",\"requestid\":\"1ff51a6b-41f9-46f2-ae6a-48b77644569b\",\"data\":{\"voucher\":4,\"username\":\"g000001\",\"router\":\"Lobby\",\"profile\":\"1day\",\"printer\":null,\"ticket\":null,\"validUntil\":null,\"batch\":null}}');
INSERT INTO `audit_events` VALUES (14, 'a986b9ed-17de-4b46-86aa-76ae9246f418', 'voucher.revoked', 2, 'anonymous', 1797834981035, '007090d4478fa88fb7f4f1de8051d87d0dd9dfeddd77acafe4e7a6aeaf0d5944', '{\"specversion\":\"1.0\",\"id\":\"a986b9ed-17de-4b46-86aa-76ae9246f418\",\"source\":\"/lobbypass/usermanager\",\"type\":\"voucher.revoked\",\"time\":\"2026-12-21T06:36:21.035Z\",\"site\":2,\"actor\":\"anonymous\",\"address\":\"127.0.0.1\",\"requestid\":\"abea67a9-cc56-4419-b993-f5f6823c6996\",\"data\":{\"voucher\":4,\"username\":\"g000001\",\"router\":\"Lobby\",\"stillOnline\":false}}');
INSERT INTO `audit_events` VALUES (15, '4d075fb8-c544-4a7f-a64d-84c353d4cb55', 'voucher.issued', 2, 'anonymous', 1797834981358, 'e60f2c6f89ae04da4ce2fa6a3674d07d4ba8e323021459b50c403503a3562e6e', '{\"specversion\":\"1.0\",\"id\":\"4d075fb8-c544-4a7f-a64d-84c353d4cb55\",\"source\":\"/lobbypass/usermanager\",\"type\":\"voucher.issued\",\"time\":\"2026-12-21T06:36:21.358Z\",\"site\":2,\"actor\":\"anonymous\",\"address\":\"127.0.0.1\",\"requestid\":\"7268bd77-669d-45e0-a974-2af7bcb3fbaa\",\"data\":{\"voucher\":5,\"username\":\"g000002\",\"router\":\"Lobby\",\"profile\":\"1day\",\"printer\":null,\"ticket\":null,\"validUntil\":\"2026-12-21T06:36:22.599Z\",\"batch\":null}}');
INSERT INTO `audit_events` VALUES (16, '0d274045-38d2-4a12-9cab-b2123bb5b290', 'batch.started', 2, 'anonymous', 1797834981424, 'e53922bf2088ad6f9531c7a4ba65a9d0e9841e1df17522140df865c310891843', '{\"specversion\":\"1.0\",\"id\":\"0d274045-38d2-4a12-9cab-b2123bb5b290\",\"source\":\"/lobbypass/usermanager\",\"type\":\"batch.started\",\"time\":\"2026-12-21T06:36:21.424Z\",\"site\":2,\"actor\":\"anonymous\",\"address\":\"127.0.0.1\",\"requestid\":\"a96a541a-e173-4e75-85a9-7ec7a7aac59d\",\"data\":{\"batch\":1,\"router\":\"Lobby\",\"profile\":\"1hour\",\"count\":3}}');
INSERT INTO `audit_events` VALUES (17, '336b63d9-fb55-4dd9-9ef4-12883d7d58bf', 'voucher.issued', 2, 'anonymous', 1797834981592, 'ebeb5a7ed04427f3ae5800fdf518fc7963f9c306177241004d1f9221a13ca7b7', '{\"specversion\":\"1.0\",\"id\":\"336b63d9-fb55-4dd9-9ef4-12883d7d58bf\",\"source\":\"/lobbypass/usermanager\",\"type\":\"voucher.issued\",\"time\":\"2026-12-21T06:36:21.592Z\",\"site\":2,\"actor\":\"anonymous\",\"address\":\"127.0.0.1\",\"requestid\":\"a96a541a-e173-4e75-85a9-7ec7a7aac59d\",\"data\":{\"voucher\":6,\"username\":\"g000004\",\"router\":\"Lobby\",\"profile\":\"1hour\",\"printer\":null,\"ticket\":null,\"validUntil\":null,\"batch\":1}}');
INSERT INTO `audit_events` VALUES (18, '6ab416d9-ada8-4be4-849b-65c6b0674834', 'voucher.issued', 2, 'anonymous', 1797834981593, '10c73851423fae9e786ff417ed2dfa4a66404dc608da638fd57ff0cf2270cb6c', '{\"specversion\":\"1.0\",\"id\":\"6ab416d9-ada8-4be4-849b-65c6b0674834\",\"source\":\"/lobbypass/usermanager\",\"type\":\"voucher.issued\",\"time\":\"2026-12-21T06:36:21.593Z\",\"site\":2,\"actor\":\"anonymous\",\"address\":\"127.0.0.1\",\"requestid\":\"a96a541a-e173-4e75-85a9-7ec7a7aac59d\",\"data\":{\"voucher\":7,\"username\":\"g000005\",\"router\":\"Lobby\",\"profile\":\"1hour\",\"printer\":null,\"ticket\":null,\"validUntil\":null,\"batch\":1}}');
INSERT INTO `audit_events` VALUES (19, 'f311b3ed-21b7-44c1-bd2d-90fe73702229', 'voucher.issued', 2, 'anonymous', 1797834981593, '3491c5a0efa2eae5e87f362c939755517af98e04955537c37c0f1872bec60f96', '{\"specversion\":\"1.0\",\"id\":\"f311b3ed-21b7-44c1-bd2d-90fe73702229\",\"source\":\"/lobbypass/usermanager\",\"type\":\"voucher.issued\",\"time\":\"2026-12-21T06:36:21.593Z\",\"site\":2,\"actor\":\"anonymous\",\"address\":\"127.0.0.1\",\"requestid\":\"a96a541a-e173-4e75-85a9-7ec7a7aac59d\",\"data\":{\"voucher\":8,\"username\":\"g000006\",\"router\":\"Lobby\",\"profile\":\"1hour\",\"printer\":null,\"ticket\":null,\"validUntil\":null,\"batch\":1}}');
INSERT INTO `audit_events` VALUES (20, 'c8d20591-24a4-4cfc-8961-46c80448b03a', 'voucher.issued', 2, 'anonymous', 1797834981607, 'a966a099b898e6e87fd6aac11cee4b360701e27b9a68d781d25eebde43765fc6', '{\"specversion\":\"1.0\",\"id\":\"c8d20591-24a4-4cfc-8961-46c80448b03a\",\"source\":\"/lobbypass/usermanager\",\"type\":\"voucher.issued\",\"time\":\"2026-12-21T06:36:21.607Z\",\"site\":2,\"actor\":\"anonymous\",\"address\":\"127.0.0.1\",\"requestid\":\"4761bf66-3e81-4093-9ff0-a4ec60dafc13\",\"data\":{\"voucher\":9,\"username\":\"g000003\",\"router\":\"Lobby\",\"profile\":\"1day\",\"printer\":\"Recepción\",\"ticket\":\"Huésped\",\"validUntil\":null,\"batch\":null}}');
INSERT INTO `audit_events` VALUES (21, '4a4cb7d2-a661-41ff-92ad-b0fd4654b5c2', 'batch.finished', 2, 'anonymous', 1797834981653, '7e212c9e5913c15258c9f3ad9b79a09e77d7d6b362156ac4e0a54e94874c6bf9', '{\"specversion\":\"1.0\",\"id\":\"4a4cb7d2-a661-41ff-92ad-b0fd4654b5c2\",\"source\":\"/lobbypass/usermanager\",\"type\":\"batch.finished\",\"time\":\"2026-12-21T06:36:21.653Z\",\"site\":2,\"actor\":\"anonymous\",\"address\":\"127.0.0.1\",\"requestid\":\"a96a541a-e173-4e75-85a9-7ec7a7aac59d\",\"data\":{\"batch\":1,\"router\":\"Lobby\",\"profile\":\"1hour\",\"count\":3}}');
INSERT INTO `audit_events` VALUES (22, '905c9d6b-d5a7-4716-89f0-af23ef58806c', 'device.down', 2, 'anonymous', 1797834981680, '1af594e21eec893f16f7bbef8d0c0dca570c6a21e8f38a2d5ac9bb021e9d231c', '{\"specversion\":\"1.0\",\"id\":\"905c9d6b-d5a7-4716-89f0-af23ef58806c\",\"source\":\"/lobbypass/printing\",\"type\":\"device.down\",\"time\":\"2026-12-21T06:36:21.680Z\",\"site\":2,\"actor\":\"anonymous\",\"address\":\"127.0.0.1\",\"requestid\":\"4761bf66-3e81-4093-9ff0-a4ec60dafc13\",\"data\":{\"kind\":\"printer\",\"id\":1,\"name\":\"Recepción\",\"code\":\"paper-out\",\"message\":\"The printer \\\"Recepción\\\" reports paper out. Put in a new roll, then print again.\"}}');
INSERT INTO `audit_events` VALUES (23, 'e9d655b2-b317-476e-afd1-1a5e38461dde', 'print.failed', 2, 'anonymous', 1797834981843, '292813a94dbc1361bcab8ccada0fba2ebe068aa1a1e042ce3b0e6cc47ef52f29', '{\"specversion\":\"1.0\",\"id\":\"e9d655b2-b317-476e-afd1-1a5e38461dde\",\"source\":\"/lobbypass/printing\",\"type\":\"print.failed\",\"time\":\"2026-12-21T06:36:21.843Z\",\"site\":2,\"actor\":\"anonymous\",\"address\":\"127.0.0.1\",\"requestid\":\"4761bf66-3e81-4093-9ff0-a4ec60dafc13\",\"data\":{\"job\":2,\"printer\":\"Recepción\",\"ticket\":\"Huésped\",\"voucher\":9,\"code\":\"paper-out\",\"message\":\"The printer \\\"Recepción\\\" reports paper out. Put in a new roll, then print again.\"}}');
INSERT INTO `audit_events` VALUES (24, '4f215dfc-8816-4a96-a88c-fd615b1a85db', 'userLog.created', 2, 'anonymous', 1797834981973, '6928357b29aaf48bf787a0b3d4c252f852376f70c2c1fb6da46b9d0b1af2b7b9', '{\"specversion\":\"1.0\",\"id\":\"4f215dfc-8816-4a96-a88c-fd615b1a85db\",\"source\":\"/lobbypass/audit\",\"type\":\"userLog.created\",\"time\":\"2026-12-21T06:36:21.973Z\",\"site\":2,\"actor\":\"anonymous\",\"address\":\"127.0.0.1\",\"requestid\":\"6759b801-2d3e-4b8c-a09f-5a9187359abb\",\"data\":{\"id\":10,\"name\":\"posted\",\"fields\":[\"created\",\"username\",\"site\"]}}');
INSERT INTO `audit_events` VALUES (25, '7cb1b875-e8c9-4bc7-a387-d010bfc036c2', 'voucher.expired', 2, 'system', 1797834983268, '2d90578694ac272ea178f27c6c0d14a599679ab77b17402fe9c80efb4775fc84', '{\"specversion\":\"1.0\",\"id\":\"7cb1b875-e8c9-4bc7-a387-d010bfc036c2\",\"source\":\"/lobbypass/usermanager\",\"type\":\"voucher.expired\",\"time\":\"2026-12-21T06:36:23.268Z\",\"site\":2,\"actor\":\"system\",\"address\":null,\"requestid\":\"8839f328-0849-446f-b559-b86d60d9d21e\",\"data\":{\"voucher\":5,\"username\":\"g000002\",\"router\":\"Lobby\",\"stillOnline\":false}}');
CREATE TABLE `audit_facts` (
  `name` varchar(64) NOT NULL,
  `value` varchar(255) NOT NULL,
  PRIMARY KEY (`name`)
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_bin;
INSERT INTO `audit_facts` VALUES ('carrier', '2026-12-21T06:36:18.598243042Z');
INSERT INTO `audit_facts` VALUES ('secret-key', 'bec0666a175cfd4917e0c92355998bf9aa842fe82477f9ce68e069961edeee81');
CREATE TABLE `audit_head` (
  `id` int(11) NOT NULL,
  `sequence` bigint(20) NOT NULL,
  `hash` varchar(64) NOT NULL,
  `key_check` varchar(64) NOT NULL,
  PRIMARY KEY (`id`)
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_bin;
INSERT INTO `audit_head` VALUES (1, 25, '2d90578694ac272ea178f27c6c0d14a599679ab77b17402fe9c80efb4775fc84', '3245108980cfa3a68a17e6859fd93b83e552547d731fbbeda260637f188471cd');
CREATE TABLE `audit_leases` (
  `name` varchar(400) NOT NULL,
  `token` varchar(36) NOT NULL,
  `expires` bigint(20) NOT NULL,
  PRIMARY KEY (`name`)
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_bin;
CREATE TABLE `audit_migrations` (
  `id` int(10) unsigned NOT NULL AUTO_INCREMENT,
  `name` varchar(255) DEFAULT NULL,
  `executed_at` datetime DEFAULT current_timestamp(),
  PRIMARY KEY (`id`)
) ENGINE=InnoDB AUTO_INCREMENT=3 DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_general_ci;
INSERT INTO `audit_migrations` VALUES (1, '0001-runtime', '2026-12-21 06:36:18');
INSERT INTO `audit_migrations` VALUES (2, '0002-audit', '2026-12-21 06:36:18');
CREATE TABLE `audit_outbox` (
  `id` bigint(20) unsigned NOT NULL AUTO_INCREMENT,
  `event_id` varchar(64) NOT NULL,
  `type` varchar(64) NOT NULL,
  `body` mediumtext NOT NULL,
  `created` bigint(20) NOT NULL,
  `published` bigint(20) DEFAULT NULL,
  PRIMARY KEY (`id`),
  KEY `audit_outbox_published_index` (`published`)
) ENGINE=InnoDB AUTO_INCREMENT=2 DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_bin;
INSERT INTO `audit_outbox` VALUES (1, '4f215dfc-8816-4a96-a88c-fd615b1a85db', 'userLog.created', '{\"specversion\":\"1.0\",\"id\":\"4f215dfc-8816-4a96-a88c-fd615b1a85db\",\"source\":\"/lobbypass/audit\",\"type\":\"userLog.created\",\"time\":\"2026-12-21T06:36:21.973Z\",\"site\":2,\"actor\":\"anonymous\",\"address\":\"127.0.0.1\",\"requestid\":\"6759b801-2d3e-4b8c-a09f-5a9187359abb\",\"data\":{\"id\":10,\"name\":\"posted\",\"fields\":[\"created\",\"username\",\"site\"]}}', 1797834981973, 1797834982017);
CREATE TABLE `audit_requests` (
  `key_digest` varchar(64) NOT NULL,
  `fingerprint` varchar(64) NOT NULL,
  `reference` varchar(36) NOT NULL,
  `memo` text DEFAULT NULL,
  `created` bigint(20) NOT NULL,
  PRIMARY KEY (`key_digest`),
  KEY `audit_requests_created_index` (`created`)
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_bin;
CREATE TABLE `audit_user_logs` (
  `id` int(10) unsigned NOT NULL AUTO_INCREMENT,
  `created` bigint(20) NOT NULL,
  `username` varchar(255) NOT NULL,
  `sealed_username` text DEFAULT NULL,
  `profile` varchar(255) DEFAULT NULL,
  `router` varchar(255) DEFAULT NULL,
  `printer` varchar(255) DEFAULT NULL,
  `ticket` varchar(255) DEFAULT NULL,
  `actor` varchar(255) DEFAULT NULL,
  `voucher` bigint(20) DEFAULT NULL,
  `site` bigint(20) NOT NULL,
  PRIMARY KEY (`id`),
  KEY `audit_user_logs_by_site` (`site`,`id`,`created`),
  KEY `audit_user_logs_by_time` (`created`,`id`,`site`,`profile`,`actor`),
  KEY `audit_user_logs_by_site_time` (`site`,`created`,`id`,`profile`,`actor`)
) ENGINE=InnoDB AUTO_INCREMENT=11 DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_bin;
INSERT INTO `audit_user_logs` VALUES (1, 1797834980082, 'Room03', NULL, '1day', 'Lobby', NULL, NULL, 'anonymous', 1, 2);
INSERT INTO `audit_user_logs` VALUES (2, 1797834980230, 'Room03', NULL, '1day', 'Lobby', 'Recepción', 'Huésped', 'anonymous', 2, 2);
INSERT INTO `audit_user_logs` VALUES (3, 1797834980643, '***', 'v1.sqZGbaTY65BdSf7TMsNSf-6AlZBYajsFEmZhCqgv03ZTaA', '1day', 'Café', NULL, NULL, 'anonymous', 3, 2);
INSERT INTO `audit_user_logs` VALUES (4, 1797834980853, 'g000001', NULL, '1day', 'Lobby', NULL, NULL, 'anonymous', 4, 2);
INSERT INTO `audit_user_logs` VALUES (5, 1797834981358, 'g000002', NULL, '1day', 'Lobby', NULL, NULL, 'anonymous', 5, 2);
INSERT INTO `audit_user_logs` VALUES (6, 1797834981592, 'g000004', NULL, '1hour', 'Lobby', NULL, NULL, 'anonymous', 6, 2);
INSERT INTO `audit_user_logs` VALUES (7, 1797834981593, 'g000005', NULL, '1hour', 'Lobby', NULL, NULL, 'anonymous', 7, 2);
INSERT INTO `audit_user_logs` VALUES (8, 1797834981593, 'g000006', NULL, '1hour', 'Lobby', NULL, NULL, 'anonymous', 8, 2);
INSERT INTO `audit_user_logs` VALUES (9, 1797834981607, 'g000003', NULL, '1day', 'Lobby', 'Recepción', 'Huésped', 'anonymous', 9, 2);
INSERT INTO `audit_user_logs` VALUES (10, 1422698400000, 'imported', NULL, NULL, NULL, NULL, NULL, NULL, NULL, 2);
CREATE TABLE `printing_device_states` (
  `id` int(11) NOT NULL,
  `state` varchar(16) NOT NULL,
  `code` varchar(64) DEFAULT NULL,
  `message` text DEFAULT NULL,
  `since` bigint(20) NOT NULL,
  `checked` bigint(20) NOT NULL,
  PRIMARY KEY (`id`)
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_bin;
INSERT INTO `printing_device_states` VALUES (1, 'DOWN', 'paper-out', 'The printer \"Recepción\" reports paper out. Put in a new roll, then print again.', 1797834981663, 1797834981663);
CREATE TABLE `printing_facts` (
  `name` varchar(64) NOT NULL,
  `value` varchar(255) NOT NULL,
  PRIMARY KEY (`name`)
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_bin;
INSERT INTO `printing_facts` VALUES ('carrier', '2026-12-21T06:36:18.598243042Z');
INSERT INTO `printing_facts` VALUES ('secret-key', 'bec0666a175cfd4917e0c92355998bf9aa842fe82477f9ce68e069961edeee81');
CREATE TABLE `printing_jobs` (
  `id` int(10) unsigned NOT NULL AUTO_INCREMENT,
  `reference` varchar(100) NOT NULL,
  `created` bigint(20) NOT NULL,
  `state` varchar(16) NOT NULL,
  `problem` text DEFAULT NULL,
  `printer` int(11) NOT NULL,
  `printer_name` varchar(255) NOT NULL,
  `ticket_name` varchar(255) NOT NULL,
  `voucher` int(11) DEFAULT NULL,
  `actor` varchar(255) NOT NULL,
  `site` int(11) NOT NULL,
  `attempt` varchar(36) NOT NULL,
  `sending` bigint(20) DEFAULT NULL,
  `overdue` bigint(20) NOT NULL,
  PRIMARY KEY (`id`),
  UNIQUE KEY `printing_jobs_reference_unique` (`reference`),
  KEY `printing_jobs_created_index` (`created`),
  KEY `printing_jobs_state_index` (`state`),
  KEY `printing_jobs_printer_index` (`printer`),
  KEY `printing_jobs_voucher_index` (`voucher`),
  KEY `printing_jobs_site_index` (`site`)
) ENGINE=InnoDB AUTO_INCREMENT=3 DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_bin;
INSERT INTO `printing_jobs` VALUES (1, '99b1867e-1e40-43e6-9cf4-475b658e3405', 1797834980423, 'PRINTED', NULL, 1, 'Recepción', 'Huésped', 2, 'anonymous', 2, '299d7b43-14e6-476f-a983-2c9e7a45315f', 1797834980460, 1797834990529);
INSERT INTO `printing_jobs` VALUES (2, 'b6b91245-b38e-42f5-9ae0-0cb64cbc3756', 1797834981645, 'FAILED', '{\"details\":{\"printer\":\"Recepción\"},\"code\":\"paper-out\",\"message\":\"The printer \\\"Recepción\\\" reports paper out. Put in a new roll, then print again.\"}', 1, 'Recepción', 'Huésped', 9, 'anonymous', 2, '127556c5-efc0-47b9-8389-ab2f3ba6496b', NULL, 1797834991849);
CREATE TABLE `printing_leases` (
  `name` varchar(400) NOT NULL,
  `token` varchar(36) NOT NULL,
  `expires` bigint(20) NOT NULL,
  PRIMARY KEY (`name`)
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_bin;
CREATE TABLE `printing_migrations` (
  `id` int(10) unsigned NOT NULL AUTO_INCREMENT,
  `name` varchar(255) DEFAULT NULL,
  `executed_at` datetime DEFAULT current_timestamp(),
  PRIMARY KEY (`id`)
) ENGINE=InnoDB AUTO_INCREMENT=3 DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_general_ci;
INSERT INTO `printing_migrations` VALUES (1, '0001-runtime', '2026-12-21 06:36:18');
INSERT INTO `printing_migrations` VALUES (2, '0002-printing', '2026-12-21 06:36:18');
CREATE TABLE `printing_outbox` (
  `id` bigint(20) unsigned NOT NULL AUTO_INCREMENT,
  `event_id` varchar(64) NOT NULL,
  `type` varchar(64) NOT NULL,
  `body` mediumtext NOT NULL,
  `created` bigint(20) NOT NULL,
  `published` bigint(20) DEFAULT NULL,
  PRIMARY KEY (`id`),
  KEY `printing_outbox_published_index` (`published`)
) ENGINE=InnoDB AUTO_INCREMENT=4 DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_bin;
INSERT INTO `printing_outbox` VALUES (1, '87e38ca3-ab10-4b06-9d27-0d66ca523f24', 'print.printed', '{\"specversion\":\"1.0\",\"id\":\"87e38ca3-ab10-4b06-9d27-0d66ca523f24\",\"source\":\"/lobbypass/printing\",\"type\":\"print.printed\",\"time\":\"2026-12-21T06:36:20.474Z\",\"site\":2,\"actor\":\"anonymous\",\"address\":\"127.0.0.1\",\"requestid\":\"1a6f6e28-aa66-46b8-9a5a-e709aac44567\",\"data\":{\"job\":1,\"printer\":\"Recepción\",\"ticket\":\"Huésped\",\"voucher\":2}}', 1797834980474, 1797834980521);
INSERT INTO `printing_outbox` VALUES (2, '905c9d6b-d5a7-4716-89f0-af23ef58806c', 'device.down', '{\"specversion\":\"1.0\",\"id\":\"905c9d6b-d5a7-4716-89f0-af23ef58806c\",\"source\":\"/lobbypass/printing\",\"type\":\"device.down\",\"time\":\"2026-12-21T06:36:21.680Z\",\"site\":2,\"actor\":\"anonymous\",\"address\":\"127.0.0.1\",\"requestid\":\"4761bf66-3e81-4093-9ff0-a4ec60dafc13\",\"data\":{\"kind\":\"printer\",\"id\":1,\"name\":\"Recepción\",\"code\":\"paper-out\",\"message\":\"The printer \\\"Recepción\\\" reports paper out. Put in a new roll, then print again.\"}}', 1797834981680, 1797834981839);
INSERT INTO `printing_outbox` VALUES (3, 'e9d655b2-b317-476e-afd1-1a5e38461dde', 'print.failed', '{\"specversion\":\"1.0\",\"id\":\"e9d655b2-b317-476e-afd1-1a5e38461dde\",\"source\":\"/lobbypass/printing\",\"type\":\"print.failed\",\"time\":\"2026-12-21T06:36:21.843Z\",\"site\":2,\"actor\":\"anonymous\",\"address\":\"127.0.0.1\",\"requestid\":\"4761bf66-3e81-4093-9ff0-a4ec60dafc13\",\"data\":{\"job\":2,\"printer\":\"Recepción\",\"ticket\":\"Huésped\",\"voucher\":9,\"code\":\"paper-out\",\"message\":\"The printer \\\"Recepción\\\" reports paper out. Put in a new roll, then print again.\"}}', 1797834981843, 1797834981878);
CREATE TABLE `printing_requests` (
  `key_digest` varchar(64) NOT NULL,
  `fingerprint` varchar(64) NOT NULL,
  `reference` varchar(36) NOT NULL,
  `memo` text DEFAULT NULL,
  `created` bigint(20) NOT NULL,
  PRIMARY KEY (`key_digest`),
  KEY `printing_requests_created_index` (`created`)
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_bin;
CREATE TABLE `settings_accounts` (
  `id` int(10) unsigned NOT NULL AUTO_INCREMENT,
  `name` varchar(64) NOT NULL,
  `role` varchar(16) NOT NULL,
  `sites` text DEFAULT NULL,
  `first_site` int(11) DEFAULT NULL,
  `created` bigint(20) NOT NULL,
  `password_hash` varchar(255) NOT NULL,
  PRIMARY KEY (`id`),
  UNIQUE KEY `settings_accounts_name_unique` (`name`),
  KEY `settings_accounts_first_site_index` (`first_site`)
) ENGINE=InnoDB AUTO_INCREMENT=2 DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_bin;
INSERT INTO `settings_accounts` VALUES (1, 'desk', 'DESK', '[2]', 2, 1797834979835, 'scrypt$32768$8$1$eN2D5ajmPOWRfMFtRqu4uA$h4Q7tamFzjuEMvh6PpBa8CuIxJmQWu3tu2cyVrZS9J4');
CREATE TABLE `settings_api_keys` (
  `id` int(10) unsigned NOT NULL AUTO_INCREMENT,
  `name` varchar(64) NOT NULL,
  `role` varchar(16) NOT NULL,
  `sites` text DEFAULT NULL,
  `first_site` int(11) DEFAULT NULL,
  `created` bigint(20) NOT NULL,
  `key_hash` varchar(64) NOT NULL,
  PRIMARY KEY (`id`),
  UNIQUE KEY `settings_api_keys_name_unique` (`name`),
  UNIQUE KEY `settings_api_keys_key_hash_unique` (`key_hash`),
  KEY `settings_api_keys_first_site_index` (`first_site`)
) ENGINE=InnoDB AUTO_INCREMENT=2 DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_bin;
INSERT INTO `settings_api_keys` VALUES (1, 'pms', 'ADMIN', NULL, NULL, 1797834979877, 'd04077b4f4de09978ea60242eb90f4b16f86c19c7204505e41267e30135c3b9f');
CREATE TABLE `settings_device_states` (
  `id` int(11) NOT NULL,
  `state` varchar(16) NOT NULL,
  `code` varchar(64) DEFAULT NULL,
  `message` text DEFAULT NULL,
  `since` bigint(20) NOT NULL,
  `checked` bigint(20) NOT NULL,
  PRIMARY KEY (`id`)
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_bin;
CREATE TABLE `settings_facts` (
  `name` varchar(64) NOT NULL,
  `value` varchar(255) NOT NULL,
  PRIMARY KEY (`name`)
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_bin;
INSERT INTO `settings_facts` VALUES ('carrier', '2026-12-21T06:36:18.598243042Z');
INSERT INTO `settings_facts` VALUES ('edit-lock', '');
INSERT INTO `settings_facts` VALUES ('secret-key', 'bec0666a175cfd4917e0c92355998bf9aa842fe82477f9ce68e069961edeee81');
CREATE TABLE `settings_leases` (
  `name` varchar(400) NOT NULL,
  `token` varchar(36) NOT NULL,
  `expires` bigint(20) NOT NULL,
  PRIMARY KEY (`name`)
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_bin;
CREATE TABLE `settings_migrations` (
  `id` int(10) unsigned NOT NULL AUTO_INCREMENT,
  `name` varchar(255) DEFAULT NULL,
  `executed_at` datetime DEFAULT current_timestamp(),
  PRIMARY KEY (`id`)
) ENGINE=InnoDB AUTO_INCREMENT=3 DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_general_ci;
INSERT INTO `settings_migrations` VALUES (1, '0001-runtime', '2026-12-21 06:36:18');
INSERT INTO `settings_migrations` VALUES (2, '0002-settings', '2026-12-21 06:36:19');
CREATE TABLE `settings_outbox` (
  `id` bigint(20) unsigned NOT NULL AUTO_INCREMENT,
  `event_id` varchar(64) NOT NULL,
  `type` varchar(64) NOT NULL,
  `body` mediumtext NOT NULL,
  `created` bigint(20) NOT NULL,
  `published` bigint(20) DEFAULT NULL,
  PRIMARY KEY (`id`),
  KEY `settings_outbox_published_index` (`published`)
) ENGINE=InnoDB AUTO_INCREMENT=8 DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_bin;
INSERT INTO `settings_outbox` VALUES (1, 'd4b7ef01-a3b0-4747-be05-d2f31dc88e52', 'site.created', '{\"specversion\":\"1.0\",\"id\":\"d4b7ef01-a3b0-4747-be05-d2f31dc88e52\",\"source\":\"/lobbypass/settings\",\"type\":\"site.created\",\"time\":\"2026-12-21T06:36:19.243Z\",\"site\":2,\"actor\":\"anonymous\",\"address\":\"127.0.0.1\",\"requestid\":\"238f9735-37a5-47f7-b6de-9e31c69b1052\",\"data\":{\"id\":2,\"name\":\"Hostal Ñandú\",\"fields\":[\"name\",\"timeZone\",\"language\"]}}', 1797834979243, 1797834979273);
INSERT INTO `settings_outbox` VALUES (2, '99ed07d4-2a42-4e1d-a214-810cfb19db65', 'ticket.created', '{\"specversion\":\"1.0\",\"id\":\"99ed07d4-2a42-4e1d-a214-810cfb19db65\",\"source\":\"/lobbypass/settings\",\"type\":\"ticket.created\",\"time\":\"2026-12-21T06:36:19.404Z\",\"site\":null,\"actor\":\"anonymous\",\"address\":\"127.0.0.1\",\"requestid\":\"153ee159-a36f-4cb0-b7c0-c69962110247\",\"data\":{\"id\":1,\"name\":\"Huésped\",\"fields\":[\"name\",\"content\",\"logo\",\"site\"]}}', 1797834979404, 1797834979449);
INSERT INTO `settings_outbox` VALUES (3, '17d7f4bf-4b0d-4ac1-9721-fcda93459856', 'router.created', '{\"specversion\":\"1.0\",\"id\":\"17d7f4bf-4b0d-4ac1-9721-fcda93459856\",\"source\":\"/lobbypass/settings\",\"type\":\"router.created\",\"time\":\"2026-12-21T06:36:19.475Z\",\"site\":2,\"actor\":\"anonymous\",\"address\":\"127.0.0.1\",\"requestid\":\"90f69b57-048e-4a92-846d-c0be0931e834\",\"data\":{\"id\":1,\"name\":\"Lobby\",\"fields\":[\"name\",\"address\",\"port\",\"tls\",\"tlsFingerprint\",\"apiUser\",\"customer\",\"prefix\",\"usernameLength\",\"passwordLength\",\"alphabet\",\"sequential\",\"fixedPassword\",\"usernames\",\"backend\",\"validity\",\"ssid\",\"loginUrl\",\"site\",\"default\",\"apiPassword\",\"nextNumber\",\"profiles\"]}}', 1797834979475, 1797834979534);
INSERT INTO `settings_outbox` VALUES (4, '872d80e7-133c-4b12-8481-b72203bfb7de', 'router.created', '{\"specversion\":\"1.0\",\"id\":\"872d80e7-133c-4b12-8481-b72203bfb7de\",\"source\":\"/lobbypass/settings\",\"type\":\"router.created\",\"time\":\"2026-12-21T06:36:19.552Z\",\"site\":2,\"actor\":\"anonymous\",\"address\":\"127.0.0.1\",\"requestid\":\"9c8d0394-1e4f-434e-ac99-9ffa3b6ed2f2\",\"data\":{\"id\":2,\"name\":\"Café\",\"fields\":[\"name\",\"address\",\"port\",\"tls\",\"tlsFingerprint\",\"apiUser\",\"customer\",\"prefix\",\"usernameLength\",\"passwordLength\",\"alphabet\",\"sequential\",\"fixedPassword\",\"usernames\",\"backend\",\"validity\",\"ssid\",\"loginUrl\",\"site\",\"default\",\"apiPassword\",\"nextNumber\",\"profiles\"]}}', 1797834979552, 1797834979586);
INSERT INTO `settings_outbox` VALUES (5, 'fa8643c9-ec18-41f5-a4dc-c283d5395937', 'printer.created', '{\"specversion\":\"1.0\",\"id\":\"fa8643c9-ec18-41f5-a4dc-c283d5395937\",\"source\":\"/lobbypass/settings\",\"type\":\"printer.created\",\"time\":\"2026-12-21T06:36:19.612Z\",\"site\":2,\"actor\":\"anonymous\",\"address\":\"127.0.0.1\",\"requestid\":\"a735dea2-0504-43ac-88aa-574f224003d8\",\"data\":{\"id\":1,\"name\":\"Recepción\",\"fields\":[\"name\",\"type\",\"address\",\"port\",\"ticket\",\"columns\",\"codePage\",\"codeTable\",\"site\",\"default\"]}}', 1797834979612, 1797834979643);
INSERT INTO `settings_outbox` VALUES (6, '9c7c845c-1ef6-4546-872d-1d5c991e5724', 'account.created', '{\"specversion\":\"1.0\",\"id\":\"9c7c845c-1ef6-4546-872d-1d5c991e5724\",\"source\":\"/lobbypass/settings\",\"type\":\"account.created\",\"time\":\"2026-12-21T06:36:19.843Z\",\"site\":2,\"actor\":\"anonymous\",\"address\":\"127.0.0.1\",\"requestid\":\"96b476a1-417b-4561-9b9b-441e2b7ed4d7\",\"data\":{\"id\":1,\"name\":\"desk\",\"fields\":[\"name\",\"role\",\"sites\",\"password\"]}}', 1797834979843, 1797834979873);
INSERT INTO `settings_outbox` VALUES (7, '3045c594-a075-443e-92fd-4746fd47ed11', 'apiKey.created', '{\"specversion\":\"1.0\",\"id\":\"3045c594-a075-443e-92fd-4746fd47ed11\",\"source\":\"/lobbypass/settings\",\"type\":\"apiKey.created\",\"time\":\"2026-12-21T06:36:19.892Z\",\"site\":null,\"actor\":\"anonymous\",\"address\":\"127.0.0.1\",\"requestid\":\"0c764633-832f-4df3-bd65-8a91541a2b57\",\"data\":{\"id\":1,\"name\":\"pms\",\"fields\":[\"name\",\"role\",\"sites\",\"key\"]}}', 1797834979892, 1797834979938);
CREATE TABLE `settings_printers` (
  `id` int(10) unsigned NOT NULL AUTO_INCREMENT,
  `name` varchar(100) NOT NULL,
  `type` varchar(16) NOT NULL,
  `address` varchar(253) NOT NULL,
  `port` int(11) NOT NULL,
  `ticket` int(11) DEFAULT NULL,
  `columns` int(11) NOT NULL,
  `code_page` int(11) NOT NULL,
  `code_table` int(11) DEFAULT NULL,
  `site` int(11) NOT NULL,
  `default` tinyint(1) NOT NULL,
  `revision` int(11) NOT NULL,
  PRIMARY KEY (`id`),
  UNIQUE KEY `settings_printers_site_name_unique` (`site`,`name`),
  KEY `settings_printers_ticket_index` (`ticket`),
  KEY `settings_printers_default_index` (`default`)
) ENGINE=InnoDB AUTO_INCREMENT=2 DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_bin;
INSERT INTO `settings_printers` VALUES (1, 'Recepción', 'NETWORK', '127.0.0.1', 42229, 1, 32, 858, NULL, 2, 0, 1);
CREATE TABLE `settings_requests` (
  `key_digest` varchar(64) NOT NULL,
  `fingerprint` varchar(64) NOT NULL,
  `reference` varchar(36) NOT NULL,
  `memo` text DEFAULT NULL,
  `created` bigint(20) NOT NULL,
  PRIMARY KEY (`key_digest`),
  KEY `settings_requests_created_index` (`created`)
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_bin;
CREATE TABLE `settings_routers` (
  `id` int(10) unsigned NOT NULL AUTO_INCREMENT,
  `name` varchar(100) NOT NULL,
  `address` varchar(253) NOT NULL,
  `port` int(11) NOT NULL,
  `tls` tinyint(1) NOT NULL,
  `tls_fingerprint` varchar(95) DEFAULT NULL,
  `api_user` varchar(100) NOT NULL,
  `sealed_password` text NOT NULL,
  `customer` varchar(100) NOT NULL,
  `prefix` varchar(32) NOT NULL,
  `username_length` int(11) NOT NULL,
  `password_length` int(11) NOT NULL,
  `alphabet` varchar(200) NOT NULL,
  `sequential` tinyint(1) NOT NULL,
  `next_number` bigint(20) NOT NULL,
  `fixed_password` tinyint(1) NOT NULL,
  `usernames` mediumtext NOT NULL,
  `profiles` mediumtext NOT NULL,
  `backend` varchar(16) NOT NULL,
  `validity` mediumtext NOT NULL,
  `ssid` varchar(32) DEFAULT NULL,
  `login_url` varchar(500) DEFAULT NULL,
  `site` int(11) NOT NULL,
  `default` tinyint(1) NOT NULL,
  `revision` int(11) NOT NULL,
  PRIMARY KEY (`id`),
  UNIQUE KEY `settings_routers_site_name_unique` (`site`,`name`),
  KEY `settings_routers_default_index` (`default`)
) ENGINE=InnoDB AUTO_INCREMENT=3 DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_bin;
INSERT INTO `settings_routers` VALUES (1, 'Lobby', '127.0.0.1', 46517, 0, NULL, 'admin', 'v1.Wss0_uWbSBWQG7r-deLfwj-kNj_UExXRsHa15o5lDG2UhsiuyIyWcOY', 'admin', 'g', 6, 6, 'abcdefghjkmnpqrstuvwxyz23456789', 1, 7, 0, '[\"Room03\"]', '[\"1hour\",\"1day\"]', 'USER_MANAGER', '{}', 'Wi-Fi', NULL, 2, 1, 1);
INSERT INTO `settings_routers` VALUES (2, 'Café', '127.0.0.1', 46517, 0, NULL, 'admin', 'v1.tcW-rd6c0ZbNjCWymWnBdfbLef_y99JLVyWBZw7UOK2uv3zuFTncCok', 'admin', '', 6, 6, 'abcdefghjkmnpqrstuvwxyz23456789', 0, 1, 1, '[]', '[\"default\",\"1hour\",\"1day\"]', 'HOTSPOT', '{\"1day\":\"1d\"}', NULL, NULL, 2, 0, 1);
CREATE TABLE `settings_sessions` (
  `id` bigint(20) unsigned NOT NULL AUTO_INCREMENT,
  `token_hash` varchar(64) NOT NULL,
  `account` int(11) DEFAULT NULL,
  `stamp_hash` varchar(64) NOT NULL,
  `expires` bigint(20) NOT NULL,
  PRIMARY KEY (`id`),
  UNIQUE KEY `settings_sessions_token_hash_unique` (`token_hash`),
  KEY `settings_sessions_account_index` (`account`),
  KEY `settings_sessions_expires_index` (`expires`)
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_bin;
CREATE TABLE `settings_sites` (
  `id` int(10) unsigned NOT NULL AUTO_INCREMENT,
  `name` varchar(100) NOT NULL,
  `time_zone` varchar(64) NOT NULL,
  `language` varchar(8) NOT NULL,
  PRIMARY KEY (`id`),
  UNIQUE KEY `settings_sites_name_unique` (`name`)
) ENGINE=InnoDB AUTO_INCREMENT=3 DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_bin;
INSERT INTO `settings_sites` VALUES (1, 'Hotel', 'UTC', 'en');
INSERT INTO `settings_sites` VALUES (2, 'Hostal Ñandú', 'Europe/Madrid', 'es');
CREATE TABLE `settings_tallies` (
  `subject` varchar(64) NOT NULL,
  `count` int(11) NOT NULL,
  `expires` bigint(20) NOT NULL,
  PRIMARY KEY (`subject`),
  KEY `settings_tallies_expires_index` (`expires`)
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_bin;
CREATE TABLE `settings_tickets` (
  `id` int(10) unsigned NOT NULL AUTO_INCREMENT,
  `name` varchar(100) NOT NULL,
  `site` int(11) DEFAULT NULL,
  `content` text NOT NULL,
  `logo` mediumtext DEFAULT NULL,
  PRIMARY KEY (`id`),
  UNIQUE KEY `settings_tickets_site_name_unique` (`site`,`name`)
) ENGINE=InnoDB AUTO_INCREMENT=2 DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_bin;
INSERT INTO `settings_tickets` VALUES (1, 'Huésped', NULL, '[C][IMAGE]\n${user} ${pass} 5 €\n[CUT]', 'data:image/png;base64,iVBORw0KGgoAAAANSUhEUgAAAAgAAAAICAYAAADED76LAAAADElEQVR4AWMYBWAAAAEIAAGGQtUVAAAAAElFTkSuQmCC');
CREATE TABLE `usermanager_batches` (
  `id` int(10) unsigned NOT NULL AUTO_INCREMENT,
  `created` bigint(20) NOT NULL,
  `site` int(11) NOT NULL,
  `router` int(11) NOT NULL,
  `router_name` varchar(255) NOT NULL,
  `reference` varchar(36) NOT NULL,
  `caller` text NOT NULL,
  `request_id` varchar(255) NOT NULL,
  `state` varchar(16) NOT NULL,
  `count` int(11) NOT NULL,
  `issued` int(11) NOT NULL,
  `problem` text DEFAULT NULL,
  `profile` varchar(255) NOT NULL,
  `valid_until` bigint(20) DEFAULT NULL,
  `devices` int(11) DEFAULT NULL,
  `note` varchar(255) DEFAULT NULL,
  `due` bigint(20) DEFAULT NULL,
  `progressed` bigint(20) NOT NULL,
  `print_state` varchar(16) DEFAULT NULL,
  `print_run` varchar(36) DEFAULT NULL,
  `printer` int(11) DEFAULT NULL,
  `printer_name` varchar(255) DEFAULT NULL,
  `ticket` int(11) DEFAULT NULL,
  `ticket_name` varchar(255) DEFAULT NULL,
  `printed` int(11) NOT NULL,
  `print_problem` text DEFAULT NULL,
  PRIMARY KEY (`id`),
  UNIQUE KEY `usermanager_batches_reference_unique` (`reference`),
  KEY `usermanager_batches_site_index` (`site`),
  KEY `usermanager_batches_due_index` (`due`)
) ENGINE=InnoDB AUTO_INCREMENT=2 DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_bin;
INSERT INTO `usermanager_batches` VALUES (1, 1797834981414, 2, 1, 'Lobby', 'd334c1f7-df8d-449a-aa1c-790048ccabbd', '{\"id\":\"network:127.0.0.1\",\"actor\":\"anonymous\",\"role\":\"ADMIN\",\"sites\":null,\"address\":\"127.0.0.1\"}', 'a96a541a-e173-4e75-85a9-7ec7a7aac59d', 'DONE', 3, 3, NULL, '1hour', NULL, NULL, NULL, NULL, 1797834981585, NULL, NULL, NULL, NULL, NULL, NULL, 0, NULL);
CREATE TABLE `usermanager_device_states` (
  `id` int(11) NOT NULL,
  `state` varchar(16) NOT NULL,
  `code` varchar(64) DEFAULT NULL,
  `message` text DEFAULT NULL,
  `since` bigint(20) NOT NULL,
  `checked` bigint(20) NOT NULL,
  PRIMARY KEY (`id`)
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_bin;
INSERT INTO `usermanager_device_states` VALUES (1, 'UP', NULL, NULL, 1797834979976, 1797834979976);
INSERT INTO `usermanager_device_states` VALUES (2, 'UP', NULL, NULL, 1797834980646, 1797834980646);
CREATE TABLE `usermanager_facts` (
  `name` varchar(64) NOT NULL,
  `value` varchar(255) NOT NULL,
  PRIMARY KEY (`name`)
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_bin;
INSERT INTO `usermanager_facts` VALUES ('carrier', '2026-12-21T06:36:18.598243042Z');
INSERT INTO `usermanager_facts` VALUES ('secret-key', 'bec0666a175cfd4917e0c92355998bf9aa842fe82477f9ce68e069961edeee81');
CREATE TABLE `usermanager_intents` (
  `marker` varchar(32) NOT NULL,
  `router` int(11) NOT NULL,
  `backend` varchar(16) NOT NULL,
  `username` varchar(128) NOT NULL,
  `owner` varchar(36) DEFAULT NULL,
  `password_digest` varchar(64) DEFAULT NULL,
  `evicting` varchar(32) DEFAULT NULL,
  `due` bigint(20) NOT NULL,
  PRIMARY KEY (`marker`)
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_bin;
CREATE TABLE `usermanager_leases` (
  `name` varchar(400) NOT NULL,
  `token` varchar(36) NOT NULL,
  `expires` bigint(20) NOT NULL,
  PRIMARY KEY (`name`)
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_bin;
CREATE TABLE `usermanager_migrations` (
  `id` int(10) unsigned NOT NULL AUTO_INCREMENT,
  `name` varchar(255) DEFAULT NULL,
  `executed_at` datetime DEFAULT current_timestamp(),
  PRIMARY KEY (`id`)
) ENGINE=InnoDB AUTO_INCREMENT=3 DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_general_ci;
INSERT INTO `usermanager_migrations` VALUES (1, '0001-runtime', '2026-12-21 06:36:18');
INSERT INTO `usermanager_migrations` VALUES (2, '0002-usermanager', '2026-12-21 06:36:18');
CREATE TABLE `usermanager_outbox` (
  `id` bigint(20) unsigned NOT NULL AUTO_INCREMENT,
  `event_id` varchar(64) NOT NULL,
  `type` varchar(64) NOT NULL,
  `body` mediumtext NOT NULL,
  `created` bigint(20) NOT NULL,
  `published` bigint(20) DEFAULT NULL,
  PRIMARY KEY (`id`),
  KEY `usermanager_outbox_published_index` (`published`)
) ENGINE=InnoDB AUTO_INCREMENT=15 DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_bin;
INSERT INTO `usermanager_outbox` VALUES (1, '344c7857-e298-4e51-838d-754c72760af8', 'voucher.issued', '{\"specversion\":\"1.0\",\"id\":\"344c7857-e298-4e51-838d-754c72760af8\",\"source\":\"/lobbypass/usermanager\",\"type\":\"voucher.issued\",\"time\":\"2026-12-21T06:36:20.082Z\",\"site\":2,\"actor\":\"anonymous\",\"address\":\"127.0.0.1\",\"requestid\":\"6a970114-f47d-4535-9ab6-e0133c680301\",\"data\":{\"voucher\":1,\"username\":\"Room03\",\"router\":\"Lobby\",\"profile\":\"1day\",\"printer\":null,\"ticket\":null,\"validUntil\":null,\"batch\":null}}', 1797834980082, 1797834980133);
INSERT INTO `usermanager_outbox` VALUES (2, '37c6ba5c-c0f3-404c-8fd9-d2c8af921548', 'voucher.replaced', '{\"specversion\":\"1.0\",\"id\":\"37c6ba5c-c0f3-404c-8fd9-d2c8af921548\",\"source\":\"/lobbypass/usermanager\",\"type\":\"voucher.replaced\",\"time\":\"2026-12-21T06:36:20.229Z\",\"site\":2,\"actor\":\"anonymous\",\"address\":\"127.0.0.1\",\"requestid\":\"1a6f6e28-aa66-46b8-9a5a-e709aac44567\",\"data\":{\"voucher\":1,\"username\":\"Room03\",\"router\":\"Lobby\"}}', 1797834980229, 1797834980283);
INSERT INTO `usermanager_outbox` VALUES (3, 'c519b583-0dfc-40de-86cb-70e6d5c76eba', 'voucher.issued', '{\"specversion\":\"1.0\",\"id\":\"c519b583-0dfc-40de-86cb-70e6d5c76eba\",\"source\":\"/lobbypass/usermanager\",\"type\":\"voucher.issued\",\"time\":\"2026-12-21T06:36:20.230Z\",\"site\":2,\"actor\":\"anonymous\",\"address\":\"127.0.0.1\",\"requestid\":\"1a6f6e28-aa66-46b8-9a5a-e709aac44567\",\"data\":{\"voucher\":2,\"username\":\"Room03\",\"router\":\"Lobby\",\"profile\":\"1day\",\"printer\":\"Recepción\",\"ticket\":\"Huésped\",\"validUntil\":null,\"batch\":null}}', 1797834980230, 1797834980283);
INSERT INTO `usermanager_outbox` VALUES (4, '19999012-a233-471d-bded-9ad3a8a92cbe', 'voucher.issued', '{\"specversion\":\"1.0\",\"id\":\"19999012-a233-471d-bded-9ad3a8a92cbe\",\"source\":\"/lobbypass/usermanager\",\"type\":\"voucher.issued\",\"time\":\"2026-12-21T06:36:20.643Z\",\"site\":2,\"actor\":\"anonymous\",\"address\":\"127.0.0.1\",\"requestid\":\"e63e365d-103b-4bab-87b2-dbf2354773cf\",\"data\":{\"voucher\":3,\"username\":\"***\",\"router\":\"Café\",\"profile\":\"1day\",\"printer\":null,\"ticket\":null,\"validUntil\":null,\"batch\":null,\"sealedUsername\":\"v1.sqZGbaTY65BdSf7TMsNSf-6AlZBYajsFEmZhCqgv03ZTaA\"}}', 1797834980643, 1797834980678);
INSERT INTO `usermanager_outbox` VALUES (5, 'adc547f6-78ae-47ef-8060-5df38fcefffe', 'voucher.issued', '{\"specversion\":\"1.0\",\"id\":\"adc547f6-78ae-47ef-8060-5df38fcefffe\",\"source\":\"/lobbypass/usermanager\",\"type\":\"voucher.issued\",\"time\":\"2026-12-21T06:36:20.853Z\",\"site\":2,\"actor\":\"anonymous\",\"address\":\"127.0.0.1\",\"requestid\":\"1ff51a6b-41f9-46f2-ae6a-48b77644569b\",\"data\":{\"voucher\":4,\"username\":\"g000001\",\"router\":\"Lobby\",\"profile\":\"1day\",\"printer\":null,\"ticket\":null,\"validUntil\":null,\"batch\":null}}', 1797834980853, 1797834980901);
INSERT INTO `usermanager_outbox` VALUES (6, 'a986b9ed-17de-4b46-86aa-76ae9246f418', 'voucher.revoked', '{\"specversion\":\"1.0\",\"id\":\"a986b9ed-17de-4b46-86aa-76ae9246f418\",\"source\":\"/lobbypass/usermanager\",\"type\":\"voucher.revoked\",\"time\":\"2026-12-21T06:36:21.035Z\",\"site\":2,\"actor\":\"anonymous\",\"address\":\"127.0.0.1\",\"requestid\":\"abea67a9-cc56-4419-b993-f5f6823c6996\",\"data\":{\"voucher\":4,\"username\":\"g000001\",\"router\":\"Lobby\",\"stillOnline\":false}}', 1797834981035, 1797834981089);
INSERT INTO `usermanager_outbox` VALUES (7, '4d075fb8-c544-4a7f-a64d-84c353d4cb55', 'voucher.issued', '{\"specversion\":\"1.0\",\"id\":\"4d075fb8-c544-4a7f-a64d-84c353d4cb55\",\"source\":\"/lobbypass/usermanager\",\"type\":\"voucher.issued\",\"time\":\"2026-12-21T06:36:21.358Z\",\"site\":2,\"actor\":\"anonymous\",\"address\":\"127.0.0.1\",\"requestid\":\"7268bd77-669d-45e0-a974-2af7bcb3fbaa\",\"data\":{\"voucher\":5,\"username\":\"g000002\",\"router\":\"Lobby\",\"profile\":\"1day\",\"printer\":null,\"ticket\":null,\"validUntil\":\"2026-12-21T06:36:22.599Z\",\"batch\":null}}', 1797834981358, 1797834981388);
INSERT INTO `usermanager_outbox` VALUES (8, '0d274045-38d2-4a12-9cab-b2123bb5b290', 'batch.started', '{\"specversion\":\"1.0\",\"id\":\"0d274045-38d2-4a12-9cab-b2123bb5b290\",\"source\":\"/lobbypass/usermanager\",\"type\":\"batch.started\",\"time\":\"2026-12-21T06:36:21.424Z\",\"site\":2,\"actor\":\"anonymous\",\"address\":\"127.0.0.1\",\"requestid\":\"a96a541a-e173-4e75-85a9-7ec7a7aac59d\",\"data\":{\"batch\":1,\"router\":\"Lobby\",\"profile\":\"1hour\",\"count\":3}}', 1797834981424, 1797834981477);
INSERT INTO `usermanager_outbox` VALUES (9, '336b63d9-fb55-4dd9-9ef4-12883d7d58bf', 'voucher.issued', '{\"specversion\":\"1.0\",\"id\":\"336b63d9-fb55-4dd9-9ef4-12883d7d58bf\",\"source\":\"/lobbypass/usermanager\",\"type\":\"voucher.issued\",\"time\":\"2026-12-21T06:36:21.592Z\",\"site\":2,\"actor\":\"anonymous\",\"address\":\"127.0.0.1\",\"requestid\":\"a96a541a-e173-4e75-85a9-7ec7a7aac59d\",\"data\":{\"voucher\":6,\"username\":\"g000004\",\"router\":\"Lobby\",\"profile\":\"1hour\",\"printer\":null,\"ticket\":null,\"validUntil\":null,\"batch\":1}}', 1797834981592, 1797834981675);
INSERT INTO `usermanager_outbox` VALUES (10, '6ab416d9-ada8-4be4-849b-65c6b0674834', 'voucher.issued', '{\"specversion\":\"1.0\",\"id\":\"6ab416d9-ada8-4be4-849b-65c6b0674834\",\"source\":\"/lobbypass/usermanager\",\"type\":\"voucher.issued\",\"time\":\"2026-12-21T06:36:21.593Z\",\"site\":2,\"actor\":\"anonymous\",\"address\":\"127.0.0.1\",\"requestid\":\"a96a541a-e173-4e75-85a9-7ec7a7aac59d\",\"data\":{\"voucher\":7,\"username\":\"g000005\",\"router\":\"Lobby\",\"profile\":\"1hour\",\"printer\":null,\"ticket\":null,\"validUntil\":null,\"batch\":1}}', 1797834981593, 1797834981675);
INSERT INTO `usermanager_outbox` VALUES (11, 'f311b3ed-21b7-44c1-bd2d-90fe73702229', 'voucher.issued', '{\"specversion\":\"1.0\",\"id\":\"f311b3ed-21b7-44c1-bd2d-90fe73702229\",\"source\":\"/lobbypass/usermanager\",\"type\":\"voucher.issued\",\"time\":\"2026-12-21T06:36:21.593Z\",\"site\":2,\"actor\":\"anonymous\",\"address\":\"127.0.0.1\",\"requestid\":\"a96a541a-e173-4e75-85a9-7ec7a7aac59d\",\"data\":{\"voucher\":8,\"username\":\"g000006\",\"router\":\"Lobby\",\"profile\":\"1hour\",\"printer\":null,\"ticket\":null,\"validUntil\":null,\"batch\":1}}', 1797834981593, 1797834981675);
INSERT INTO `usermanager_outbox` VALUES (12, 'c8d20591-24a4-4cfc-8961-46c80448b03a', 'voucher.issued', '{\"specversion\":\"1.0\",\"id\":\"c8d20591-24a4-4cfc-8961-46c80448b03a\",\"source\":\"/lobbypass/usermanager\",\"type\":\"voucher.issued\",\"time\":\"2026-12-21T06:36:21.607Z\",\"site\":2,\"actor\":\"anonymous\",\"address\":\"127.0.0.1\",\"requestid\":\"4761bf66-3e81-4093-9ff0-a4ec60dafc13\",\"data\":{\"voucher\":9,\"username\":\"g000003\",\"router\":\"Lobby\",\"profile\":\"1day\",\"printer\":\"Recepción\",\"ticket\":\"Huésped\",\"validUntil\":null,\"batch\":null}}', 1797834981607, 1797834981675);
INSERT INTO `usermanager_outbox` VALUES (13, '4a4cb7d2-a661-41ff-92ad-b0fd4654b5c2', 'batch.finished', '{\"specversion\":\"1.0\",\"id\":\"4a4cb7d2-a661-41ff-92ad-b0fd4654b5c2\",\"source\":\"/lobbypass/usermanager\",\"type\":\"batch.finished\",\"time\":\"2026-12-21T06:36:21.653Z\",\"site\":2,\"actor\":\"anonymous\",\"address\":\"127.0.0.1\",\"requestid\":\"a96a541a-e173-4e75-85a9-7ec7a7aac59d\",\"data\":{\"batch\":1,\"router\":\"Lobby\",\"profile\":\"1hour\",\"count\":3}}', 1797834981653, 1797834981751);
INSERT INTO `usermanager_outbox` VALUES (14, '7cb1b875-e8c9-4bc7-a387-d010bfc036c2', 'voucher.expired', '{\"specversion\":\"1.0\",\"id\":\"7cb1b875-e8c9-4bc7-a387-d010bfc036c2\",\"source\":\"/lobbypass/usermanager\",\"type\":\"voucher.expired\",\"time\":\"2026-12-21T06:36:23.268Z\",\"site\":2,\"actor\":\"system\",\"address\":null,\"requestid\":\"8839f328-0849-446f-b559-b86d60d9d21e\",\"data\":{\"voucher\":5,\"username\":\"g000002\",\"router\":\"Lobby\",\"stillOnline\":false}}', 1797834983268, 1797834983416);
CREATE TABLE `usermanager_requests` (
  `key_digest` varchar(64) NOT NULL,
  `fingerprint` varchar(64) NOT NULL,
  `reference` varchar(36) NOT NULL,
  `memo` text DEFAULT NULL,
  `created` bigint(20) NOT NULL,
  PRIMARY KEY (`key_digest`),
  KEY `usermanager_requests_created_index` (`created`)
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_bin;
CREATE TABLE `usermanager_vouchers` (
  `id` int(10) unsigned NOT NULL AUTO_INCREMENT,
  `created` bigint(20) NOT NULL,
  `site` int(11) NOT NULL,
  `router` int(11) NOT NULL,
  `router_name` varchar(255) NOT NULL,
  `backend` varchar(16) NOT NULL,
  `username` varchar(128) NOT NULL,
  `marker` varchar(32) NOT NULL,
  `router_user_id` varchar(32) NOT NULL,
  `sealed_password` text NOT NULL,
  `username_is_password` tinyint(1) NOT NULL,
  `state` varchar(16) NOT NULL,
  `ending` varchar(16) DEFAULT NULL,
  `ending_actor` varchar(255) DEFAULT NULL,
  `still_online` tinyint(1) NOT NULL,
  `due` bigint(20) DEFAULT NULL,
  `profile` varchar(255) NOT NULL,
  `profile_label` text NOT NULL,
  `validity_seconds` bigint(20) DEFAULT NULL,
  `valid_until` bigint(20) DEFAULT NULL,
  `devices` int(11) DEFAULT NULL,
  `note` varchar(255) DEFAULT NULL,
  `search` text NOT NULL,
  `batch` int(11) DEFAULT NULL,
  `reference` varchar(36) DEFAULT NULL,
  `actor` varchar(255) NOT NULL,
  PRIMARY KEY (`id`),
  UNIQUE KEY `usermanager_vouchers_reference_unique` (`reference`),
  KEY `usermanager_vouchers_site_index` (`site`),
  KEY `usermanager_vouchers_due_index` (`due`),
  KEY `usermanager_vouchers_batch_index` (`batch`),
  KEY `usermanager_vouchers_username_router_state_index` (`username`,`router`,`state`)
) ENGINE=InnoDB AUTO_INCREMENT=10 DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_bin;
INSERT INTO `usermanager_vouchers` VALUES (1, 1797834980071, 2, 1, 'Lobby', 'USER_MANAGER', 'Room03', 'a64b9d23925ee83dff8e', '*1', 'v1.0vo-GpsZfhXtBYcqUINK8uFbFUFWxzHD-F1XnGEegzkqUQ', 0, 'REPLACED', NULL, NULL, 0, NULL, '1day', '1day', 86400, NULL, NULL, NULL, 'room03\n', NULL, 'ebcb27ed-df65-48a8-90fb-586824317b8c', 'anonymous');
INSERT INTO `usermanager_vouchers` VALUES (2, 1797834980213, 2, 1, 'Lobby', 'USER_MANAGER', 'Room03', '664606cf3c13b34f3938', '*2', 'v1.uj0zB_s0V5yiO5IN96W6eka7gJmdV2l_YJKliSNPY9AYrw', 0, 'ACTIVE', NULL, NULL, 0, NULL, '1day', '1day', 86400, NULL, 3, 'Señora Núñez 🙂', 'room03\nsenora nunez 🙂', NULL, '99b1867e-1e40-43e6-9cf4-475b658e3405', 'anonymous');
INSERT INTO `usermanager_vouchers` VALUES (3, 1797834980635, 2, 2, 'Café', 'HOTSPOT', 'df6z7d', '09a603faba86b4fd0125', '*1', 'v1.sqZGbaTY65BdSf7TMsNSf-6AlZBYajsFEmZhCqgv03ZTaA', 1, 'ACTIVE', NULL, NULL, 0, NULL, '1day', '1day', 86400, NULL, NULL, NULL, 'df6z7d\n', NULL, 'da47ee6f-ce44-4125-938a-16103b24a5ab', 'anonymous');
INSERT INTO `usermanager_vouchers` VALUES (4, 1797834980838, 2, 1, 'Lobby', 'USER_MANAGER', 'g000001', 'e6c9b0985018a279959d', '*3', 'v1.DavEszCfTFJVRzoXZ1dJ3m1-Jkl7hpZ6r60fXnbn1CyFSA', 0, 'REVOKED', NULL, NULL, 0, NULL, '1day', '1day', 86400, NULL, NULL, NULL, 'g000001\n', NULL, '78ae8adb-5322-4f86-ac85-7763538ba924', 'anonymous');
INSERT INTO `usermanager_vouchers` VALUES (5, 1797834981353, 2, 1, 'Lobby', 'USER_MANAGER', 'g000002', 'bc40ccb2f00e996ebbe5', '*4', 'v1.HoZ0pRondcKi5E_xcSoUnXcVH65SNoOcgBFOVNhhh4OFtQ', 0, 'EXPIRED', NULL, NULL, 0, NULL, '1day', '1day', 86400, 1797834982599, NULL, NULL, 'g000002\n', NULL, 'cd220ad2-5447-41db-8c35-775efd575f3c', 'anonymous');
INSERT INTO `usermanager_vouchers` VALUES (6, 1797834981578, 2, 1, 'Lobby', 'USER_MANAGER', 'g000004', '0d185796be03f97af016', '*6', 'v1.NKybEmUij6FFHFpw4ajnGse-sJRQq8NbURo-c5hVAzL9Vw', 0, 'ACTIVE', NULL, NULL, 0, NULL, '1hour', '1hour', 3600, NULL, NULL, NULL, 'g000004\n', 1, NULL, 'anonymous');
INSERT INTO `usermanager_vouchers` VALUES (7, 1797834981578, 2, 1, 'Lobby', 'USER_MANAGER', 'g000005', '4237cfe9fda634489b1a', '*7', 'v1.MCU4_RWxPOy5uE_gmF9GPJ49ouZSYIIPhgy4eEQV-9Nc0g', 0, 'ACTIVE', NULL, NULL, 0, NULL, '1hour', '1hour', 3600, NULL, NULL, NULL, 'g000005\n', 1, NULL, 'anonymous');
INSERT INTO `usermanager_vouchers` VALUES (8, 1797834981578, 2, 1, 'Lobby', 'USER_MANAGER', 'g000006', '05d09b78575c59f7c5e8', '*8', 'v1.gZHh1WRX8dwCCOfp8DUDSNIT0e_3MwO0fl4hPUkBlqZeKg', 0, 'ACTIVE', NULL, NULL, 0, NULL, '1hour', '1hour', 3600, NULL, NULL, NULL, 'g000006\n', 1, NULL, 'anonymous');
INSERT INTO `usermanager_vouchers` VALUES (9, 1797834981582, 2, 1, 'Lobby', 'USER_MANAGER', 'g000003', 'e130e6ceb539c0849188', '*5', 'v1.IoluA8kqXB3ty8EASwwRALHOgZPpR32CpDfKav4kdHMt8g', 0, 'ACTIVE', NULL, NULL, 0, NULL, '1day', '1day', 86400, NULL, NULL, NULL, 'g000003\n', NULL, 'b6b91245-b38e-42f5-9ae0-0cb64cbc3756', 'anonymous');
