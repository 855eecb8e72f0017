import fc from "fast-check";
import { expect, test } from "vitest";
import { SHAPES } from "../../test/corpus";
import { madeUp } from "../../test/secrets";
import { createScrubber } from "./scrubber";

const scrub = createScrubber([]);
const withoutMasks = (text) => text.replace(/\[gimbal:redacted:[\w.-]+\]/g, "§");
const data = { file: "notes.txt" };

test.each([
  ["a column of CSV", "User name,Secret access key,Region\nci,§,eu\n"],
  ["a column of a printed table", " name | api_key\n------+--------\n acme | §\n(1 row)"],
  ["a column of SQL's rows", "INSERT INTO app (name, api_secret, url) VALUES ('a, b', '§', 'x');"],
  ["the line before, behind grep's margin", 'k8s/a.yaml:7:  - name: DB_PASSWORD\nk8s/a.yaml-8-    value: "§"'],
  ["the line before, in a diff", "   - name: DB_PASSWORD\n-    value: §\n+    value: §\n"],
  ["the line before, in a log", "db-1  | Use this password to log in:\ndb-1  | §\n"],
  ["a sibling field", '{"Name": "/prod/db/password", "Type": "String", "Value": "§"}'],
  ["a sibling field that comes later", '[{"value": "§", "key": "clientSecret"}]'],
  ["a heading", "api_keys:\n  - §\nport: 1\n"],
  ["a connection string with no scheme", 'open("app:§@tcp(db:3306)/shop")'],
  ["a place in a call", 'DriverManager.getConnection(url, "shop", "§");'],
  ["a place in a command", "echo '§' | docker login --password-stdin"],
  [
    "a call with one argument to a line",
    'DriverManager.getConnection(\n  url,\n  "shop",\n  "§");',
    { file: "Db.java" },
  ],
  ["a comparison", 'if password == "§":\n', { file: "login.py" }],
  ["an account before it", "net user ana § /add\n", { file: "setup.bat" }],
  ["a cell of a page", "<tr><td>Password</td><td>§</td></tr>", { file: "access.html" }],
  ["a label in another script", "пароль: §\n密码：§\n"],
  ["the rows of a dump", "COPY clients (id, name, secret) FROM stdin;\n1\tmobile\t§\n"],
  ["a scheme of its own", '{"name": "authorization", "value": "api_key §"}', { file: "test/flow.har" }],
  ["a cookie", "Cookie: theme=dark; PHPSESSID=§; lang=en"],
  ["a sentence", "The password for the staging database is §."],
  ["the command", "§\n", { command: "kubectl get secret db -o jsonpath='{.data.a}' | base64 -d" }],
  ["a password manager", "§\n", { command: "op read op://prod/db/main" }],
])("knows a secret by %s, and masks no more", (_name, text, source = data) => {
  for (const value of [SHAPES.mixed("a"), SHAPES.hex("b"), "Marzipan$Tiger9000"])
    expect(withoutMasks(scrub(text.split("§").join(value), undefined, source))).toBe(text);
});

test.each([
  ['EMAIL_HOST_PASSWORD = "§"', "qwlk zmxn bvpo iuyt", {}],
  ['mnemonic: "§"', "ripple oven cactus drift lemon vault thunder pilot garden mimic shrimp orbit", {}],
  ["password: §\n", "swordfish", { file: "config/database.yml" }],
  ["config/database.yml:4:  password: §\n", "swordfish", { command: "grep -rn password ." }],
  ["The staging password is §, ask Bo", "swordfish", { isProse: true }],
  ["the wifi password is §", "purple monkey dishwasher", { isProse: true }],
  ["§ is the staging password", "hunter2-blue", { isProse: true }],
])("a strong label makes plain words no excuse: %s", (text, value, source) =>
  expect(withoutMasks(scrub(text.replace("§", value), undefined, source))).toBe(text),
);

