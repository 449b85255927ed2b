% A GDL player in plain Prolog: each rule is a clause, run left to right with no tabling. It shares
% no code with gdlz, and so can judge its output.
%
%   swipl player.pl census DEPTH FILE...    the census of each file, with an empty line between
%   swipl player.pl speed SECONDS FILE...   random joint moves a second of CPU time, a line each
%
% It exits with 1 if a role has no move before the end, or not exactly one goal at the end.
% A census also exits with 1 if a propositional network would start in another state.

:- initialization(main, main).

main([Mode, Amount | Files]) :-
    memberchk(Mode, [census, speed]),
    atom_number(Amount, Number),
    Files \== [],
    !,
    set_prolog_flag(stack_limit, 2_000_000_000),
    catch(forall(nth1(Place, Files, File), judge(Mode, Number, Place, File)), Problem, stop(Problem)).
main(_) :-
    format(user_error, "usage: swipl player.pl census DEPTH FILE... | speed SECONDS FILE...~n", []),
    halt(2).

stop(Problem) :-
    format(user_error, "player.pl: ~q~n", [Problem]),
    halt(1).

judge(Mode, Number, Place, File) :-
    atom_concat(rulesheet_, Place, Module),
    load_rulesheet(File, Module),
    findall(Role, Module:kif_role(Role), Listed),
    list_to_set(Listed, Roles),
    (   Mode == census, Place > 1 -> nl ; true ),
    call(Mode, game(Module, Roles), Number).

% --- From KIF text to clauses ---

load_rulesheet(File, Module) :-
    read_file_to_string(File, Text, [encoding(octet)]),
    split_string(Text, "\n\r", "", Lines),
    maplist(without_comment, Lines, Codes),
    atomic_list_concat(Codes, ' ', Code),
    tokens(Code, Tokens),
    (   phrase(trees(Rules), Tokens) -> true ; throw(unbalanced_parentheses(File)) ),
    set_prolog_flag(Module:unknown, fail),
    forall(member(Rule, Rules), add_rule(Module, Rule)).

without_comment(Line, Code) :- split_string(Line, ";", "", [Code | _]).

tokens(Code, Tokens) :-
    string_lower(Code, Lower),
    foldl(set_apart, ['(', ')'], Lower, Spaced),
    split_string(Spaced, " \t\f", "", Words),
    exclude(==(""), Words, Strings),
    maplist(atom_string, Tokens, Strings).

set_apart(Sign, Text, Spaced) :-
    atomic_list_concat(Parts, Sign, Text),
    atomic_list_concat([' ', Sign, ' '], Padded),
    atomic_list_concat(Parts, Padded, Spaced).

trees([Tree | Trees]) --> ['('], !, trees(Tree), [')'], trees(Trees).
trees([Word | Trees]) --> [Word], { Word \== ')' }, !, trees(Trees).
trees([]) --> [].

% `Names` is an open list that pairs each KIF variable of the rule with a Prolog one.
add_rule(Module, ['<=', Head | Body]) :-
    !,
    sentence(Names, Head, Conclusion),
    joined(',', true, Names, Body, Goal),
    assertz(Module:(Conclusion :- Goal)).
add_rule(Module, Fact) :-
    add_rule(Module, ['<=', Fact]).

joined(_, Unit, _, [], Unit) :- !.
joined(_, _, Names, [Last], Goal) :- !, literal(Names, Last, Goal).
joined(Operator, Unit, Names, [First | Others], Goal) :-
    literal(Names, First, Left),
    joined(Operator, Unit, Names, Others, Right),
    Goal =.. [Operator, Left, Right].

literal(Names, [not, Inner], \+ Goal) :- !, literal(Names, Inner, Goal).
literal(Names, [or | Options], Goal) :- !, joined(;, fail, Names, Options, Goal).
literal(Names, [distinct | Sides], Left \== Right) :-
    !,
    maplist(value(Names), Sides, [Left, Right]).
literal(Names, Tree, Goal) :- sentence(Names, Tree, Goal).

% The prefix keeps relations apart from Prolog's own predicates.
sentence(Names, Tree, Goal) :-
    (   Tree = [Name | Parts] -> true ; Name = Tree, Parts = [] ),
    atom_concat(kif_, Name, Predicate),
    value(Names, [Predicate | Parts], Goal).

value(Names, [Functor | Parts], Term) :-
    !,
    maplist(value(Names), Parts, Arguments),
    Term =.. [Functor | Arguments].
value(Names, Word, Term) :-
    (   sub_atom(Word, 0, 1, _, ?) -> memberchk(Word-Term, Names) ; Term = Word ).

