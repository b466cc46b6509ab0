/* Where a syntax error was found. */
typedef struct
{
  const short *yyssp;
  int yytoken;
  YYCF_IF_LOCATIONS (YYLTYPE *yylocation;)
} yypcontext_t;

/* Lists the tokens that could have come, and returns their number, or 0 if there are more than the list has room for.
   With no list it only counts. */
YYCF_MAYBE_UNUSED static int yypcontext_expected_tokens (const yypcontext_t *yycontext, yysymbol_kind_t yylist[],
  int yyroom)
{
  int yycount = 0, yytoken;
  for (yytoken = 0; yytoken < YYNTOKENS; yytoken++)
    {
#if YYCF_LAC
      int yyis_expected = yyis_shifted (yycontext->yyssp, yytoken);
#else
      int yyaction = yyaction_of (*yycontext->yyssp, yytoken);
      int yyis_expected = yyaction != 0 && yyaction != yyaction_defaults[*yycontext->yyssp];
#endif
      if (!yyis_expected || yytoken == YYCF_ERROR)
        continue;
      if (yylist && yycount == yyroom)
        return 0;
      if (yylist)
        yylist[yycount] = (yysymbol_kind_t) yytoken;
      yycount++;
    }
  if (yylist && yycount == 0 && yyroom > 0)
    yylist[0] = (yysymbol_kind_t) YYCF_EMPTY;
  return yycount;
}

YYCF_MAYBE_UNUSED static yysymbol_kind_t yypcontext_token (const yypcontext_t *yycontext)
{
  return (yysymbol_kind_t) yycontext->yytoken;
}

#if YYCF_LOCATIONS
YYCF_MAYBE_UNUSED static YYLTYPE *yypcontext_location (const yypcontext_t *yycontext)
{
  return yycontext->yylocation;
}
#endif

#if YYCF_CUSTOM_MESSAGES
static int yyreport_syntax_error (const yypcontext_t *yycontext YYCF_MORE_PARAMETERS);
#else
# ifndef yystrlen
YYCF_MAYBE_UNUSED static YYPTRDIFF_T yystrlen (const char *yystring)
{
  const char *yyend = yystring;
  while (*yyend)
    yyend++;
  return yyend - yystring;
}
# endif

# ifndef yystpcpy
YYCF_MAYBE_UNUSED static char *yystpcpy (char *yyto, const char *yyfrom)
{
  for (*yyto = *yyfrom; *yyto; *yyto = *yyfrom)
    yyto++, yyfrom++;
  return yyto;
}
# endif

# ifndef yytnamerr
/* Copies a symbol's name as a message has it, unless yyto is null, and returns its length. An alias loses its quotes,
   unless it has a comma, an apostrophe, or an escape other than that of a backslash. */
static YYPTRDIFF_T yytnamerr (char *yyto, const char *yyname)
{
  int yyis_bare = !YYCF_NAMES_ARE_BARE && *yyname == '"';
  const char *yyat;
  YYPTRDIFF_T yylength = 0;
  for (yyat = yyname + 1; yyis_bare && *yyat != '"'; yyat++)
    yyis_bare = *yyat != ',' && *yyat != '\'' && (*yyat != '\\' || *++yyat == '\\');
  for (yyat = yyname + yyis_bare; *yyat != (yyis_bare ? '"' : 0); yyat++, yylength++)
    {
      yyat += yyis_bare && *yyat == '\\';
      if (yyto)
        yyto[yylength] = *yyat;
    }
  return yylength;
}
# endif

/* Writes the message into yysmall if it fits, and else into new memory. Returns it, or null if there is no memory. */
static char *yymessage_of (const yypcontext_t *yycontext, char *yysmall, YYPTRDIFF_T yyroom)
{
  yysymbol_kind_t yytokens[5];
  int yycount = 0, yyat;
  const char *yyformat;
  YYPTRDIFF_T yysize;
  char *yymessage, *yyend;
  if (yycontext->yytoken != YYCF_EMPTY)
    {
      yytokens[0] = yypcontext_token (yycontext);
      yycount = 1 + yypcontext_expected_tokens (yycontext, yytokens + 1, 4);
    }
  yyformat = yycount == 0 ? YY_ ("syntax error")
    : yycount == 1 ? YY_ ("syntax error, unexpected %s")
    : yycount == 2 ? YY_ ("syntax error, unexpected %s, expecting %s")
    : yycount == 3 ? YY_ ("syntax error, unexpected %s, expecting %s or %s")
    : yycount == 4 ? YY_ ("syntax error, unexpected %s, expecting %s or %s or %s")
    : YY_ ("syntax error, unexpected %s, expecting %s or %s or %s or %s");
  yysize = (YYPTRDIFF_T) yystrlen (yyformat) + 1;
  for (yyat = 0; yyat < yycount; yyat++)
    yysize += (YYPTRDIFF_T) yytnamerr (YY_NULLPTR, yysymbol_name (yytokens[yyat]));
  yymessage = yyend = yysize <= yyroom ? yysmall : (char *) YYMALLOC ((YYSIZE_T) yysize);
  if (!yymessage)
    return YY_NULLPTR;
  for (yyat = 0; *yyformat; yyformat++)
    if (yyformat[0] == '%' && yyformat[1] == 's' && yyat < yycount)
      {
        yyend += yytnamerr (yyend, yysymbol_name (yytokens[yyat++]));
        yyformat++;
      }
    else
      *yyend++ = *yyformat;
  *yyend = 0;
  return yymessage;
}
#endif
