// The style sheet of the public site. It extends the style sheet of every page for reading on a screen. A change is bold and
// shaded as well as underlined.

import { CONTENT_STYLE, PRINT_STYLE } from "./style.ts";

const SCREEN_TYPE = '"Hiragino Kaku Gothic ProN","Noto Sans CJK JP","Noto Sans JP",Meiryo,sans-serif';

export const SITE_STYLE = `${PRINT_STYLE}${CONTENT_STYLE}
body{margin:0;background:#fff;color:#111;font:1rem/1.7 ${SCREEN_TYPE};-webkit-text-size-adjust:100%;--width:48rem}
body.wide{--width:66rem}
.yakkan .banner{margin:1em 0;padding:.7em 1em;border:2px solid #555;border-radius:4px;background:#f2f2f2}
.yakkan .banner.current{border-color:#17663a;background:#ebf7ef}
.yakkan .banner.coming{border-color:#8a5a00;background:#fff6df}
.yakkan .banner b{font-size:1.1em}
.yakkan :is(.banner,.list) a{display:inline-block}
.yakkan :is(.links,.list,.toc ul),header ol{list-style:none;margin:0;padding:0}
.yakkan .links,header ol{display:flex;flex-wrap:wrap;gap:0 1.4em}
.yakkan .links{margin:.4em 0 1em}
.yakkan :is(.links,.toc) a,header li a{display:inline-block;padding:.25em 0}
.yakkan .list li{padding:.7em 0;border-bottom:1px solid #ccc}
.yakkan .list p+p{font-size:.9em}
.yakkan .toc{margin:1em 0 2em;padding:.5em 1em;border:1px solid #ccc;border-radius:4px}
.yakkan .toc summary{font-weight:600;cursor:pointer}
@media screen{
body>:is(header,main,footer){max-width:none;margin:0;padding:.8rem max(1rem,(100% - var(--width))/2)}
body>header{border-bottom:1px solid #ccc}
body>footer{margin-top:3rem;border-top:1px solid #ccc;font-size:.875rem}
body>:is(header,footer) p{margin:0}
header ol{gap:0 .5em;font-size:.875rem}
header li+li::before{content:"›"/"";margin-right:.5em}
.skip:not(:focus){position:absolute;clip-path:inset(50%);width:1px;height:1px;overflow:hidden}
a,.yakkan a{color:#0b4fa8;text-underline-offset:.2em}
.yakkan{font:1rem/1.8 ${SCREEN_TYPE}}
.yakkan p{text-align:left}
.yakkan>.heading{font-size:1.15em;margin-top:1.8em}
.yakkan>.subheading{margin-top:1.4em}
.yakkan :is(ins,del){font-weight:700}
.yakkan ins{background:#fff0b3}
.yakkan del{background:#e4e4e4}
.yakkan [id]{scroll-margin-top:1rem}
.yakkan>:target,.yakkan>.alias:target+*{background:#eaf2ff}
}
@media print{body>header,.yakkan :is(.links,.toc){display:none}body>footer{font-size:8pt}}`;
