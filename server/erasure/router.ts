import { z } from "zod";
import { idSchema } from "../../shared/schemas.ts";
import { procedure, router } from "../api/trpc.ts";
import { erasePerson } from "./commands.ts";
import { erasureSchema, latestErasure } from "./queries.ts";

const byId = z.object({ id: idSchema });

export const erasureRouter = router({
  get: procedure("directory:read", "GET /users/{id}/erasure", "Find out whether and when a person was erased")
    .input(byId)
    .output(erasureSchema)
    .query(({ ctx, input }) => latestErasure(ctx.db.read, input.id)),

  erase: procedure("admin", "POST /users/{id}/erase", "Erase a person's personal fields everywhere, for good")
    .input(byId)
    .output(erasureSchema)
    .mutation(({ ctx, input }) => erasePerson(ctx, input.id)),
});
