BEGIN TRANSACTION;
CREATE TABLE alembic_version (
	version_num VARCHAR(32) NOT NULL, 
	CONSTRAINT alembic_version_pkc PRIMARY KEY (version_num)
);
INSERT INTO "alembic_version" VALUES('0001');
CREATE TABLE allowances (
	sender_id BIGINT NOT NULL, 
	full_at DOUBLE NOT NULL, 
	warned BOOLEAN NOT NULL, 
	PRIMARY KEY (sender_id)
);
INSERT INTO "allowances" VALUES(7000000001,1.79787259339488101001e+09,0);
INSERT INTO "allowances" VALUES(7000000002,1.79787258038873791693e+09,0);
INSERT INTO "allowances" VALUES(7000000005,1.79787257744503688812e+09,0);
INSERT INTO "allowances" VALUES(7000000003,1.7978725774694321155e+09,0);
CREATE TABLE calculations (
	id TEXT NOT NULL, 
	owner_id BIGINT NOT NULL, 
	chat_id BIGINT NOT NULL, 
	topic_id BIGINT NOT NULL, 
	request TEXT NOT NULL, 
	asked_in BIGINT, 
	shown_in BIGINT, 
	charted BOOLEAN NOT NULL, 
	follows TEXT, 
	plan_id TEXT, 
	used_at DOUBLE NOT NULL, 
	PRIMARY KEY (id)
);
INSERT INTO "calculations" VALUES('42urng5LzN29',7000000001,7000000001,0,'{"version":1,"data":{"years":"30","rate":"0.07","deposit":"500","every":12,"command":"fv","start":"10000"}}',1,2,1,NULL,'USgI6OLkQryK',1.79787257541050505636e+09);
INSERT INTO "calculations" VALUES('8oPbWzFFBEwv',7000000001,7000000001,0,'{"version":1,"data":{"years":"10","rate":"0.06","deposit":"300","every":12,"step_up":"0.02","command":"fv","currency":"EUR","start":"20000","fee":"0.005","tax":"0.2","one_offs":[{"amount":"5000","at":"3"}],"phases":[{"years":"5","rate":"0.04"}]}}',5,6,1,NULL,'7eB5aNKdrTML',1.79787257595552015304e+09);
INSERT INTO "calculations" VALUES('AYRkW4YVo-gL',7000000001,7000000001,0,'{"version":1,"data":{"years":"30","rate":"0.06","command":"loan","start":"200000"}}',9,10,1,NULL,'DZEWPf9LXb5w',1.79787257600902891166e+09);
INSERT INTO "calculations" VALUES('ZPEopgWqDKKn',7000000001,7000000001,0,'{"version":1,"data":{"command":"irr","streams":[{"amounts":["-1000","600","600"]}]}}',13,14,1,NULL,'p9V4ButVPk7u',1.79787257604760217664e+09);
INSERT INTO "calculations" VALUES('1QR4RrNcjta_',7000000001,7000000001,0,'{"version":1,"data":{"years":"20","rate":"0.07","command":"compare","start":"10000","rivals":[{"rate":"0.05","command":"compare"}]}}',17,18,1,NULL,'vCRbj04-oBth',1.79787257608357095711e+09);
INSERT INTO "calculations" VALUES('pyZOPdNKsMxD',7000000001,7000000001,0,'{"version":1,"data":{"years":"30","rate":"0.07","deposit":"500","every":12,"command":"fv","currency":"USD","start":"10000"}}',NULL,NULL,0,NULL,'USgI6OLkQryK',1.79787257626117372511e+09);
INSERT INTO "calculations" VALUES('MS0i1wRB-a-2',7000000001,7000000001,0,'{"version":1,"data":{"years":"30","rate":"0.07","deposit":"500","every":12,"command":"fv","currency":"USD","start":"10000"}}',NULL,NULL,0,NULL,'USgI6OLkQryK',1.79787257628763461111e+09);
INSERT INTO "calculations" VALUES('gjsWtrCMBXDG',7000000001,7000000001,0,'{"version":1,"data":{"years":"20","rate":"0.07","command":"fv","start":"10000"}}',26,27,1,NULL,NULL,1.7978725763475291729e+09);
INSERT INTO "calculations" VALUES('GwG-58EpDMin',7000000003,7000000003,0,'{"version":1,"data":{"years":"2","rate":"0.1","command":"fv","start":"1000"}}',1,NULL,1,NULL,NULL,1.79787257647345829003e+09);
CREATE TABLE chart_files (
	digest TEXT NOT NULL, 
	file_id TEXT NOT NULL, 
	created_at DOUBLE NOT NULL, 
	PRIMARY KEY (digest)
);
INSERT INTO "chart_files" VALUES('dbb7aeb6ffe001a28a0ec32220f8b122','file-1',1.79787257593067884443e+09);
INSERT INTO "chart_files" VALUES('67d0f4a5dca1f9789b2165bd9ba9a710','file-2',1.7978725759852852822e+09);
INSERT INTO "chart_files" VALUES('034bf2bff648c4a270ea4089c3ad21fc','file-3',1.79787257602806472773e+09);
INSERT INTO "chart_files" VALUES('58a5bb47582671e6dc573d124c9344a9','file-4',1.79787257606504893305e+09);
INSERT INTO "chart_files" VALUES('0af1909f05a942a809b7e38613222fa5','file-5',1.79787257610353827476e+09);
INSERT INTO "chart_files" VALUES('cfbf1b5e38f3b40dd2a1a9eb44d90913','file-10',1.79787257634116101265e+09);
INSERT INTO "chart_files" VALUES('8884319a32f3e9dff21e40af4f6d206e','file-11',1.79787257636675882341e+09);
CREATE TABLE check_ins (
	plan_id TEXT NOT NULL, 
	day DATE NOT NULL, 
	balance TEXT NOT NULL, 
	PRIMARY KEY (plan_id, day)
);
INSERT INTO "check_ins" VALUES('USgI6OLkQryK','2026-12-21','12345');
CREATE TABLE dialogues (
	chat_id BIGINT NOT NULL, 
	topic_id BIGINT NOT NULL, 
	owner_id BIGINT NOT NULL, 
	token TEXT NOT NULL, 
	state TEXT NOT NULL, 
	used_at DOUBLE NOT NULL, 
	PRIMARY KEY (chat_id, topic_id, owner_id)
);
INSERT INTO "dialogues" VALUES(7000000002,0,7000000002,'M9TCL3vHLcIi','{"version":1,"data":{"dialogue":{"step":{"request":{"years":"20","command":"fv","start":"10000"}},"destination":{"asked_in":7}}}}',1.79787257642955493929e+09);
CREATE TABLE inbox (
	id INTEGER NOT NULL, 
	"key" TEXT NOT NULL, 
	lane TEXT, 
	sender_id BIGINT, 
	body TEXT, 
	tries INTEGER DEFAULT '0' NOT NULL, 
	received_at DOUBLE NOT NULL, 
	PRIMARY KEY (id), 
	UNIQUE ("key")
);
INSERT INTO "inbox" VALUES(1,'4242:1000',NULL,NULL,NULL,0,1.79787257539488101003e+09);
INSERT INTO "inbox" VALUES(2,'4242:1001',NULL,NULL,NULL,0,1.79787257593688106537e+09);
INSERT INTO "inbox" VALUES(3,'4242:1002',NULL,NULL,NULL,0,1.79787257595396280287e+09);
INSERT INTO "inbox" VALUES(4,'4242:1003',NULL,NULL,NULL,0,1.79787257599012470247e+09);
INSERT INTO "inbox" VALUES(5,'4242:1004',NULL,NULL,NULL,0,1.79787257600742459298e+09);
INSERT INTO "inbox" VALUES(6,'4242:1005',NULL,NULL,NULL,0,1.7978725760315551758e+09);
INSERT INTO "inbox" VALUES(7,'4242:1006',NULL,NULL,NULL,0,1.7978725760460848808e+09);
INSERT INTO "inbox" VALUES(8,'4242:1007',NULL,NULL,NULL,0,1.79787257606977057453e+09);
INSERT INTO "inbox" VALUES(9,'4242:1008',NULL,NULL,NULL,0,1.7978725760820271969e+09);
INSERT INTO "inbox" VALUES(10,'4242:1009',NULL,NULL,NULL,0,1.79787257610585713384e+09);
INSERT INTO "inbox" VALUES(11,'4242:1010',NULL,NULL,NULL,0,1.79787257625167179106e+09);
INSERT INTO "inbox" VALUES(12,'4242:1011',NULL,NULL,NULL,0,1.79787257625930833818e+09);
INSERT INTO "inbox" VALUES(13,'4242:1012',NULL,NULL,NULL,0,1.7978725762789855003e+09);
INSERT INTO "inbox" VALUES(14,'4242:1013',NULL,NULL,NULL,0,1.79787257628643321995e+09);
INSERT INTO "inbox" VALUES(15,'4242:1014',NULL,NULL,NULL,0,1.79787257630016779896e+09);
INSERT INTO "inbox" VALUES(16,'4242:1015',NULL,NULL,NULL,0,1.7978725763148841858e+09);
INSERT INTO "inbox" VALUES(17,'4242:1016',NULL,NULL,NULL,0,1.79787257634570789332e+09);
INSERT INTO "inbox" VALUES(18,'4242:1017',NULL,NULL,NULL,0,1.79787257636991262433e+09);
INSERT INTO "inbox" VALUES(19,'4242:1018',NULL,NULL,NULL,0,1.79787257638873815539e+09);
INSERT INTO "inbox" VALUES(20,'4242:1019',NULL,NULL,NULL,0,1.79787257640385961538e+09);
INSERT INTO "inbox" VALUES(21,'4242:1020',NULL,NULL,NULL,0,1.7978725764153931141e+09);
INSERT INTO "inbox" VALUES(22,'4242:1021',NULL,NULL,NULL,0,1.79787257642765927311e+09);
INSERT INTO "inbox" VALUES(23,'4242:1022',NULL,NULL,NULL,0,1.79787257644503712652e+09);
INSERT INTO "inbox" VALUES(24,'4242:1023',NULL,NULL,NULL,0,1.79787257646943163876e+09);
INSERT INTO "inbox" VALUES(25,'4242:1024','in:7000000003:0:7000000003',7000000003,'{"update": {"update_id": 1024, "message": {"message_id": 2, "date": 1797872576, "chat": {"id": 7000000003, "type": "private", "first_name": "Someone"}, "from": {"id": 7000000003, "is_bot": false, "first_name": "Sam"}, "text": "/fv 1000 10% 3y", "entities": [{"type": "bot_command", "offset": 0, "length": 3}]}}}',0,1.79787257646964192389e+09);
CREATE TABLE outbox (
	id INTEGER NOT NULL, 
	lane TEXT NOT NULL, 
	holds TEXT, 
	body TEXT NOT NULL, 
	tries INTEGER DEFAULT '0' NOT NULL, 
	strikes INTEGER DEFAULT '0' NOT NULL, 
	created_at DOUBLE NOT NULL, 
	PRIMARY KEY (id)
);
INSERT INTO "outbox" VALUES(1,'out:7000000003','in:7000000003:0:7000000003','{"kind":"letter","chat_id":7000000003,"topic_id":0,"text":"<b>$1,210.00 in 2 years</b>\nYou put in $1,000.00 · growth $210.00 · 1.21×\n\n$1,000 now, no further deposits\n10% a year, compounded yearly","plain":false,"buttons":[[{"label":"Table","data":"c:GwG-58EpDMin:open:table","url":null,"copies":null},{"label":"Change…","data":"c:GwG-58EpDMin:change","url":null,"copies":null},{"label":"Steps","data":"c:GwG-58EpDMin:open:steps","url":null,"copies":null}],[{"label":"Save","data":"c:GwG-58EpDMin:save","url":null,"copies":null},{"label":"Share","data":"c:GwG-58EpDMin:share","url":null,"copies":null},{"label":"More","data":"c:GwG-58EpDMin:more","url":null,"copies":null}]],"chart":"{\"title\":\"$1,210.00 in 2 years\",\"subtitle\":\"$1,000 at 10%\",\"theme\":\"light\",\"kind\":\"time\",\"x\":[0.0,1.0,2.0,3.0,4.0,5.0,6.0,7.0,8.0,9.0,10.0,11.0,12.0,13.0,14.0,15.0,16.0,17.0,18.0,19.0,20.0,21.0,22.0,23.0,24.0],\"x_label\":\"Months\",\"scale\":{\"prefix\":\"$\",\"suffix\":\"\",\"decimal_mark\":\".\",\"lakhs\":false,\"exponent\":0},\"stack\":[{\"label\":\"Start\",\"ink\":\"start\",\"values\":[1000.0,1000.0,1000.0,1000.0,1000.0,1000.0,1000.0,1000.0,1000.0,1000.0,1000.0,1000.0,1000.0,1000.0,1000.0,1000.0,1000.0,1000.0,1000.0,1000.0,1000.0,1000.0,1000.0,1000.0,1000.0],\"x\":[],\"dashed\":false,\"dots\":false,\"figure\":\"$1,000\"},{\"label\":\"Growth\",\"ink\":\"growth\",\"values\":[0.0,7.97414,16.01187,24.11369,32.28012,40.51166,48.80885,57.1722,65.60224,74.0995,82.66452,91.29784,100.0,108.7716,117.6131,126.5251,135.5081,144.5628,153.6897,162.8894,172.1625,181.5094,190.931,200.4276,210.0],\"x\":[],\"dashed\":false,\"dots\":false,\"figure\":\"$210\"}],\"bands\":[],\"columns\":[],\"lines\":[],\"marks\":[]}","document":null,"replaces":null,"edits":"either","reply_to":null,"shows":"GwG-58EpDMin"}',0,0,1.79787257648049259182e+09);
CREATE TABLE plans (
	id TEXT NOT NULL, 
	owner_id BIGINT NOT NULL, 
	name TEXT NOT NULL, 
	request TEXT NOT NULL, 
	started_on DATE NOT NULL, 
	remind_months INTEGER, 
	remind_from DOUBLE, 
	remind_at DOUBLE, 
	deleted_at DOUBLE, 
	PRIMARY KEY (id)
);
INSERT INTO "plans" VALUES('USgI6OLkQryK',7000000001,'House','{"version":1,"data":{"years":"30","rate":"0.07","deposit":"500","every":12,"command":"fv","currency":"USD","start":"10000"}}','2026-12-21',1,1797872576.0,1800550976.0,NULL);
INSERT INTO "plans" VALUES('7eB5aNKdrTML',7000000001,'Phases','{"version":1,"data":{"years":"10","rate":"0.06","deposit":"300","every":12,"step_up":"0.02","command":"fv","currency":"EUR","start":"20000","fee":"0.005","tax":"0.2","one_offs":[{"amount":"5000","at":"3"}],"phases":[{"years":"5","rate":"0.04"}]}}','2026-12-21',NULL,NULL,NULL,NULL);
INSERT INTO "plans" VALUES('DZEWPf9LXb5w',7000000001,'Mortgage','{"version":1,"data":{"years":"30","rate":"0.06","command":"loan","currency":"USD","start":"200000"}}','2026-12-21',NULL,NULL,NULL,NULL);
INSERT INTO "plans" VALUES('p9V4ButVPk7u',7000000001,'Project','{"version":1,"data":{"command":"irr","currency":"USD","streams":[{"amounts":["-1000","600","600"]}]}}','2026-12-21',NULL,NULL,NULL,NULL);
INSERT INTO "plans" VALUES('vCRbj04-oBth',7000000001,'Choice','{"version":1,"data":{"years":"20","rate":"0.07","command":"compare","currency":"USD","start":"10000","rivals":[{"rate":"0.05","command":"compare"}]}}','2026-12-21',NULL,NULL,NULL,NULL);
CREATE TABLE preferences (
	owner_id BIGINT NOT NULL, 
	choices TEXT NOT NULL, 
	PRIMARY KEY (owner_id)
);
INSERT INTO "preferences" VALUES(7000000002,'{"version":1,"data":{"currency":"GBP","inflation":"0.02","theme":"dark"}}');
INSERT INTO "preferences" VALUES(-5000004,'{"version":1,"data":{"currency":"JPY"}}');
CREATE TABLE send_limits (
	lane TEXT NOT NULL, 
	free_at DOUBLE NOT NULL, 
	recent TEXT NOT NULL, 
	PRIMARY KEY (lane)
);
INSERT INTO "send_limits" VALUES('out:7000000003',1.79787263650003767013e+09,'[]');
CREATE TABLE shares (
	token TEXT NOT NULL, 
	owner_id BIGINT NOT NULL, 
	request TEXT NOT NULL, 
	draft BOOLEAN NOT NULL, 
	used_at DOUBLE NOT NULL, 
	PRIMARY KEY (token)
);
INSERT INTO "shares" VALUES('w3RPC57KPsB1_QakLKEmZ3',7000000001,'{"version":1,"data":{"years":"20","rate":"0.07","command":"fv","currency":"USD","start":"10000"}}',0,1.79787257637210345266e+09);
CREATE INDEX ix_allowances_full_at ON allowances (full_at);
CREATE INDEX ix_calculations_asked_in ON calculations (chat_id, asked_in);
CREATE INDEX ix_calculations_latest ON calculations (owner_id, chat_id, topic_id, used_at);
CREATE INDEX ix_calculations_shown_in ON calculations (chat_id, shown_in);
CREATE INDEX ix_calculations_used_at ON calculations (used_at);
CREATE INDEX ix_chart_files_created_at ON chart_files (created_at);
CREATE INDEX ix_dialogues_owner_id ON dialogues (owner_id);
CREATE INDEX ix_dialogues_token ON dialogues (token);
CREATE INDEX ix_dialogues_used_at ON dialogues (used_at);
CREATE INDEX ix_inbox_lane ON inbox (lane, id) WHERE lane IS NOT NULL;
CREATE INDEX ix_inbox_received_at ON inbox (received_at);
CREATE INDEX ix_inbox_sender_id ON inbox (sender_id) WHERE sender_id IS NOT NULL;
CREATE INDEX ix_outbox_holds ON outbox (holds) WHERE holds IS NOT NULL;
CREATE INDEX ix_outbox_lane ON outbox (lane, id);
CREATE INDEX ix_plans_due ON plans (deleted_at, remind_at);
CREATE INDEX ix_plans_owned ON plans (owner_id, deleted_at);
CREATE INDEX ix_send_limits_free_at ON send_limits (free_at);
CREATE INDEX ix_shares_drafts ON shares (draft, used_at);
CREATE INDEX ix_shares_owned ON shares (owner_id, draft, used_at);
COMMIT;
