/* The state of a parse, and what shows it: the trace and the messages. */
struct yyframe
{
  union yyvalue value;
  int state, symbol;
  /* The height of the stack up to the last frame whose state can start something line-like, or 0. */
  int line_like_from;
  /* Whether its symbol began at the start of a line. */
  int is_first;
};

struct yyindent
{
  /* The frame of the symbol that it comes after or is inside, and the frame that the line before it came after. */
  int frame, line;
};

struct yyparser
{
  struct yyscanner scanner;
  struct token_config *config;
  FILE *trace;
  struct yyframe *frames;
  struct yyindent *indents;
  int top, frame_room, indent_count, indent_room;
  struct token token;
  /* Whether the token is an IN whose NEWLINE is taken first. */
  int is_in_waiting;
  /* The frame that the current line comes after. */
  int line;
  /* Whether the token is the first of its line. */
  int is_first;
  /* Whether the token is to be parsed as any other, though it is one of the layout. */
  int is_ordinary;
  /* Whether nothing has been shifted since the last line was ended. */
  int is_line_ended;
  /* Whether the symbol on top is line-like and filled an indent that has ended, so that it must not grow. */
  int is_top_closed;
  /* Whether nothing has been shifted since the last error. */
  int is_recovering;
  /* The place of the last syntax error. */
  const char *reported;
};

static void yytrace_token (const struct yyparser *yyp)
{
  const unsigned char *yyat = (const unsigned char *) yyp->token.txt.txt, *yyend = yyat + yyp->token.txt.len;
  fputs (yyp->token.num == TK_eof ? "end of input" : "token: ", yyp->trace);
  if (yyat == yyend && yyp->token.num != TK_eof)
    fputs (yynames[yyp->token.num], yyp->trace);
  for (; yyat < yyend; yyat++)
    if (*yyat == '\t' || *yyat == '\n' || *yyat == '\r')
      fputs (*yyat == '\t' ? "\\t" : *yyat == '\n' ? "\\n" : "\\r", yyp->trace);
    else if (*yyat < ' ' || *yyat == 0x7f)
      fprintf (yyp->trace, "\\x%02x", (unsigned) *yyat);
    else if (*yyat == 0xc2 && yyat + 1 < yyend && yyat[1] < 0xa0)
      fprintf (yyp->trace, "\\u{%x}", (unsigned) *++yyat);
    else
      fputc (*yyat, yyp->trace);
  fputc ('\n', yyp->trace);
}

/* Writes a step, and the top of the stack: states with the symbols between them, and > for each open indent. */
static void yytrace_step (const struct yyparser *yyp, const char *yystep, const char *yysubject)
{
  int yyfirst = yyp->top > 16 ? yyp->top - 16 : 0, yywidth = (int) strlen (yystep), yyindent = yyp->indent_count, yyat;
  if (!yyp->trace)
    return;
  for (yyat = 0; yysubject[yyat]; yyat++)
    yywidth += (yysubject[yyat] & 0xc0) != 0x80;
  fprintf (yyp->trace, "  %s%s%*s", yystep, yysubject, yywidth < 34 ? 34 - yywidth : 0, "");
  while (yyindent > 0 && yyp->indents[yyindent - 1].frame >= yyfirst)
    yyindent--;
  for (yyat = yyfirst; yyat <= yyp->top; yyat++)
    {
      int yyshown = 0;
      if (yyat > 0)
        fprintf (yyp->trace, " %s", yyat == yyfirst ? "..." : yynames[yyp->frames[yyat].symbol]);
      fprintf (yyp->trace, " %d", yyp->frames[yyat].state);
      for (; yyindent < yyp->indent_count && yyp->indents[yyindent].frame == yyat; yyindent++)
        fputs (yyshown++ < 16 ? " >" : "", yyp->trace);
    }
  fputc ('\n', yyp->trace);
}

/* Returns 0, for a caller that gives up. */
static int yyreport (struct yyparser *yyp, const char *yymessage)
{
  yyp->config->errors += yyp->config->errors < INT_MAX;
  if (yyp->config->on_error)
    yyp->config->on_error (yyp->config, &yyp->token, yymessage);
  else
    fprintf (stderr, "%d:%d: %s\n", yyp->token.line, yyp->token.col, yymessage);
  return 0;
}

/* Gives an array with room for the entry yycount, in place of the old one. With none, it reports why. */
static void *yymake_room (struct yyparser *yyp, void *yyold, int yycount, int *yyroom, size_t yysize,
  const char *yyunit)
{
  char yymessage[80];
  int yymore = yycount < YYMAXDEPTH / 2 ? 2 * yycount + 64 : YYMAXDEPTH;
  void *yynew;
  if (yycount >= YYMAXDEPTH)
    {
      snprintf (yymessage, sizeof yymessage, "the input is past the limit of %d %s", (int) YYMAXDEPTH, yyunit);
      yyreport (yyp, yymessage);
      return NULL;
    }
  if (yycount < *yyroom)
    return yyold;
  yynew = realloc (yyold, (size_t) yymore * yysize);
  if (yynew)
    *yyroom = yymore;
  else
    yyreport (yyp, "there is no more memory");
  return yynew;
}
