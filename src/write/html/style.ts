// The style sheet of every HTML page. Underline carries the meaning; nothing depends on colour.

const MINCHO = '"Yu Mincho","YuMincho","Hiragino Mincho ProN","Noto Serif CJK JP","Noto Serif JP","MS Mincho",serif';
const GOTHIC = '"Yu Gothic","YuGothic","Hiragino Kaku Gothic ProN","Noto Sans CJK JP","Noto Sans JP",Meiryo,sans-serif';
/** A screen reader speaks these words, since it does not announce an underline. */
const [UNDERLINE_STARTS, UNDERLINE_ENDS] = ["（下線ここから）", "（下線ここまで）"];

/** The styles within the element of class `yakkan`. Another page needs only these to embed one of ours. */
export const CONTENT_STYLE = `
.yakkan{font:15px/1.75 ${MINCHO};color:#111;line-break:strict;overflow-wrap:anywhere;text-spacing-trim:space-all;font-variant-ligatures:none}
.yakkan :is(h1,h2,h3,h4,p){margin:0;font-size:1em}
.yakkan p{text-align:justify}
.yakkan :is(.title,.heading,.subheading,.caption,th,b){font-family:${GOTHIC};font-weight:600}
.yakkan :is(.heading,.subheading,.formula,.ragged){text-align:left}
.yakkan .amount,.yakkan .figures :is(ins,del){white-space:nowrap}
.yakkan>.title{font-size:1.4em;line-height:1.5;text-align:center;letter-spacing:.05em;margin:.8em 0 1em;word-break:keep-all}
.yakkan>.heading{font-size:1.08em;margin-top:1.4em;margin-bottom:.3em}
.yakkan>:is(.subheading,.caption){margin-top:.9em}
.yakkan>:is(.title,.heading,.subheading,.caption){break-after:avoid}
.yakkan>p{margin-top:.25em}
.yakkan>p:has(br){break-inside:avoid}
.yakkan>.leads,.yakkan>[data-leads],.yakkan .grid .leads{break-after:avoid}
.yakkan .center{text-align:center}
.yakkan .right{text-align:right}
.yakkan .note{font-size:.9em;line-height:1.6}
.yakkan .label{display:inline-block;text-indent:0;white-space:pre;text-align:left}
.yakkan :is(ins,del){text-decoration:underline;text-decoration-thickness:1px;text-underline-offset:.22em;text-decoration-skip-ink:none}
.yakkan a{color:inherit}
.yakkan .equals{display:inline-block;text-indent:0}
.yakkan .fraction{display:inline-flex;flex-direction:column;vertical-align:middle;text-align:center;text-indent:0;margin:.15em .2em;line-height:1.6}
.yakkan .fraction>span{padding:0 .25em}
.yakkan .fraction>:first-child{border-bottom:1px solid;padding-bottom:.12em}
.yakkan .fraction>.bar{height:0;overflow:hidden;font-size:0}
.yakkan .break{border:0;border-top:1px solid #ccc;margin:2.5em 0}
.yakkan figure{margin:.8em auto;max-width:34em;break-inside:avoid}
.yakkan figcaption{text-align:center;font-size:.9em}
.yakkan svg{display:block;width:100%;font:13px ${GOTHIC}}
.yakkan .scroll{padding-right:1px}
.yakkan table{border-collapse:collapse}
.yakkan .grid{margin:.4em 0;max-width:100%;line-height:1.5;font-variant-numeric:tabular-nums}
.yakkan>.scroll+.scroll{margin-top:.9em}
.yakkan>.scroll>.grid{min-width:60%}
.yakkan .grid :is(th,td){border:1px solid #555;padding:.2em .55em;vertical-align:middle;min-width:2.2em}
.yakkan .grid .right,.yakkan .grid .figure,.yakkan>.scroll .brief{white-space:nowrap}
.yakkan .grid th{background:#f3f3f3;font-weight:500}
.yakkan .grid tr{break-inside:avoid}
.yakkan .table{width:100%;table-layout:fixed;font-size:.95em;line-height:1.7;margin-bottom:1em}
.yakkan .table>tfoot td{border-top:1px solid #222;padding:0}
.yakkan .table>caption{text-align:right;font-size:.9em;padding-bottom:.3em;break-after:avoid}
.yakkan .table>thead>tr>th{border:1px solid #222;background:#ececec;padding:.3em;letter-spacing:.3em}
.yakkan .table>:is(thead,tbody)>tr>td{border:solid #222;border-width:0 1px;padding:.1em .7em;vertical-align:top}
.yakkan .table>tbody>.opens>td{border-top:1px solid #999;padding-top:.5em}
.yakkan .table>tbody>.closes>td{padding-bottom:.5em}
.yakkan .table>:is(thead,tbody),.yakkan .table>tbody>.leads{break-after:avoid}
.yakkan .table>tbody>.short{break-inside:avoid}
.yakkan .table .formula{font-size:.94em}
.yakkan .table td:has(~.remarks)>.formula{font-size:.86em}
.yakkan .table .grid{width:100%;font-size:.92em}
.yakkan .table .grid :is(th,td){padding:.15em .35em}
.yakkan .table>:is(thead,tbody)>.level{height:1px}
.yakkan .table>thead>.level{background:#fff}
.yakkan .table>:is(thead,tbody)>.level>td{height:inherit;padding-top:0;padding-bottom:0}
.yakkan .table>:is(thead,tbody)>.first>td{padding-top:.4em}
.yakkan .table>tbody>.last>td{padding-bottom:.5em}
.yakkan .part{height:100%}
.yakkan .part>.grid{height:100%;margin:0;table-layout:fixed;border-collapse:separate;border-spacing:0}
.yakkan .part>.grid :is(th,td){border-width:0 1px 1px 0;min-width:0}
.yakkan .part>.grid :is(th,td):first-child{border-left-width:1px}
.yakkan .first .part>.grid :is(th,td){border-top-width:1px}
.yakkan .part>.grid .joins-below{border-bottom-width:0}
.yakkan .part>.crowded :is(.right,.amount){white-space:normal}
.yakkan .phrases{word-break:keep-all}
.yakkan .runs-on{margin-bottom:calc(var(--rows)*-1em)}
@media screen{
.yakkan .scroll{overflow-x:auto}
.yakkan .part{container-type:inline-size}
.yakkan .part>.grid tr{font-size:min(1em,100cqw/var(--ems))}
.yakkan .table>thead{position:sticky;top:0}
.yakkan :is(ins,del)::before{content:""/"${UNDERLINE_STARTS}"}
.yakkan :is(ins,del)::after{content:""/"${UNDERLINE_ENDS}"}
}
@media screen and (max-width:600px){
.yakkan .table,.yakkan .table>:is(caption,tbody),.yakkan .table>tbody>tr,.yakkan .table>tbody>tr>td{display:block}
.yakkan .table>thead,.yakkan .table>thead>.level,.yakkan .table>thead>.level>td{display:block;position:static;height:auto;border:0}
.yakkan .table>thead>.level.same>.old{display:none}
.yakkan .table>thead>:first-child{position:absolute;clip-path:inset(50%);height:1px;width:1px;overflow:hidden}
.yakkan .table>tbody>tr>td,.yakkan .table>tbody>tr.opens>td{border:0;padding:.2em 0}
.yakkan .table>tbody>.level{height:auto}
.yakkan .runs-on{margin-bottom:0}
.yakkan .table>tbody>.opens{border-top:1px solid #222;margin-top:.6em;padding-top:.4em}
.yakkan .table>tbody>tr:not(.same)>td{border-left:3px solid #bbb;padding-left:.6em;margin:.3em 0}
.yakkan .table>tbody>tr:not(.same)>td.new{border-left-color:#222}
.yakkan .table>tbody>tr:not(.same)>td::before{content:attr(data-column);display:block;font:600 .78em/1.6 ${GOTHIC};color:#555}
.yakkan .table>tbody>tr:has(>:is(.old,.new):empty)+tr:has(>:is(.old,.new):empty)>td::before{display:none}
.yakkan .table>tbody>tr.level>td:is(.old,.new){display:grid;grid-template-columns:2.7em minmax(0,1fr);align-items:center;height:auto;margin:0;padding:0 0 0 .3em}
.yakkan .table>tbody>.level.same>td{border-left:3px solid transparent}
.yakkan .table>tbody>.level>td:is(.old,.new)>*{grid-column:2;padding-left:0!important}
.yakkan .level:not(.same) .part>.grid .joins-below{border-bottom-width:1px}
.yakkan tr:has(>.remarks:not(:empty))+.level .part>.grid{box-shadow:0 -1px #555}
.yakkan .first:not(.same)>.new .part>.grid :is(th,td){border-top-width:0}
.yakkan .table>tbody>.first{margin-top:.4em}
.yakkan .table>tbody>.last{margin-bottom:.5em}
.yakkan .table>tbody>tr.level.same>td.old,.yakkan .table>tbody>.same>td.old,.yakkan .table>tbody>tr>td:empty{display:none}
}
@media print{
.yakkan{font-size:10pt;line-height:1.6;print-color-adjust:exact;-webkit-print-color-adjust:exact}
.yakkan a{text-decoration:none}
.yakkan .grid.crowded :is(.right,.figure,.amount){white-space:normal}
.yakkan .break{break-before:page;border:0;margin:0}
.yakkan>.heading{margin-top:1.1em}
.yakkan>.heading:has(+.table),.yakkan>.table+.heading{margin-top:2.2em}
.yakkan>.scroll{font-size:.95em}
.yakkan .table{width:calc(100% - 1px);line-height:1.6}
}`;

export const PRINT_STYLE = `@page{size:A4;margin:18mm 17mm 20mm;@bottom-center{content:counter(page) " / " counter(pages);font:9pt ${MINCHO}}}`;

export const PAGE_STYLE = `${PRINT_STYLE}
body{margin:0;background:#fff}
@media screen{main{max-width:62em;margin:0 auto;padding:2em 1em 3em}}${CONTENT_STYLE}`;

/** A browser counts pages through the whole file, which would mean nothing to one customer, so letters have no page numbers. */
export const LETTERS_STYLE = `
@page{@bottom-center{content:none}}
article+article{break-before:page}
@media screen{article{content-visibility:auto;contain-intrinsic-size:auto 80em}article+article{border-top:3px double #555;margin-top:4em;padding-top:3em}}`;
