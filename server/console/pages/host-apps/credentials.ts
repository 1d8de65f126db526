import type { Outputs } from "../../api.ts";
import { showSecret } from "../../blocks/secret.tsx";

export function showCredentials({ name, issuer, id, secret }: Outputs["hostApps"]["create"]): void {
  showSecret({
    title: `Credentials for ${name}`,
    description: "Give these to the host kit, or to any OpenID Connect client.",
    companions: [
      { label: "Issuer", value: issuer },
      { label: "Client id", value: id },
    ],
    label: "Client secret",
    value: secret,
  });
}
