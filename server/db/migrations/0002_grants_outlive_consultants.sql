CREATE TABLE `__new_grants` (
	`position` integer PRIMARY KEY NOT NULL,
	`id` text NOT NULL,
	`consultant_id` text NOT NULL,
	`tenant_id` text,
	`read_only` integer NOT NULL,
	`created_at` integer NOT NULL,
	`expires_at` integer,
	`revoked_at` integer,
	FOREIGN KEY (`consultant_id`) REFERENCES `users`(`id`) ON UPDATE no action ON DELETE no action,
	FOREIGN KEY (`tenant_id`) REFERENCES `tenants`(`id`) ON UPDATE no action ON DELETE no action
);
--> statement-breakpoint
INSERT INTO `__new_grants`("position", "id", "consultant_id", "tenant_id", "read_only", "created_at", "expires_at", "revoked_at") SELECT "position", "id", "consultant_id", "tenant_id", "read_only", "created_at", "expires_at", "revoked_at" FROM `grants`;--> statement-breakpoint
DROP TABLE `grants`;--> statement-breakpoint
ALTER TABLE `__new_grants` RENAME TO `grants`;--> statement-breakpoint
CREATE INDEX `grants_consultant` ON `grants` (`consultant_id`,`tenant_id`);--> statement-breakpoint
CREATE INDEX `grants_tenant` ON `grants` (`tenant_id`);
