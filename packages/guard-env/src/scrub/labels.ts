import { type Label, labelKind, PASSWORD_WORDS } from "../values/key-names";
import { matchAt } from "./letters";

export interface PlacedLabel extends Label {
  start: number;
  end: number;
}

const NOT_ASCII_WORDS = "contraseña|mot de passe|hasło|lösenord|пароль|密码|密碼|パスワード|비밀번호";
const MAY_BE_LABEL = new RegExp(
  `(${NOT_ASCII_WORDS})|key|secret|token|pass|pw|psk|_pat|pin\\b|cred|auth|salt|pepper|bearer|cookie|identified|mnemonic|phrase|codes|sess|sensitive|securestring|encrypt|appid|api_hash|license|otp|_sas|${PASSWORD_WORDS}`,
  "gi",
);
/** The name round a place, and the word before it. */
const NAME =
  /(?<=(?:([a-z]+)[\W\d]{1,30})?(?<![\w-](?<!\\n)|\\(?=n)|redacted:|(?:checksum|etc)\/)([\w-]{0,60}))[\w-]{0,60}/iy;
const SAYS_WHICH_KEY =
  /api|access|secret|private|public|licen|unseal|master|crypt|sign|account|recovery|seed|shared|jwt|auth/i;
const COOKIE_HEADER = /(?<=cookie)["']?[:,] ?["']?[\w.-]+=/iy;

/** The labels between two places. */
export function labelsIn(text: string, from: number, to: number): PlacedLabel[] {
  return [...text.slice(from, to).matchAll(MAY_BE_LABEL)].flatMap(({ 1: word, index }): PlacedLabel[] => {
    if (word) return [{ name: "password", kind: "password", start: from + index, end: from + index + word.length }];
    const [tail = "", earlier = "", head = ""] = matchAt(NAME, text, from + index) ?? [];
    const [name, end] = [head + tail, from + index + tail.length];
    // "API key" says more than `key` does.
    const whole = /^(?:keys?|phrase)$/i.test(name) && SAYS_WHICH_KEY.test(earlier) ? `${earlier} ${name}` : name;
    const kind = matchAt(COOKIE_HEADER, text, end) ? "token" : labelKind(whole.replace(/^-+D?/, ""));
    // What a getter is given is a name.
    const isGetter = text[end] === "(" && /^(?:get|has|find|assert|contains)/.test(name);
    return kind && !isGetter ? [{ name: name.replace(/^-+D?/, ""), kind, start: end - name.length, end }] : [];
  });
}
