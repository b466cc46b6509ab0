/* What an action may use. */
#define YYACCEPT goto yyaccept
#define YYABORT goto yyabort
#define YYERROR goto yyraise
#define YYNOMEM goto yyexhausted
#define YYENOMEM (-2)
#define YYERRCODE YYCF_ERROR_CODE
#define YYRECOVERING() (yyerrstatus != 0)
#define yyerrok (yyerrstatus = 0)
#define yyclearin (yychar = YYCF_EMPTY)
#define YYBACKUP(Token, Value) \
  do { \
    if (yychar != YYCF_EMPTY) \
      { \
        YYCF_REPORT (YY_ ("syntax error: cannot back up")); \
        YYERROR; \
      } \
    yychar = (Token); \
    yylval = (Value); \
    YYCF_POP (yylen); \
    yylen = 0; \
    yystate = *yyssp; \
    goto yydecide; \
  } while (0)

#define YYCF_POP(N) (yyssp -= (N), yyvsp -= (N) YYCF_IF_LOCATIONS (, yylsp -= (N)))
/* Before the action of a production with N symbols, its value is that of the first. */
#define YYCF_BEFORE(N) \
  yylen = (N); \
  yyval = (N) ? yyvsp[1 - (N)] : yyno_value; \
  YYCF_IF_LOCATIONS (YYLLOC_DEFAULT (yyloc, (yylsp - (N)), (N)); yyerror_range[1] = yyloc;)
#define YYCF_AFTER(N) \
  YYCF_POP (N); \
  yylen = 0; \
  *++yyvsp = yyval; \
  YYCF_IF_LOCATIONS (*++yylsp = yyloc;)
/* With no action, the first value stays where it is. */
#define YYCF_KEEP_FIRST(N) \
  YYCF_IF_LOCATIONS (YYLLOC_DEFAULT (yyloc, (yylsp - (N)), (N)); yylsp -= (N) - 1; *yylsp = yyloc;) \
  yyssp -= (N); \
  yyvsp -= (N) - 1;
#define YYCF_ENTER(Nonterminal) \
  yystate = YYCF_GOTO (*yyssp, Nonterminal); \
  YYCF_TRACE_SYMBOL ("-> $$ =", YYNTOKENS + (Nonterminal), yyvsp, yylsp); \
  goto yypush

#if YYCF_LOCATION_IS_TRIVIAL
# define YYCF_FIRST_LOCATION = { 1, 1, 1, 1 }
#else
# define YYCF_FIRST_LOCATION
#endif

#if !YYCF_PURE
int yychar;
int yynerrs;
YYSTYPE yylval;
YYCF_IF_LOCATIONS (YYLTYPE yylloc YYCF_FIRST_LOCATION;)
#endif

/* Copies a stack into new memory with room for yyroom entries. Returns null if there is none. */
static void *yygrown (const void *yyold, YYSIZE_T yycount, YYSIZE_T yyroom, YYSIZE_T yysize)
{
  char *yynew = yyroom > (YYSIZE_T) -1 / 2 / yysize ? YY_NULLPTR : (char *) YYMALLOC (yyroom * yysize);
  YYSIZE_T yyat;
  for (yyat = 0; yynew && yyat < yycount * yysize; yyat++)
    yynew[yyat] = ((const char *) yyold)[yyat];
  return yynew;
}

#define YYCF_GROW(Type, Stack, Top, First) \
  do { \
    Type *yynew = (Type *) yygrown (Stack, yycount, yyroom, sizeof (Type)); \
    if (!yynew) \
      goto yyexhausted; \
    if (Stack != First) \
      YYFREE (Stack); \
    Stack = yynew; \
    Top = yynew + yycount - 1; \
  } while (0)

