import { z } from "zod";
import type { Services } from "../services.ts";
import { findProvider, redirectUriOf } from "../sso/provider.ts";
import { providerSchema } from "../sso/schemas.ts";
import { readStaffRules, staffRulesSchema } from "./rules.ts";

export const staffLoginSchema = staffRulesSchema.extend({ sso: providerSchema.nullable(), redirectUri: z.string() });

export async function describeStaffLogin(services: Services): Promise<z.infer<typeof staffLoginSchema>> {
  const { read } = services.db;
  const sso = (await findProvider(read)) ?? null;
  return { sso, redirectUri: redirectUriOf(services), ...(await readStaffRules(read)) };
}
