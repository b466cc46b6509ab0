/* The scanner. A line that is indented further starts with IN, and the NEWLINE before it is held back until that
   indent's OUT. */
struct yyscanner
{
  const unsigned char *text;
  int length, at;
  const struct token_config *config;
  /* The place of the byte `counted`. */
  int counted, line, column;
  /* The widths of the open indents, after that of the first line. */
  int *widths, depth;
  /* What is left to report before the next line's first token. */
  int is_in_gap, gap_offset, width, blank_lines, owes_newline;
  /* The terminal of the next line's first token, once it has been asked for, or 0. */
  int following;
  int is_finished;
  /* Whether the last token was the NEWLINE of a line with no token. */
  int was_blank;
};

static int yybyte (const struct yyscanner *yys, int yyat)
{
  return yyat < yys->length ? yys->text[yyat] : 0;
}

static int yyis_among (int yyc, const char *yyset, const char *yydefault)
{
  return yyc != 0 && strchr (yyset ? yyset : yydefault, yyc) != NULL;
}

static int yyis_digit (int yyc)
{
  return yyc >= '0' && yyc <= '9';
}

static int yyis_alphanumeric (int yyc)
{
  return yyis_digit (yyc) || ((yyc | 0x20) >= 'a' && (yyc | 0x20) <= 'z');
}

static int yyis_quote (int yyc)
{
  return yyc == '"' || yyc == '\'' || yyc == '`';
}

/* The terminal of the longest word or mark of the grammar that the next yymost bytes start with, or 0. */
static int yyknown_at (const struct yyscanner *yys, int yyat, int yymost, int yywants_mark)
{
  int yyfirst = yybyte (yys, yyat), yyfound = 0, yyindex;
  for (yyindex = yyknown_from[yyfirst]; yyindex < yyknown_from[yyfirst + 1]; yyindex++)
    if (yyknown_is_mark[yyindex] == yywants_mark && yyknown_lengths[yyindex] <= yymost
        && memcmp (yyknown[yyindex], yys->text + yyat, (size_t) yyknown_lengths[yyindex]) == 0)
      yyfound = TK_reserved + yyindex;
  return yyfound;
}

/* The length of the longest mark of the grammar that stands here, or 0. */
static int yymark_at (const struct yyscanner *yys, int yyat)
{
  int yykind = yyknown_at (yys, yyat, yys->length - yyat, 1);
  return yykind ? yyknown_lengths[yykind - TK_reserved] : 0;
}

/* Whether a comment starts here. A mark of the grammar starts none. */
static int yyis_comment_at (const struct yyscanner *yys, int yyat)
{
  int yyc = yybyte (yys, yyat);
  int yyopener = yyc == '#' ? 1 : yyc == '/' && yyis_among (yybyte (yys, yyat + 1), NULL, "/*") ? 2 : 0;
  return yyopener && yymark_at (yys, yyat) < yyopener;
}

/* Skips comments too, but no line's end, and no comment that is not closed. */
static void yyskip_space (struct yyscanner *yys)
{
  for (;;)
    {
      int yyc = yybyte (yys, yys->at), yyend = yys->at + 2;
      if (yyc == ' ' || (yyc >= '\t' && yyc <= '\r' && yyc != '\n'))
        yys->at++;
      else if (!yyis_comment_at (yys, yys->at))
        return;
      else if (yyc == '/' && yybyte (yys, yys->at + 1) == '*')
        {
          while (yyend < yys->length && (yybyte (yys, yyend) != '*' || yybyte (yys, yyend + 1) != '/'))
            yyend++;
          if (yyend >= yys->length)
            return;
          yys->at = yyend + 2;
        }
      else
        while (yys->at < yys->length && yys->text[yys->at] != '\n')
          yys->at++;
    }
}

/* Goes from the start of a line to the next token. */
static void yymeasure (struct yyscanner *yys, int yyoffset)
{
  yys->is_in_gap = yys->owes_newline = 1;
  yys->gap_offset = yyoffset;
  yys->following = 0;
  for (yys->blank_lines = 0;; yys->blank_lines++, yys->at++)
    {
      while (yybyte (yys, yys->at) == '\f')
        yys->at++;
      for (yys->width = 0; yyis_among (yybyte (yys, yys->at), NULL, " \t") && yys->width < INT_MAX - 8; yys->at++)
        yys->width = yys->text[yys->at] == '\t' ? yys->width / 8 * 8 + 8 : yys->width + 1;
      yyskip_space (yys);
      yys->is_finished = yys->at == yys->length;
      if (yys->is_finished || yys->config->ignored & (1 << TK_in))
        yys->width = 0;
      if (yybyte (yys, yys->at) != '\n')
        return;
    }
}

