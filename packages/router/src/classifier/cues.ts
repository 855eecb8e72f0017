import type { Tier } from "../tier";

/**
 * A family of wordings with one meaning. Training learns how much each family weighs, so a wording that
 * no training prompt has still counts. Patterns meet lower-case text with no apostrophes.
 */
export interface Cue {
  /** Completes "it looks like …". */
  label: string;
  tier: Tier;
  pattern: RegExp;
  /** Common in every tier, so it has a weight of its own but is never the reason for one. */
  weak?: true;
}

/** What people say before they come to the verb. */
export const LEAD_IN =
  "(?:(?:please|pls|hey|hi|so|y|yes|yeah|yep|no|oh|hm+|well|alright|great|nice|cool|perfect|good|thanks|actually|maybe|first|finally|btw|(?:quick )?question|quickly|ok|okay|now|for now|just|also|and|but|then|(?:can|could|would) (?:you|u|we)|i (?:think|guess)|(?:i want|i need|id like|i would like)(?: you)? to|(?:we|you) (?:need to|should|can)|lets|let us|go ahead and|feel free to|make sure to|help me)[,.:!]? ){0,5}";

/** Things that take a sentence to write, whatever the verb. */
const PAPERWORK =
  "(?:(?:an?|the|this|that|new|short|quick|small|draft|fresh) ){0,3}(?:[\\w:]+ )?(?:pr|pull request|branch|commit|worktree|tag|release|issue|ticket|todo|change(?:set|log)|note|entry|comment|sentence|badge|licen[sc]e|summary)(?=$|[.,!?\\n]| (?:to|for|on|in|with|about|and|of+|from|that|saying|please|pls|title|description|body|message|entry|comment|regarding|up)\\b)";

/** `english` starts at a word; `others` may start anywhere, since not every script has spaces. */
const anywhere = (english: string, others = "") => new RegExp(`\\b(?:${english})${others && `|${others}`}`);
const asCommand = (verbs: string, others = "") =>
  new RegExp(`(?:^|[.!?,:;] |\\n| and | then | - )${LEAD_IN}(?:${verbs})\\b${others && `|${others}`}`);

/** A question or a look-up with one of these wants a judgement, which no file holds. */
export const JUDGEMENT = anywhere(
  "why\\b|reasons|what (?:makes|causes)|(?:is|are) .{1,40} (?:correct|sound|reliable|enough)\\b|surviv|guarantee|(?:could|might) (?!you|u\\b|we|i\\b)|" +
    "bugs\\b|flaws?\\b|problem[ais]|weakness|risks?\\b|ways (?:to|in|that)|so (?:bad|slow)|wrong with|i cant|" +
    "warum|wieso|pourquoi|perché|waarom|dlaczego|varför|neden",
  "por ?qu[eéê]|problème|почему|чому|为什么|為什麼|なぜ|どうして|調べて|왜 ",
);

