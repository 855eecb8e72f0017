import { anyOf } from "./wording";

const NOT_A_VALUE = anyOf(
  // An address, a path, a socket or a file.
  /^(?:[a-z+]{2,20}:\/\/|\/\/\w+[./]|(?:arn|urn|npm|data|unix|file|classpath|env|vault|mailto):|\.{1,2}\/|~\/|[a-z]:\\|\/(?:[a-z._-]+\/)+)/,
  /^[\w.+-]+@[a-z\d-]+(?:\.[a-z\d-]+)*\.[a-z]{2,8}$|^[a-z\d.-]+:\d{2,5}$|^[\w.-]+\.(?:com|org|net|io|local)(?:\/|$)/,
  /^[\w.]{16,}[a-z][#$]\w+$|^\*\*\w+\*\*$|^[a-z]+@\d$|^%~|\.(?:json|pem|key|crt|p12|jks|txt|ya?ml|[jt]sx?|html?|png|svg|sock|php|py|rb|go|java|class|kt|scala|cs|swift|md|xml|conf|properties|sh)$/,
  // A digest, a public key, or a value that is encrypted already.
  /^(?:"?sha\d+[-:]|h1:|nonce-|ssh-|ecdsa-|age1|pk[_-]|ENC[[(]|EJ\[|0x[\da-f]{40}$)/,
  // A version, a date, a colour, a selector or a regular expression.
  /^(?:[~<>=v^]{0,2}\d+\.\d+\.|\d{4}-\d\d-\d\d|#[\da-f]{6,8}$|[#.][a-z_-]+\d?$|[a-z]*\[[a-z-]+[=\]]|\^.*[$[\\]|\/[\^[(]|[),;\]}])|\\[udwsx]|a-zA-Z|\[a-z|\[0-9|\$[A-Z]{3,}_[A-Z]/,
  // An expression, or data in another language.
  /[a-z]{3}(?:&&|\|\|?|@@)[a-z]{3}|^\$[a-z]\w+\[|[a-z]{4}\(\)|^[\w.]+\?[\w.]+[:+]|^\(\W[^a-z]*$|^\(\.|^[[{]["'`\\{ ]|^-?0x[\da-f]{1,16}L?$|^![A-Z]+[-:]|^\d\*[a-z]+$|^(?:ctrl|alt|cmd|command|shift)[-+]/,
  // A place in a repository or a page, and part of a link.
  /^\d+#[a-z-]+$|^[\w.-]+(?:\/[\w./-]+|\.[a-z]{2,4})#|(?:%20.*){3}|^\S*\/\/\w+@|^\w+@\d+\.\d+\.|^[\w./-]+[@#](?=\d*[a-f]|.{10})[\da-f]{7,}$/,
  // The name of a ticket, a migration or a constraint, a requirement, a duration, and the numbers of a drawing.
  /^(?:CVE|GHSA|RFC|CWE)-|^\d{4}_[a-z]+(?:_|$)|^(?:FK|PK|IDX|UNIQ)_|^[\w-]+[=<>~]=\d|^[\d.]+[mn]?s$|^[\d.-]{3,}[a-z][\d.a-z-]*\.\d+$/,
  // A template, a format or an example.
  /[$#%]\{[\w. ]+[}:(|[-]|\$\(\w|\{\{|\{%|<%|\{[\w.]*\}|%\(\w+\)|%\[\d\]|%0\dd|^%[a-z_.]{4,}%|%env\(|(?:^|[ :=])%[sdvq]\b|<\/?[a-z_ -]+>|\[gimbal:|\.\.\.|\*{4}|x{6}|example|verylong|!important|YOUR_|(?:%[a-z].{0,2}){4}|(?:\/\w{2}){2}\/|&lt;/,
);
/** How certificates and public keys start in base64. */
export const PUBLIC_KEY =
  /(?<![A-Za-z\d+/])(?:MI[IG]...(?:CC|AN|0G)|MF[kw]w|mQ[EI]NB|mDME|AAAA(?:[BC]3Nza|E2Vj)|LS0tLS1CRUdJTiB(?:DRVJU|QVUJM))/;
const VARIABLE =
  /^[$@:]{1,2}(?:[A-Z_]+|[a-z_][A-Za-z_]*)\d?$|^[A-Z]{1,14}(?:\d{1,3}[A-Z]?)?(?:_[A-Z]{0,14}\d{0,3})+$|^[A-Za-z_]+\$\d+$/;

/** Whether the text is code, or anything else that is no secret whatever its label says. */
export const isCode = (value: string): boolean =>
  NOT_A_VALUE.test(value) || VARIABLE.test(value) || PUBLIC_KEY.test(value);