/* The next token of the layout, or TK_eof if the gap has no more. */
static int yylayout_token (struct yyscanner *yys)
{
  if (yys->width > yys->widths[yys->depth])
    {
      /* The parser stops at the indent past the limit. */
      yys->depth += yys->depth <= YYMAXDEPTH;
      yys->widths[yys->depth] = yys->width;
      yys->owes_newline = 0;
      return TK_in;
    }
  if (yys->owes_newline)
    {
      yys->owes_newline = 0;
      return TK_newline;
    }
  if (yys->width < yys->widths[yys->depth] && yys->depth > 0)
    {
      yys->depth--;
      yys->owes_newline = 1;
      return TK_out;
    }
  if (yys->blank_lines > 0)
    {
      yys->blank_lines--;
      yys->was_blank = 1;
      return TK_newline;
    }
  yys->widths[yys->depth] = yys->width;
  yys->is_in_gap = 0;
  return TK_eof;
}

/* The length of a space beyond ASCII that stands here, or 0. It would hide a line's indentation, so it is an error. */
static int yyodd_space_at (const struct yyscanner *yys, int yyat)
{
  long yycode = (long) yybyte (yys, yyat) << 16 | yybyte (yys, yyat + 1) << 8 | yybyte (yys, yyat + 2);
  return yycode >> 8 == 0xc2a0 ? 2 : (yycode >= 0xe28080 && yycode <= 0xe2808b) || yycode == 0xe38080 ? 3 : 0;
}

/* Every other character beyond ASCII is a letter, unless it starts a mark of the grammar. */
static int yyis_in_word (const struct yyscanner *yys, int yyat, const char *yyothers)
{
  int yyc = yybyte (yys, yyat);
  if (yyc > 0x7f)
    return !yyodd_space_at (yys, yyat) && !yymark_at (yys, yyat);
  return yyis_alphanumeric (yyc) || yyis_among (yyc, yyothers, "_");
}

static int yyis_in_mark (const struct yyscanner *yys, int yyat)
{
  int yyc = yybyte (yys, yyat);
  return yyc > ' ' && yyc < 0x7f && !yyis_in_word (yys, yyat, yys->config->word_start) && !yyis_quote (yyc)
    && !yymark_at (yys, yyat) && !yyis_comment_at (yys, yyat);
}

static int yyscan_number (struct yyscanner *yys)
{
  int yyis_hexadecimal = yybyte (yys, yys->at) == '0' && (yybyte (yys, yys->at + 1) | 0x20) == 'x', yypoints = 0;
  for (;;)
    {
      int yyprevious = yybyte (yys, yys->at++), yyc = yybyte (yys, yys->at), yynext = yybyte (yys, yys->at + 1);
      int yyis_before_digit = yyis_digit (yynext) || (yyis_hexadecimal && yyis_among (yynext, NULL, "abcdefABCDEF"));
      int yybelongs = yyc == '_' ? yyis_before_digit
        : yyc == '.' || yyc == ',' ? yyis_before_digit && yypoints++ == 0
        : yyc == '+' || yyc == '-' ? (yyprevious | 0x20) == (yyis_hexadecimal ? 'p' : 'e') && yyis_digit (yynext)
        : yyc == ' ' && yyis_digit (yyprevious) && yyis_digit (yynext);
      if (!yyis_alphanumeric (yyc) && !(yybelongs && yyis_among (yyc, yys->config->number_chars, "._+-")))
        return TK_number;
    }
}

static int yyare_three (const struct yyscanner *yys, int yyat, int yyquote)
{
  return yybyte (yys, yyat) == yyquote && yybyte (yys, yyat + 1) == yyquote && yybyte (yys, yyat + 2) == yyquote;
}

static int yyscan_string (struct yyscanner *yys)
{
  int yyquote = yybyte (yys, yys->at), yyafter = yys->at + 3 + (yybyte (yys, yys->at + 3) == '\r');
  if (yyare_three (yys, yys->at, yyquote) && yybyte (yys, yyafter) == '\n')
    {
      for (yys->at = yyafter; yys->at < yys->length;)
        if (yys->text[yys->at++] == '\n')
          {
            while (yyis_among (yybyte (yys, yys->at), NULL, " \t"))
              yys->at++;
            if (yyare_three (yys, yys->at, yyquote))
              {
                yys->at += 3;
                return TK_multi_string;
              }
          }
      return TK_error;
    }
  for (yys->at++; yys->at < yys->length && yys->text[yys->at] != '\n';)
    {
      int yyc = yys->text[yys->at++];
      if (yyc == yyquote)
        return TK_string;
      yys->at += yyc == '\\' && yys->at < yys->length && yys->text[yys->at] != '\n';
    }
  return TK_error;
}