% --- The state machine ---

answers(Template, Goal, Set) :-
    findall(Template, Goal, Bag),
    sort(Bag, Set).

initial_state(game(Module, _), State) :- answers(Fluent, Module:kif_init(Fluent), State).

set_state(game(Module, _), State) :-
    retractall(Module:kif_does(_, _)),
    retractall(Module:kif_true(_)),
    forall(member(Fluent, State), assertz(Module:kif_true(Fluent))).

is_over(game(Module, _)) :- once(Module:kif_terminal).

choices(game(Module, Roles), Choices) :- maplist(role_choices(Module), Roles, Choices).

role_choices(Module, Role, Moves) :-
    answers(Move, Module:kif_legal(Role, Move), Moves),
    (   Moves = [_ | _] -> true ; throw(stuck(Module, Role)) ).

outcome(game(Module, Roles), Outcome) :-
    maplist(role_goal(Module), Roles, Goals),
    atomic_list_concat(Goals, ',', Outcome).

role_goal(Module, Role, Goal) :-
    answers(Value, Module:kif_goal(Role, Value), Values),
    (   Values = [Goal] -> true ; throw(not_one_goal(Module, Role, Values)) ).

successor(game(Module, Roles), Moves, State) :-
    retractall(Module:kif_does(_, _)),
    maplist(make_move(Module), Roles, Moves),
    answers(Fluent, Module:kif_next(Fluent), State).

make_move(Module, Role, Move) :- assertz(Module:kif_does(Role, Move)).

% --- Census ---

census(Game, Depth) :-
    initial_state(Game, State),
    check_start(Game, State),
    count_layers([State-1], Game, 0, Depth).

% A network adds to the initial state all that `next` derives with no fluent true and no move made.
check_start(Game, Initial) :-
    Game = game(Module, _),
    set_state(Game, []),
    answers(Fluent, Module:kif_next(Fluent), Derived),
    ord_subtract(Derived, Initial, Added),
    (   Added == [] -> true ; throw(false_start(Module, Added)) ).

% A layer pairs each state with the number of plays of this length that reach it.
count_layers([], _, _, _) :- !.
count_layers(Layer, Game, Length, Depth) :-
    trie_new(Tally),
    forall(member(State-Plays, Layer),
           forall(fate(Game, Length, Depth, State, Fate), add_to(Tally, Fate, Plays))),
    aggregate_all(sum(Plays), member(_-Plays, Layer), Total),
    answers(Outcome-Plays, trie_gen(Tally, ends(Outcome), Plays), Endings),
    findall(State-Plays, trie_gen(Tally, reaches(State), Plays), Following),
    trie_destroy(Tally),
    format("~w ~w", [Length, Total]),
    forall(member(Outcome-Plays, Endings), format(" ~w=~w", [Outcome, Plays])),
    nl,
    succ(Length, Longer),
    count_layers(Following, Game, Longer, Depth).

fate(Game, Length, Depth, State, Fate) :-
    set_state(Game, State),
    (   is_over(Game)
    ->  outcome(Game, Outcome),
        Fate = ends(Outcome)
    ;   Length < Depth,
        choices(Game, Choices),
        maplist(member, Moves, Choices),
        successor(Game, Moves, Next),
        Fate = reaches(Next)
    ).

add_to(Tally, Key, Plays) :-
    (   trie_lookup(Tally, Key, Before) -> Sum is Before + Plays ; Sum = Plays ),
    trie_update(Tally, Key, Sum).

% --- Speed ---

% The first, short run lets Prolog build its indexes.
speed(Game, Seconds) :-
    set_random(seed(1)),
    moves_a_second(Game, Seconds / 5, _),
    moves_a_second(Game, Seconds, Rate),
    format("~1f~n", [Rate]).

moves_a_second(Game, Seconds, Rate) :-
    initial_state(Game, Initial),
    Start is cputime,
    Deadline is Start + Seconds,
    wander(Game, Initial, Deadline, Initial, 0, Moves),
    Rate is Moves / (cputime - Start).

wander(_, _, Deadline, _, Moves, Moves) :- cputime > Deadline, !.
wander(Game, Initial, Deadline, State, Before, Moves) :-
    set_state(Game, State),
    (   is_over(Game)
    ->  outcome(Game, _),
        Next = Initial,
        After = Before
    ;   choices(Game, Choices),
        maplist(random_member, Joint, Choices),
        successor(Game, Joint, Next),
        After is Before + 1
    ),
    wander(Game, Initial, Deadline, Next, After, Moves).
