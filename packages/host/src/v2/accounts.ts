import type { Credential } from "@opencode/plugin";
import type { StoredAccount } from "@opencode-gimbal/core";
import type { Contributions } from "../runtime/contributions";
import type { Context, Registrations } from "./context";

interface Dependencies {
  context: Context;
  registrations: Registrations;
  contributions: Contributions;
}

/** Adds the features' entries to the login menu, beside OpenCode's own. */
export function offerLogins({ context, registrations, contributions }: Dependencies): void {
  const logins = contributions.logins.filter((login) => !login.replacesBuiltIn);
  if (logins.length === 0) return;
  registrations.add(
    context.integration.transform((editor) => {
      for (const { provider, id, label, questions, begin } of logins) {
        if (!editor.get(provider)) continue;
        const [first, ...rest] = questions.map(({ message, ...field }) => ({
          type: "string" as const,
          title: message,
          ...field,
        }));
        editor.method.update({
          integrationID: provider,
          method: { id, type: "oauth", label, ...(first && { form: [first, ...rest] }) },
          async authorize(answer) {
            const texts = Object.entries(answer).map(([key, value]) => [key, String(value ?? "")]);
            const { url, instructions, finish } = await begin(Object.fromEntries(texts));
            const callback = finish().then(({ token, enterpriseUrl }) => {
              const metadata = enterpriseUrl ? { metadata: { enterpriseUrl } } : {};
              const grant = { type: "oauth", methodID: id, refresh: token, access: token, expires: 0, ...metadata };
              return grant as Credential.OAuth;
            });
            // OpenCode stops listening when the person gives up.
            callback.catch(() => {});
            return { mode: "auto", url, instructions, callback };
          },
        });
      }
    }),
  );
}

export async function storedAccount(
  { integration }: Context,
  provider: string,
  label: string,
): Promise<StoredAccount | undefined> {
  const { connections } = (await integration.get({ integrationID: provider })).data;
  const connection = connections.find((each) => each.type === "credential" && each.label === label);
  const value = connection && (await integration.connection.resolve(connection));
  if (!value || value.type === "external") return undefined;
  if (value.type === "key") return { label, kind: "key", token: value.key };
  const { enterpriseUrl } = value.metadata ?? {};
  return { label, kind: "oauth", token: value.access, ...(typeof enterpriseUrl === "string" && { enterpriseUrl }) };
}
