import type { AnyTRPCProcedure, AnyTRPCRouter } from "@trpc/server";
import { Hono, type Context as HonoContext } from "hono";
import { z } from "zod";
import { LanyardError } from "../../shared/errors.ts";
import type { Services } from "../services.ts";
import { createContext } from "./context.ts";
import type { Meta } from "./trpc.ts";

export function proceduresOf(router: AnyTRPCRouter): [path: string, procedure: AnyTRPCProcedure][] {
  return Object.entries(router._def.procedures);
}

/** Serves each procedure that names a REST route. Path parameters, query and body together are its input. */
export function restRoutes(services: Services, router: AnyTRPCRouter): Hono {
  const app = new Hono();
  for (const [path, procedure] of proceduresOf(router)) {
    const route = (procedure._def.meta as Meta | undefined)?.openapi;
    if (!route) continue;
    const readQuery = queryReader(procedure._def.inputs[0] as z.ZodType);
    app.on(route.method, route.path.replace(/\{(\w+)\}/g, ":$1"), async (c) => {
      let input: Promise<unknown> | undefined;
      const readInput = async (): Promise<unknown> =>
        Object.assign(
          route.method === "GET" || route.method === "DELETE" ? readQuery(c) : await readBody(c),
          c.req.param(),
        );
      const getRawInput = (): Promise<unknown> => (input ??= readInput());
      const ctx = createContext(services, c);
      return c.json(
        await procedure({ ctx, path, type: procedure._def.type, getRawInput, signal: undefined, batchIndex: 0 }),
      );
    });
  }
  return app;
}

/** A query holds only strings, so numbers and booleans are converted where the schema asks for them. */
export function queryReader(input: z.ZodType): (c: HonoContext) => Record<string, unknown> {
  const { properties = {} } = z.toJSONSchema(input, { io: "input", unrepresentable: "any" });
  const convert = (name: string, value: string): unknown => {
    const property = properties[name];
    const type = typeof property === "object" ? property.type : undefined;
    if (type === "integer" || type === "number") return /^-?\d+(\.\d+)?$/.test(value) ? Number(value) : value;
    return type === "boolean" && /^(true|false)$/.test(value) ? value === "true" : value;
  };
  return (c) =>
    Object.fromEntries(
      Object.entries(c.req.query())
        .filter(([, value]) => value !== "")
        .map(([name, value]) => [name, convert(name, value)]),
    );
}

async function readBody(c: HonoContext): Promise<object> {
  const text = await c.req.text();
  if (text.trim() === "") return {};
  let body: unknown;
  try {
    body = JSON.parse(text);
  } catch {
    throw new LanyardError("bad_input", "body: Must be valid JSON");
  }
  if (typeof body !== "object" || body === null || Array.isArray(body))
    throw new LanyardError("bad_input", "body: Must be a JSON object");
  return body;
}
