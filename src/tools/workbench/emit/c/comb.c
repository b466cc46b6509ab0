/* What a state does on a token: it shifts to the state N if that is positive, and reduces by the production -1 - N if
   it is negative. 0 is an error. */
static int yyaction_of (int yystate, int yytoken)
{
  int yybase = yyaction_bases[yystate];
  return yybase != 0 && yyaction_checks[yybase + yytoken] == yytoken
    ? yyaction_values[yybase + yytoken] : yyaction_defaults[yystate];
}

/* The state that a nonterminal leads to. */
#define YYCF_GOTO(State, Nonterminal) \
  (yygoto_bases[Nonterminal] != 0 && yygoto_checks[yygoto_bases[Nonterminal] + (State)] == (State) \
   ? (int) yygoto_values[yygoto_bases[Nonterminal] + (State)] : (int) yygoto_defaults[Nonterminal])

#define YYCF_ACCEPT (-1)

#if defined __GNUC__ || defined __clang__
# define YYCF_MAYBE_UNUSED __attribute__ ((__unused__))
#else
# define YYCF_MAYBE_UNUSED
#endif