static int yyscan_token (struct yyscanner *yys)
{
  int yystart = yys->at, yyfirst = yybyte (yys, yystart), yykind;
  if (yyis_digit (yyfirst))
    return yyscan_number (yys);
  if (yyis_in_word (yys, yystart, yys->config->word_start))
    {
      do
        yys->at++;
      while (yyis_in_word (yys, yys->at, yys->config->word_cont));
      yykind = yyknown_at (yys, yystart, yys->at - yystart, 0);
      return yykind && yyknown_lengths[yykind - TK_reserved] == yys->at - yystart ? yykind : TK_ident;
    }
  if (yyis_comment_at (yys, yystart))
    {
      yys->at = yys->length;
      return TK_error;
    }
  if (yymark_at (yys, yystart))
    {
      yys->at += yymark_at (yys, yystart);
      return yyknown_at (yys, yystart, yys->length - yystart, 1);
    }
  if (yyis_quote (yyfirst))
    return yyscan_string (yys);
  yys->at += yyfirst > 0x7f ? yyodd_space_at (yys, yystart) : 1;
  if (!yyis_in_mark (yys, yystart))
    return TK_error;
  while (yyis_in_mark (yys, yys->at))
    yys->at++;
  return TK_mark;
}

/* The terminal that comes after the NEWLINEs of this gap, or 0 if it is one of the layout or the end. */
static int yyfollowing (struct yyscanner *yys)
{
  int yystart = yys->at;
  if (yys->is_finished || yys->width != yys->widths[yys->depth])
    return 0;
  if (!yys->following)
    yys->following = yyscan_token (yys);
  yys->at = yystart;
  return yys->following;
}

/* Whether the next line is indented less than this one, but more than the line that this one continues. */
static int yyis_before_half_outdent (const struct yyscanner *yys)
{
  return yys->depth > 0 && yys->widths[yys->depth - 1] < yys->width && yys->width < yys->widths[yys->depth];
}

static struct token yytoken_at (struct yyscanner *yys, int yykind, int yystart, int yyend)
{
  struct token yytoken;
  for (; yys->counted < yystart; yys->counted++)
    if (yys->text[yys->counted] == '\n')
      yys->line++, yys->column = 1;
    else
      yys->column += (yys->text[yys->counted] & 0xc0) != 0x80;
  yytoken.num = yykind;
  yytoken.txt.txt = (char *) (uintptr_t) (yys->text + yystart);
  yytoken.txt.len = yyend - yystart;
  yytoken.line = yys->line;
  yytoken.col = yys->column;
  return yytoken;
}

static struct token yyscan (struct yyscanner *yys)
{
  for (;;)
    {
      int yykind, yystart;
      yys->was_blank = 0;
      yykind = yys->is_in_gap ? yylayout_token (yys) : TK_eof;
      if (yykind == TK_newline && yys->config->ignored & (1 << TK_newline))
        continue;
      if (yykind != TK_eof)
        return yytoken_at (yys, yykind, yys->gap_offset, yys->gap_offset);
      yyskip_space (yys);
      yystart = yys->at;
      if (yys->is_finished)
        return yytoken_at (yys, TK_eof, yystart, yystart);
      if (yystart < yys->length && yys->text[yystart] != '\n')
        {
          yykind = yyscan_token (yys);
          return yytoken_at (yys, yykind, yystart, yys->at);
        }
      yys->at += yystart < yys->length;
      yymeasure (yys, yystart - (yys->text[yystart - 1] == '\r'));
    }
}

/* Returns whether there was memory for it. */
static int yyopen (struct yyscanner *yys, const char *yytext, int yylength, const struct token_config *yyconfig)
{
  int yymark = yylength >= 3 && memcmp (yytext, "\357\273\277", 3) == 0 ? 3 : 0;
  yys->text = (const unsigned char *) (yylength ? yytext + yymark : "");
  yys->length = yylength - yymark;
  yys->config = yyconfig;
  yys->line = yys->column = 1;
  yys->widths = (int *) malloc (((size_t) YYMAXDEPTH + 2) * sizeof *yys->widths);
  if (!yys->widths)
    return 0;
  yymeasure (yys, 0);
  yys->widths[0] = yys->width;
  yys->owes_newline = 0;
  return 1;
}
