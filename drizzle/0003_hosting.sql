CREATE TABLE "computed" (
	"key" text NOT NULL,
	"piece" integer NOT NULL,
	"pieces" integer NOT NULL,
	"project_id" text,
	"bytes" "bytea" NOT NULL,
	"created_at" timestamp with time zone DEFAULT now() NOT NULL,
	CONSTRAINT "computed_key_piece_pk" PRIMARY KEY("key","piece")
);
--> statement-breakpoint
CREATE TABLE "rate_limits" (
	"key" text PRIMARY KEY NOT NULL,
	"points" integer DEFAULT 0 NOT NULL,
	"expire" bigint
);
--> statement-breakpoint
CREATE TABLE "workers" (
	"id" text PRIMARY KEY NOT NULL,
	"release" text NOT NULL,
	"job" text,
	"seen_at" timestamp with time zone NOT NULL
);
--> statement-breakpoint
ALTER TABLE "history" ADD COLUMN "key" text;--> statement-breakpoint
ALTER TABLE "document_snapshots" ADD COLUMN "folded_to" bigint DEFAULT 0 NOT NULL;--> statement-breakpoint
ALTER TABLE "computed" ADD CONSTRAINT "computed_project_id_projects_id_fk" FOREIGN KEY ("project_id") REFERENCES "public"."projects"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
CREATE INDEX "computed_project_id_index" ON "computed" USING btree ("project_id");