" GDLZ: the Game Description Language with integers
scriptencoding utf-8
if exists('b:current_syntax')
  finish
endif

syntax keyword gdlzDeclaration game const set bounds agents prop var action define assert
syntax keyword gdlzKeyword forall exists in by if then else next
" These words are not reserved, so they count only where they have their special meaning.
syntax match gdlzDeclaration "^\s*\zs\<\(chance\|percept\|kif\|include\)\ze\s\+\(\k\|\"\)"
syntax match gdlzKeyword "\<where\ze\s"
syntax match gdlzBuiltin "\<\(sees\|len\)\ze("
syntax keyword gdlzBoolean true false
syntax keyword gdlzBuiltin initial terminal wins legal does score add sub min max abs sum count
syntax match gdlzOperator "[-+*/%!&|<>=¬∧∨→↔○◯⟨⟩≤≥≠∀⋀∃⋁∈⊤⊥−'′’]\|:=\|\.\."
syntax match gdlzNumber "\<\d\+\>"
syntax region gdlzString start=+"+ end=+"+ oneline
syntax match gdlzComment "//.*" contains=@Spell
syntax region gdlzComment start="/\*" end="\*/" contains=@Spell

highlight default link gdlzDeclaration Type
highlight default link gdlzKeyword Keyword
highlight default link gdlzBoolean Boolean
highlight default link gdlzBuiltin Function
highlight default link gdlzOperator Operator
highlight default link gdlzNumber Number
highlight default link gdlzString String
highlight default link gdlzComment Comment

let b:current_syntax = 'gdlz'