export const CUES: readonly Cue[] = [
  {
    label: "a look-up",
    tier: "fast",
    pattern: asCommand(
      "show|list|print|display|open|read|cat|ls|grep|search (?:for|the)|locate|count|look up|summari[sz]e|tell me (?:wh|the|how many)\\w*|find (?:the files?|files|where|all|every|usages)|(?:double )?check (?:if|whether|what|which|that|the|for|on)|see if|give me (?:an? |the )(?:\\w+ )?(?:list|summary|overview|command)|explain (?:what|briefly)|tell me about|remind me|recap|say|muestra\\w*|lista|busca|mostr\\w+|liste|montre|affiche|cherche|zeig\\w*|such|toon|elenca",
      "muéstra|pokaż|покажи|выведи|найди (?:все|файл)|列出|查看|显示|搜索|見せて|表示して|教えて|一覧を|보여|알려|찾아줘|göster|listele|tampilkan|liệt kê|दिखा|اعرض",
    ),
  },
  {
    label: "a short question",
    tier: "fast",
    pattern: anywhere(
      "where(?:s| is| are| do| does| in| can)\\b|difference between|, (?:right|correct)\\?$|looking for|(?:a |the )list of|which (?:file|version|branch|port|line|folder|package|function|module)|what (?:version|branch|port|file|line|does)|how many|whats (?:in|the (?:name|command|syntax|path|default|current|value))|is there an? |do we (?:use|have)|wo (?:ist|sind|wird)|welche version|onde |dove |waar |gdzie|di mana|nerede",
      "dónde|qué versi|où |quelle version|где |какая верси|де знаход|在哪|哪个|どこ|어디|ở đâu|कहाँ|أين",
    ),
  },
  {
    label: "a question about what is there",
    tier: "fast",
    pattern: asCommand(
      "(?:do|did|have|are) (?:we|you(?! sure))|does|(?:is|are) (?:there|the|this|all)|what (?:is|are|was|did|happens)|whats|which|what \\w+ (?:is|are|do|does|did)|when (?:did|was|does)|who|how (?:does|is|are|do i|can i|long|big|often)",
    ),
  },
  {
    label: "a command to run",
    tier: "fast",
    pattern: asCommand(
      "(?:re-?)?run|(?:re)?start|stop|kill|(?:un)?install|commit|push|pull|fetch|stash|stage|merge (?:main|master|it|the pr|origin)|squash|cherry-pick|publish|ship|(?:re)?deploy|regenerate|spin up|close|checkout|check out|rebase|tag|revert|undo|amend|git|npm|pnpm|yarn|pip|cargo|docker|kubectl|switch to|(?:create|open|make) (?:a |the )?(?:new |draft )?(?:pr|pull request|branch|commit)|ejecuta|corre|rode|lance|esegui|draai|uruchom|jalankan",
      "führe|запусти|运行|执行|提交|実行して|コミットして|실행|커밋|çalıştır|chạy|चलाओ|شغل",
    ),
  },
  {
    label: "a small edit",
    tier: "fast",
    pattern: anywhere(
      'typo|spelling|misspel|bump (?:the )?(?:\\w+ )?version|(?:a (?:little|bit|tad|touch)(?: bit)?|slightly) (?:more|less|\\w+er)\\b|rename \\S+ to|(?:un)?comment (?:out|line)|gitignore|line \\d+|(?:set|change|flip) .{1,40} to (?:\\d|true|false|")|unused import|tippfehler|errata|coquille',
      "опечатк|错别字|拼写|タイポ|誤字|오타",
    ),
  },
  {
    label: "a mechanical change",
    tier: "fast",
    pattern: asCommand(
      "rename|delete|remove|move|copy|bump|set(?! ?up)|change|borra|elimina|supprime|apague",
      "lösche|удали|删除|削除|삭제",
    ),
  },
  {
    label: "a version control chore",
    tier: "fast",
    pattern: anywhere(
      "commit(?:ted)? (?:it|th|all|every|and|&|the|what|my|chang)|(?:and|then) (?:commit|push)\\b|push (?:it|th|to|and|up)|(?:new|fresh|separate) branch|(?:back|up to date) (?:to|on|with) (?:main|master)|(?:create|open|make|raise) (?:an? |the )?(?:\\w+ )?(?:pr|pull request|issue|ticket|changeset)\\b|pr (?:title|description)|commit message|upstream$",
    ),
  },
  {
    label: "a note to write down",
    tier: "fast",
    pattern: asCommand(
      `(?:add|create|write|make|update|generate|leave|log|file|post) ${PAPERWORK}|(?:write|note|jot) (?:\\w+ )?down|(?:document|mention|note) (?:it|this|that)|(?:write|save|put) (?:it|this|that) (?:in|into|to) an? (?:\\w+ )?file|remember|mark|tick off`,
    ),
  },
  {
    label: "a touch to text or settings",
    tier: "fast",
    weak: true,
    pattern: anywhere(
      "readme|licen[sc]e|changelog|heading|title|label|wording|sentence|paragraph|badge|link\\b|logo|font|colou?r|version|folder|director(?:y|ies)|branch|todo|line\\b|\\d+px|note\\b|mention",
    ),
  },
  {
    label: "a question that needs no change",
    tier: "fast",
    pattern: anywhere(
      "(?:dont|do not|no need to) (?:fix|change|edit|touch)|(?:just|only) (?:need|want|tell|show|list|the)\\b|no changes",
    ),
  },
  {
    label: "something to build",
    tier: "medium",
    pattern: asCommand(
      `(?:add|write(?! down)|create|make(?! sure)|generate|update)(?! ${PAPERWORK})|implement\\w*|build|set ?up|support|allow|integrate|wire|improve|extend|handle|agrega|añade|crea|escribe|adicion\\w+|crie|ajoute|erstell\\w*|schreib\\w*|baue?|aggiungi|scrivi|voeg|dodaj|napisz|tambah\\w*|buat\\w*`,
      "füge|écris|implément|добав|напиши|реализуй|додай|添加|实现|编写|加一个|実装|追加|書いて|추가|구현|작성|ekle|thêm|जोड़|أضف",
    ),
  },
  {
    label: "an ordinary fix",
    tier: "medium",
    pattern: anywhere(
      "fix|bug\\b|broken?|conflicts|(?:got|getting|get) (?:an?|this) (?:error|issue)|fail(?:s|ing)|crash|does(?:nt| not) |is(?:nt| not) \\w+ing|not working|wont |wrong|does nothing|nothing happens|(?:is|are) (?:gone|missing|empty|blank|stuck|gr[ae]yed)|stays \\w+ed\\b|disappeared|arregla|corri[gj]|beheb|corregg|napraw|perbaiki",
      "исправ|почини|виправ|修复|报错|修正|直して|수정|고쳐|düzelt|sửa|ठीक|أصلح",
    ),
  },
  {
    label: "a refactoring",
    tier: "medium",
    pattern: anywhere(
      "refa[ck]t|extract|simplif|clean ?up|tidy|de-?dup|duplication|dead code|convert|(?:change|switch) .{1,40} to use|(?:remove|drop) .{1,30}(?:and|,) use|split (?:this|out|up)|upgrade",
      "рефактор|重构|リファクタ|리팩",
    ),
  },
  {
    label: "a review or tests",
    tier: "medium",
    pattern: anywhere(
      "review|unit tests?|tests? for|with tests|coverage|(?:add|write|create) (?:\\w+ ){0,2}tests?\\b|(?:integration|regression|e2e) tests?|feedback|findings|address (?:th|all|it|any)|(?:pr|review|more|new|valid) comments|comments? from|pruebas",
      "ревью|单元测试|レビュー|리뷰",
    ),
  },
  {
    label: "a change in behaviour",
    tier: "medium",
    pattern: anywhere(
      "(?:it|they|this|that) should|should (?:be|not|have|show|only|always)|must (?:be|not)|instead of|id like|so that|be able to|the following plan",
    ),
  },
  {
    label: "design work",
    tier: "heavy",
    pattern: anywhere(
      "(?:re-?)?ar[cq][hu]itec?t|architekt|architett|arsitektur|mimari|(?:re)?design (?:a|an|the|how|our|for)\\b|redesign|rethink|restructur|design.(?:discussion|decision|proposal|review)|abstraction|rfc\\b|(?:design doc|technical design)|system design|data model|entw[ie]rf|projete|progetta|ontwerp|zaprojektuj",
      "diseña|conçois|архитектур|архітектур|спроектир|架构|设计|アーキテクチャ|設計|아키텍처|설계|kiến trúc|आर्किटेक्चर|صمم",
    ),
  },
  {
    label: "a choice between approaches",
    tier: "heavy",
    pattern: anywhere(
      "trade-?offs?|pros and cons|strateg|estrat|propos[ea]|recommend|alternatives?\\b|(?:implementation|detailed|full) plan|(?:our|the) options|how (?:should|would|do|can) we|should we|(?:best|right|better) (?:way|approach)|approaches|brainstorm|lets discuss|map out|feasib|downsides|what if we|would (?:\\w+ ){0,2}break|think (?:hard|about|(?:it |this )?through)|\\w+ vs\\.? \\w+ for|how should|roadmap|plan (?:the|a|how|for|out|first)|planifi|rollout|work out|research|step back|implications|what would (?:it take|break|be the best)|scenarios?|help me (?:design|decide)",
      "стратеги|спланируй|方案|戦略|計画|전략",
    ),
  },
  {
    label: "security analysis",
    tier: "heavy",
    pattern: anywhere(
      "security.(?:audit|review|analys|issue|hole|flaw|implication|problem|pass|risk|concern)|compromised|untrusted|audit (?:the|our|this|all|every|for|de)|vulnerab|exploit|threat model|attack|pen ?test|privilege esc|take ?over|csrf|xss|token theft|bypass|(?<!dependency )injection|forged|spoof|traversal|ssrf|idor|breach|malicious|supply.chain|side.channel|cryptograph|crypto\\b|(?:is|are) .{1,40}(?:safe|secure)\\b|auditor[ií]a|sicherheits(?:l|audit)|audyt",
      "vulnérab|de sécurité|de seguridad|segurança|sicurezza|sicherheitsprob|bezpiecz|安全(?:风险|问题|隐患)|уязвим|аудит|безопасност|安全审计|漏洞|脆弱性|監査|취약점|güvenlik|bảo mật|सुरक्षा|أمني",
    ),
  },
  {
    label: "a concurrency problem",
    tier: "heavy",
    pattern: anywhere(
      "race\\b|races\\b|(?:dead|live)lock|concurren|thread.safe|lock.free|contention|atomicity|memory order|interleav|at the same (?:time|moment)|simultaneous|idempoten|exactly.once|isolation level|starvation|out of order|toctou|interblocage|concorren|de carrera|de corrida",
      "гонк|дедлок|взаимоблок|死锁|并发|竞态|デッドロック|競合|데드락|동시성",
    ),
  },
  {
    label: "a distributed system",
    tier: "heavy",
    pattern: anywhere(
      "distribu(?:ted|[ií]d)|consisten(?:cy|t state)|consensus|replica|failover|shard|partition|split.brain|multi.?(?:ple )?(?:region|tenan|node|machine)|tenan(?:t|cy)|active.active|raft\\b|paxos|quorum|leader elect|micro-?servi|monolit|high(?:ly)? availab|scal(?:e to|ab|ing)|at (?:our )?scale|(?:million|billion)s?\\b|\\d+x\\b|crdt|event.sourc|points? of failure|(?:if|when) .{1,30} (?:dies|goes down|is lost)\\b|verteilt",
      "распредел|масштаб|микросервис|分布式|高可用|微服务|分散|マイクロサービス|분산|대규모",
    ),
  },
  {
    label: "an elusive bug",
    tier: "heavy",
    pattern: anywhere(
      "intermittent|sporadi|occasional|sometimes|random(?:ly)?\\b|flak[ey]|non-?determin|rarely|every (?:few|so often)|once (?:a|in a) |(?:cant|cannot|unable to|hard to) repro|no repro|only (?:in|on|under|happens)|under (?:heavy )?load|in prod|corrupt|diverge|drift|data loss|segfault|use.after.free|timing (?:issue|bug|problem)|inconsistent|silently|go(?:es)? missing|not (?:always|every time)|disappears when|goes away (?:if|when)|heisenbug|a veces|parfois|manchmal|a volte|soms|aleat|losow|kadang",
      "aléatoire|às vezes|иногда|іноді|периодически|偶发|偶尔|随机|たまに|時々|再現|간헐|가끔|ara sıra|thỉnh thoảng",
    ),
  },
  {
    label: "a bug that has resisted fixes",
    tier: "heavy",
    pattern: anywhere(
      "root.?cause|(?:real|actual|underlying) (?:cause|problem|issue)|(?:already|ive|weve|we|i|you) tried|tried (?:everything|\\w+ (?:times|fixes))|ruled out|didnt help|(?:nothing|neither) (?:help|work)|(?:spent|lost) (?:\\w+ )?(?:days|weeks?|hours)|ya (?:probamos|intent)|did nothing|for (?:\\w+ )?(?:days|weeks|hours)|(?:third|fourth|\\dth|3rd) (?:time|attempt)|(?:three|four|five|several|multiple|[3-9]) (?:attempts|fixes|tries)|nobody|symptoms|keeps (?:coming|happening)|happen(?:ed|ing) (?:again|twice)|track (?:\\w+ )?down|bottom of (?:it|this)|dig (?:into|deep)|no idea|(?:dont know|cant tell|cant figure out) (?:why|wh)|post-?mortem|outage|incident|causa ra|ursache|oorzaak|przyczyn",
      "причин|根因|根本原因|原因|원인|kök neden|nguyên nhân",
    ),
  },
  {
    label: "performance analysis",
    tier: "heavy",
    pattern: anywhere(
      "bottleneck|p9\\d|latenc|throughput|leak|oom|out ?of ?memory|profil(?:e (?:the|it|and|this)|ing)|flame ?graph|heap|gc\\b|(?:cpu|memory|rss) (?:usage|spik|grow|climb|keeps)|performance (?:analy|regress|problem|issue)|regress|slower|degrad|fuga de mem|vazamento|(?:cpu|db|database|ram) (?:is )?(?:at )?(?:9\\d|100)%|fuite|speicherl|geheugenlek|gargalo|cuello de",
      "утечк|узкое место|производительн|内存泄|性能|瓶颈|メモリリーク|ボトルネック|메모리 누수|병목",
    ),
  },
  {
    label: "a change across systems",
    tier: "heavy",
    pattern: anywhere(
      "downtime|cut-?over|migra\\w+ (?:plan|strateg|from|all|our|everything)|rewrite (?:the (?:whole|entire)|everything)|(?:whole|entire) (?:code|system|app|platform|back|stack|engine|product|infra)|across (?:\\w+ ){0,2}(?:services|platforms|clients|packages|stack|codebase|cluster|nodes)|(?:all|\\d+|every|our) (?:the |our )?(?:services|teams|clients|consumers|regions)|(?:all|across) (?:\\w+ )(?:apps|systems|databases|repos)|both live|breaking (?:\\w+ )?change|without (?:breaking|losing)|incrementally|ausfallzeit|sin tiempo de|sans interruption",
      "без простоя|миграци|迁移|不停机|移行|무중단|마이그레이션",
    ),
  },
  {
    label: "a demanding subject",
    tier: "heavy",
    weak: true,
    pattern: anywhere(
      "secur|perform|optimi[sz]|memory|slow|design|protocol|encrypt|robust|resilien|correctness|hangs?\\b|lock(?:s|ing)?\\b|planning|understand why|figure out|from scratch|evaluate|backwards? compat|end.to.end",
    ),
  },
  {
    label: "reasoning about cases",
    tier: "heavy",
    weak: true,
    pattern: anywhere(
      "what (?:if|about|would)|(?:how|why) would|would(?:nt)? (?:it|that|this|we)|edge case|in (?:that )?case|(?:could|would) explain|reliabl|i (?:feel|wonder|suspect)|thoughts\\?|any ideas?",
    ),
  },
  {
    label: "a deep investigation",
    tier: "heavy",
    pattern: anywhere(
      "deep(?:ly|er| dive| analy| review)|ultrathink|in.depth|thorough|rigorous|comprehensive|analy[sz]|anali[sz]|investigat|prove\\b|reason about|failure modes|assess|fundamental",
      "проанализ|分析|調査|분석",
    ),
  },
];