test.each([
  ["password = candidate\n", { file: "login.py" }],
  ["password: Lozinka\nreset_password: Postavi novu\n", { file: "config/locales/hr.yml" }],
  ["fastcgi_pass unix:/var/run/php/php8.2-fpm.sock;"],
  ["ErrKeyNotFound = rpctypes.ErrGRPCKeyNotFound\n"],
  ['PASSWORD_CIPHER_ALGORITHM_DEFAULT = "AES/CBC/PKCS5Padding"'],
  ['password: "input[name=password2]"'],
  ["existingSecret: maple-orbit-tls\nimagePullSecret: registry-eu-west1\n"],
  [`image: nginx:alpine3.21@sha256:${SHAPES.hex("a")}`],
  ["restore-keys: |\n  cache-windows-maven-${{ hashFiles('pom.xml') }}\n"],
  ["privateKey: CHANGE_ME_PRIVATE_KEY_FROM_CONFIG\n"],
  ["$table->addIndex(['user'], 'IDX_4F60C6B18D93D649502DF587');"],
  ['password = password.encode("latin1")', { file: "auth.py" }],
  ["The password is stored in the vault. The token is expired."],
  ["files:\n  - Makefile@5d41402abc\nfound Session@1b6d3586\n", { isProse: true }],
  ['{"login": "FelipeSilva93"}', { command: "gh api user" }],
  [`Resumed session ses_${madeUp("a", 26)} at chatcmpl-${madeUp("b", 29)}\n`, { command: "./status" }],
  ["Fix auth bypass (CVE-2026-33413), see password#11414"],
  [`token refresh, commit ${SHAPES.hex("a")}`],
  [`${SHAPES.hex("a")}\n`, { command: "git rev-parse fix-token" }],
  ["Exited with code 1", { command: "op read op://prod/db/main" }],
  [`${madeUp("text", 76)}\n`, { command: "base64 LICENSE" }],
  [`NAME       UID\nregistry   none\n`, { command: "kubectl get secrets" }],
  [`{"client_id": "${madeUp("id")}"}\n`, { command: "az keyvault secret show --name app" }],
])("leaves %j alone", (text, source = data) => expect(scrub(text, undefined, source)).toBe(text));

test.each([
  "src/main/java/auth/PasswordEncoderV2Impl.java\nsrc/main/java/auth/Sha256WithRsa2048KeyProvider.java\n",
  "password: Pbkdf2Hmac256PasswordHasher.php\n",
  'token = "OAuth2Jwt256TokenStore$Builder1.class"\n',
  "secret: target/classes/X509Ec384SecretKey$1.class\n",
  "tests/KeyStoreJCEKS2Test.kt:12:    val key = loadKey()\n",
])("leaves class names inside file names alone: %j", (text) => {
  for (const source of [undefined, data, { file: "Build.java" }, { command: "find . | xargs grep -n password" }])
    expect(scrub(text, undefined, source)).toBe(text);
});

test.each([
  ["a key that says little", `cacheDirKey = "${SHAPES.hex("a")}"`],
  ["an argument", `new Client("${SHAPES.mixed("a")}")`],
])("%s is masked in a program, and left alone in its tests", (_name, text) => {
  expect(scrub(text, undefined, { file: "src/com/example/App.java" })).not.toBe(text);
  expect(scrub(text, undefined, { file: "src/test/AppTest.java" })).toBe(text);
});

test("a password of any usual make is masked at any offset, in each kind of place", () => {
  const word = fc.constantFrom("velvet", "otter", "falcon", "marble", "tundra", "pickle", "walnut");
  const capital = word.map((small) => small[0].toUpperCase() + small.slice(1));
  const number = fc.integer({ min: 13, max: 97 }).filter((value) => value % 11 > 0);
  const joined = (...parts) => fc.tuple(...parts.map((part) => (typeof part === "string" ? fc.constant(part) : part)));
  const password = fc.oneof(
    joined(capital, capital, number),
    joined(word, number, "harbor"),
    joined(capital, "#20", number),
    joined(word, "-juniper-", "lantern"),
    joined(word, "juniper", "lantern"),
  );
  const place = fc.constantFrom(
    ...["password: §\n", "pwd=§\n", 'psk="§"', "Kennwort: §\n", "user,password\nana,§\n", "mysql -u a -p§ shop\n"],
    ...["- name: DB_PASS\n  value: §\n", 'login("ana", "§")', "IDENTIFIED BY '§';", "echo 'ana:§' | chpasswd\n"],
    ...[
      "sqlplus a/§@//db\n",
      "cqlsh -u a -p § -f x\n",
      'connect(host, "a", "§")',
      "The password for the NAS is § now.\n",
    ],
  );
  const property = fc.property(place, password, fc.nat(3), (text, parts, offset) => {
    const shown = "\n".repeat(offset) + text;
    expect(withoutMasks(scrub(shown.split("§").join(parts.join("")), undefined, data))).toBe(shown);
  });
  fc.assert(property, { seed: 1, numRuns: 2000 });
});

test.each(["mysql -u root -p§ shop", "curl -u bob:§ https://api.test", "<password>§</password>"])(
  "a weak password is masked in %s",
  (text) => {
    for (const value of ["Summer.2023", "winter2025!", "correcthorse9", "19870412abc", "what?ever99"])
      expect(withoutMasks(scrub(text.replace("§", value)))).toBe(text);
  },
);

test.each(['mysql -u root -p"$DB_PASSWORD" shop', "mysql -p$MYSQL_PWD shop", "curl -u user:password https://api.test"])(
  "%s holds no secret",
  (text) => expect(scrub(text)).toBe(text),
);
