if exists('b:current_syntax')
  finish
endif
let b:current_syntax = 'lispkit'

syntax iskeyword @,48-57,_,192-255
syntax keyword lispkitKeyword let letrec in end and if then else lambda
syntax keyword lispkitOperator cons car cdr eq leq atom
syntax keyword lispkitConstant true false nil
syntax match lispkitNumber /\~\?\<\d\+\>/
syntax match lispkitComment /#.*/ contains=@Spell
" A string has no escapes, and may hold line ends.
syntax region lispkitString start=/"/ end=/"/
syntax sync fromstart

highlight default link lispkitKeyword Keyword
highlight default link lispkitOperator Function
highlight default link lispkitConstant Constant
highlight default link lispkitNumber Number
highlight default link lispkitComment Comment
highlight default link lispkitString String
