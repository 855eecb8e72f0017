import { Markup } from "./markup";

export const PAGE_STYLE = new Markup(`
:root { color-scheme: light dark; --page: #f6f7f9; --card: #fff; --text: #1b2230; --muted: #5d6778; --rule: #e3e6ec; --bar: #3b6fe0 }
@media (prefers-color-scheme: dark) {
  :root { --page: #10131a; --card: #191e28; --text: #e7eaf0; --muted: #98a2b3; --rule: #2a3140; --bar: #6c9bff }
}
* { box-sizing: border-box }
body { margin: 0 auto; padding: 32px 20px; max-width: 1240px; background: var(--page); color: var(--text); font: 14px/1.45 system-ui, sans-serif }
h1 { margin: 0; font-size: 24px }
h2 { margin: 0 0 12px; font-size: 15px }
p { margin: 4px 0; color: var(--muted) }
section, dl div { padding: 16px; background: var(--card); border: 1px solid var(--rule); border-radius: 10px; overflow-x: auto }
dl, main { display: grid; gap: 14px; margin: 14px 0 }
dl { grid-template-columns: repeat(auto-fit, minmax(170px, 1fr)) }
main { grid-template-columns: repeat(auto-fit, minmax(min(540px, 100%), 1fr)) }
dt, th, .axis { color: var(--muted); font-size: 12px; font-weight: 400 }
dd { margin: 0; font-size: 21px; font-weight: 600 }
table { width: 100%; border-collapse: collapse; font-variant-numeric: tabular-nums }
th, td { padding: 5px 0 5px 14px; text-align: right; vertical-align: top; white-space: nowrap }
tr > :first-child { width: 100%; max-width: 0; padding-left: 0; text-align: left; overflow: hidden; text-overflow: ellipsis }
td:last-child { font-weight: 600 }
.bar { height: 4px; margin-top: 3px; border-radius: 2px; background: var(--bar) }
.chart { display: flex; height: 180px; border-top: 1px dashed var(--rule); border-bottom: 1px solid var(--rule) }
.chart div { flex: 1; display: flex; align-items: end; justify-content: center }
.chart div:hover { background: var(--rule) }
.chart i { width: 78%; max-width: 56px; border-radius: 3px 3px 0 0; background: var(--bar) }
.axis { display: flex; justify-content: space-between; margin: 4px 0 }
@media (max-width: 560px) { tr > :nth-child(n + 3):not(:last-child) { display: none } }
summary { margin-top: 8px; color: var(--muted); cursor: pointer }
`);
