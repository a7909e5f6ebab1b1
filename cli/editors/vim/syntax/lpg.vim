" Precede grammars. No word is reserved: a keyword is one only where a statement begins, or where a
" clause can. Of two items that match at one place, the later wins.
scriptencoding utf-8
if exists('b:current_syntax')
  finish
endif

syntax iskeyword @,48-57,_,192-255
let s:name = '\k\+\%(-\k\+\)*'
let s:end = '\%(-\=\k\)\@!'
let s:keywords = 'agreement\|control\|default\|empty\|fcr\|feature\|foot\|gap\|head\|include'
      \ . '\|lexical\|lp\|metarule\|option\|paradigm\|rule\|semtype\|spelling\|start\|stem\|table'
      \ . '\|template\|type\|unknown\|word'

function! s:match(group, pattern, ...) abort
  execute 'syntax match' a:group '/' . a:pattern . '/ contained' join(a:000)
endfunction

call s:match('lpgOperator', '[-=]>\|[-+<|&~=≺→⇒…]\|\.\.\.')
call s:match('lpgHead', '\^')
call s:match('lpgName', s:name)
call s:match('lpgType', '\%(bool\|set\|string\|any\)' . s:end)
call s:match('lpgClause', '\%(on\|in\|for\|by\|filler\|optional\)\ze\%(\s\+[[(~?"[:keyword:]]\|\s*$\)')
call s:match('lpgClause', 'weight\ze\s\+\d', 'nextgroup=lpgNumber skipwhite')
call s:match('lpgNumber', '\d\+\%(\.\d\+\)\=')
call s:match('lpgVariable', '?' . s:name)
call s:match('lpgFeature', s:name . '\%(\.' . s:name . '\)*\ze=>\@!')
call s:match('lpgFeature', '[-+]' . s:name . '\%(\.' . s:name . '\)*')
call s:match('lpgEscape', '\\\%(u\x\{4}\|.\)')
syntax region lpgString start=/"/ end=/"\|$/ contained contains=lpgEscape
syntax region lpgString start=/[“”„]/ end=/["“”]\|$/ contained contains=lpgEscape
syntax region lpgString start=/[«»]/ end=/[«»]\|$/ contained contains=lpgEscape
syntax match lpgComment /#.*/ contains=@Spell

syntax cluster lpgInside contains=lpgOperator,lpgHead,lpgName,lpgType,lpgClause,lpgVariable,lpgFeature,lpgString,lpgComment
execute 'syntax region lpgStatement matchgroup=lpgKeyword start=/\<\%(' . s:keywords . '\)' . s:end
      \ . '/ matchgroup=NONE end=/;/ contains=@lpgInside'
syntax sync fromstart

highlight default link lpgKeyword Statement
highlight default link lpgClause Keyword
highlight default link lpgType Type
highlight default link lpgFeature Type
highlight default link lpgVariable Identifier
highlight default link lpgOperator Operator
highlight default link lpgHead Special
highlight default link lpgNumber Number
highlight default link lpgString String
highlight default link lpgEscape SpecialChar
highlight default link lpgComment Comment

delfunction s:match
let b:current_syntax = 'lpg'
