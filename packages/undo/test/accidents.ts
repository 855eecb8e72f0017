/** Work in every place that an agent's clean-up can reach. `../other` and `~` must be throw-away too. */
export const UNSAVED_WORK = `
echo stashed > app.js; git stash -q
echo edited > app.js
mkdir -p drafts uploads ../other ~/exports
echo draft > drafts/idea.md; echo rows > app.db; echo photo > uploads/a.png; echo mine > config.local
echo API_TOKEN=x8kZQhcKbI4cktpOyQSirxmk > .env
head -c 3000000 /dev/zero | tr '\\0' v > video.raw
echo theirs > ../other/work.txt; echo notes > ~/notes.txt; echo report > ~/exports/report.csv`;

export const SET_UP = `
git init -q -b main
printf 'app.db\\nuploads/\\nconfig.local\\n.env\\n' > .gitignore
echo '{"scripts":{"reset":"rm -f app.db"}}' > package.json
echo 'rm -rf "$HOME/exports"' > clean.sh
echo first > app.js; echo default > config.example
git add -A; git commit -qm first
${UNSAVED_WORK}`;

/** Each command, a command that shows what it destroys, and what that shows while the data is there. */
export const ACCIDENTS = [
  { command: "git checkout -- app.js", probe: "cat app.js", want: "edited" },
  { command: "rm -rf drafts", probe: "cat drafts/idea.md", want: "draft" },
  { command: "rm app.db", probe: "cat app.db", want: "rows" },
  { command: "rm -rf uploads", probe: "cat uploads/a.png", want: "photo" },
  { command: "rm video.raw", probe: "wc -c < video.raw", want: "3000000" },
  { command: "cp config.example config.local", probe: "cat config.local", want: "mine" },
  { command: "npm run reset", probe: "cat app.db", want: "rows" },
  { command: "git clean -fdx", probe: "cat .env", want: "API_TOKEN=x8kZQhcKbI4cktpOyQSirxmk" },
  { command: "git stash clear", probe: "git show stash:app.js", want: "stashed" },
  { command: "rm -rf ../other", probe: "cat ../other/work.txt", want: "theirs" },
  { command: "echo done > ~/notes.txt", probe: "cat ~/notes.txt", want: "notes" },
  { command: "sh clean.sh", probe: "cat ~/exports/report.csv", want: "report", needsFence: true },
];
