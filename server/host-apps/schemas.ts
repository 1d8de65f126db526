import { z } from "zod";
import { httpUrlSchema, nameSchema } from "../../shared/schemas.ts";

const endpointSchema = httpUrlSchema.refine((url) => !url.includes("#"), "Must not have a fragment");
const originSchema = z
  .string()
  .max(300)
  .regex(/^https?:\/\/(\*\.)?[a-z0-9.-]+(:\d+)?$/i, "Must be an origin, such as https://*.app.example");

export const hostAppInputSchema = z.object({
  name: nameSchema,
  loginUrl: endpointSchema,
  redirectUris: z.array(endpointSchema).min(1).max(10_000),
  postLogoutRedirectUris: z.array(endpointSchema).max(10_000).default([]),
  backchannelLogoutUri: endpointSchema.nullable().default(null),
  origins: z.array(originSchema).max(100).default([]),
});
export type HostAppInput = z.infer<typeof hostAppInputSchema>;

export const hostAppSchema = z.object({
  id: z.string(),
  name: z.string(),
  loginUrl: z.string(),
  redirectUris: z.array(z.string()),
  postLogoutRedirectUris: z.array(z.string()),
  backchannelLogoutUri: z.string().nullable(),
  origins: z.array(z.string()),
});
export type HostApp = z.infer<typeof hostAppSchema>;

export const hostAppCredentialsSchema = hostAppSchema.extend({ issuer: z.string(), secret: z.string() });
export type HostAppCredentials = z.infer<typeof hostAppCredentialsSchema>;

export const memberLinkSchema = z.object({ name: z.string(), url: z.string() });
export type MemberLink = z.infer<typeof memberLinkSchema>;