/* Returns 0 if the input is accepted, 1 if not, and 2 if it needs more than YYMAXDEPTH entries on the stack. */
int yyparse (YYCF_PARAMETERS)
{
  static YYSTYPE yyno_value;
#if YYCF_LOCATIONS
  static YYLTYPE yyfirst_location YYCF_FIRST_LOCATION;
#endif
#if YYCF_PURE
  int yychar, yynerrs = 0;
  YYSTYPE yylval = yyno_value;
  YYCF_IF_LOCATIONS (YYLTYPE yylloc = yyfirst_location;)
#endif
  /* The stacks of states, values and locations: the first memory of each, its bottom and its top. YYSTYPE may be a
     macro that ends in `*`, so each variable has its own declaration. */
  short yyssa[YYINITDEPTH + 1], *yyss = yyssa, *yyssp = yyssa, *yysslim = yyssa + YYINITDEPTH - 1;
  YYSTYPE yyvsa[YYINITDEPTH + 1];
  YYSTYPE *yyvs = yyvsa;
  YYSTYPE *yyvsp = yyvsa;
  YYSTYPE yyval = yyno_value;
#if YYCF_LOCATIONS
  YYLTYPE yylsa[YYINITDEPTH + 1];
  YYLTYPE *yyls = yylsa;
  YYLTYPE *yylsp = yylsa;
  YYLTYPE yyloc = yyfirst_location;
  /* Entries 1 and 2 are the first and the last of what the error token stands for. */
  YYLTYPE yyerror_range[3];
#endif
  int yystate = 0, yytoken, yyn, yyresult;
  /* How many symbols the running action has. */
  int yylen = 0;
  /* How many tokens are still to be shifted before another error is reported. */
  int yyerrstatus = 0;
#if YYCF_LAC
  /* The look-ahead that is known to be shifted in the end. */
  int yytried = YYCF_EMPTY;
#endif

  YYCF_TRACE ("Starting parse\n");
  yychar = YYCF_EMPTY;
  YY_USE (yynerrs);
  YY_USE (yyval);
  YYCF_USE_PARAMETERS;
/* @initial */
  *yyssp = 0;
  *yyvsp = yyno_value;
  YYCF_IF_LOCATIONS (yyerror_range[0] = yyerror_range[1] = *yylsp = yylloc;)
  /* Some labels are for actions alone. */
  if (!yyssp)
    goto yyraise;
  goto yydecide;

 yypush:
  *++yyssp = (short) yystate;
  if (yyssp >= yysslim)
    {
      YYSIZE_T yycount = (YYSIZE_T) (yyssp - yyss) + 1, yyroom = 2 * yycount;
      if (yycount >= (YYSIZE_T) (YYMAXDEPTH))
        goto yyexhausted;
      if (yyroom > (YYSIZE_T) (YYMAXDEPTH))
        yyroom = (YYSIZE_T) (YYMAXDEPTH);
      YYCF_GROW (short, yyss, yyssp, yyssa);
      YYCF_GROW (YYSTYPE, yyvs, yyvsp, yyvsa);
      YYCF_IF_LOCATIONS (YYCF_GROW (YYLTYPE, yyls, yylsp, yylsa);)
      yysslim = yyss + yyroom - 1;
    }

 yydecide:
  YYCF_TRACE ("Entering state %d\n", yystate);
  yyn = yyaction_defaults[yystate];
  /* A state with nothing but its default reads no token, so that a line's action runs before the next line is typed. */
  if (yyaction_bases[yystate] != 0)
    {
      if (yychar == YYCF_EMPTY)
        {
          YYCF_TRACE ("Reading a token\n");
          yychar = YYCF_LEX;
          if (yychar < 0)
            yychar = 0;
          else if (yychar == YYCF_ERROR_CODE)
            goto yyreported;
        }
      yytoken = YYCF_SYMBOL (yychar);
      YYCF_TRACE_SYMBOL ("Next token is", yytoken, &yylval, &yylloc);
      if (yyaction_checks[yyaction_bases[yystate] + yytoken] == yytoken)
        {
          yyn = yyaction_values[yyaction_bases[yystate] + yytoken];
          if (yyn > 0)
            {
              YYCF_TRACE_SYMBOL ("Shifting", yytoken, &yylval, &yylloc);
              yyerrstatus -= yyerrstatus != 0;
              yychar = YYCF_EMPTY;
              *++yyvsp = yylval;
              YYCF_IF_LOCATIONS (*++yylsp = yylloc;)
#if YYCF_LAC
              yytried = YYCF_EMPTY;
#endif
              yystate = yyn;
              goto yypush;
            }
        }
#if YYCF_LAC
      if (yytried != yytoken && !yyis_shifted (yyssp, yytoken))
        goto yysyntax_error;
      yytried = yytoken;
#endif
    }

#if YYDEBUG
  if (yyn < YYCF_ACCEPT)
    YYCF_TRACE ("Reducing stack by rule %d (line %d):\n", -1 - yyn, (int) yylines[-1 - yyn]);
#endif
  /* Each case is a production. It ends at the label of its nonterminal. */
  switch (-1 - yyn)
    {
    case 0:
      goto yyaccept;
/* @actions */
    default:
      goto yysyntax_error;
    }
/* @gotos */

 yysyntax_error:
  if (yychar == YYCF_ERROR_CODE)
    goto yyreported;
  yytoken = yychar == YYCF_EMPTY ? YYCF_EMPTY : YYCF_SYMBOL (yychar);
  if (yyerrstatus == 0)
    {
#if YYCF_CONTEXT
      yypcontext_t yycontext;
      yycontext.yyssp = yyssp;
      yycontext.yytoken = yytoken;
      YYCF_IF_LOCATIONS (yycontext.yylocation = &yylloc;)
#endif
      yynerrs++;
#if YYCF_CUSTOM_MESSAGES
      if (yyreport_syntax_error (&yycontext YYCF_MORE_ARGUMENTS) == 2)
        goto yyexhausted;
#elif YYCF_CONTEXT
      {
        char yysmall[256], *yymessage = yymessage_of (&yycontext, yysmall, (YYPTRDIFF_T) sizeof yysmall);
        if (!yymessage)
          goto yyexhausted;
        YYCF_REPORT (yymessage);
        if (yymessage != yysmall)
          YYFREE (yymessage);
      }
#else
      YYCF_REPORT (YY_ ("syntax error"));
#endif
    }
  YYCF_IF_LOCATIONS (yyerror_range[1] = yylloc;)
  /* If nothing has been shifted since the last error, this token is dropped. */
  if (yyerrstatus == 3 && yychar == 0)
    goto yyabort;
  if (yyerrstatus == 3 && yychar > 0)
    {
      yydestruct ("Error: discarding", YYCF_VALUE_ARGUMENTS (yytoken, &yylval, &yylloc));
      yychar = YYCF_EMPTY;
    }
  goto yyrecover;

 yyreported:
  /* The token YYerror says that the program has reported an error itself. */
  yychar = YYCF_UNDEFINED_CODE;
  YYCF_IF_LOCATIONS (yyerror_range[1] = yylloc;)
  goto yyrecover;

 yyraise:
  /* The action that raises an error owns the values of its symbols. */
  yynerrs++;
  YYCF_POP (yylen);
  yylen = 0;

 yyrecover:
  yyerrstatus = 3;
  while ((yystate = yyaction_of (*yyssp, YYCF_ERROR)) <= 0)
    {
      if (yyssp == yyss)
        goto yyabort;
      YYCF_IF_LOCATIONS (yyerror_range[1] = *yylsp;)
      yydestruct ("Error: popping", YYCF_VALUE_ARGUMENTS (yystos[*yyssp], yyvsp, yylsp));
      YYCF_POP (1);
    }
  *++yyvsp = yylval;
#if YYCF_LOCATIONS
  yyerror_range[2] = yylloc;
  yylsp++;
  YYLLOC_DEFAULT (*yylsp, yyerror_range, 2);
#endif
#if YYCF_LAC
  yytried = YYCF_EMPTY;
#endif
  YYCF_TRACE_SYMBOL ("Shifting", YYCF_ERROR, yyvsp, yylsp);
  goto yypush;

 yyaccept:
  yyresult = 0;
  goto yyreturn;
 yyabort:
  yyresult = 1;
  goto yyreturn;
 yyexhausted:
  YYCF_REPORT (YY_ ("memory exhausted"));
  yyresult = 2;
 yyreturn:
  if (yychar != YYCF_EMPTY)
    yydestruct ("Cleanup: discarding lookahead", YYCF_VALUE_ARGUMENTS (YYCF_SYMBOL (yychar), &yylval, &yylloc));
  for (YYCF_POP (yylen); yyssp != yyss; YYCF_POP (1))
    yydestruct ("Cleanup: popping", YYCF_VALUE_ARGUMENTS (yystos[*yyssp], yyvsp, yylsp));
  if (yyss != yyssa)
    YYFREE (yyss);
  if (yyvs != yyvsa)
    YYFREE (yyvs);
#if YYCF_LOCATIONS
  if (yyls != yylsa)
    YYFREE (yyls);
#endif
  return yyresult;
}
