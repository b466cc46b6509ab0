/* An LR parser that follows the layout of its input. A function that returns an int, and asks no question, returns 0 if
   the parse cannot go on. */

static int yyis_layout (int yykind)
{
  return yykind == TK_newline || yykind == TK_in || yykind == TK_out;
}

static void yyread (struct yyparser *yyp)
{
  yyp->is_first = yyis_layout (yyp->token.num);
  yyp->is_ordinary = yyp->is_in_waiting;
  if (yyp->is_in_waiting)
    yyp->token.num = TK_in;
  else
    yyp->token = yyscan (&yyp->scanner);
  yyp->is_in_waiting = 0;
  if (yyp->trace)
    yytrace_token (yyp);
}

static void yydrop_token (struct yyparser *yyp, const char *yystep, int yyis_named)
{
  yytrace_step (yyp, yystep, yyis_named ? yynames[yyp->token.num] : "");
  yyread (yyp);
}

/* The frame of the innermost indent. */
static int yyfloor (const struct yyparser *yyp)
{
  return yyp->indent_count ? yyp->indents[yyp->indent_count - 1].frame : 0;
}

/* The index of the reduction that the layout may call for in place of a shift, or -1. */
static int yyrival (int yystate, int yykind)
{
  int yyat;
  for (yyat = yyrivals_from[yystate]; yyat < yyrivals_from[yystate + 1]; yyat++)
    if (yyrival_tokens[yyat] == yykind)
      return yyat;
  return -1;
}

/* The table's action, as the layout changes it. */
static int yydecide (int yystate, int yykind, int yyis_top_closed, int yyis_line_ended)
{
  int yyaction = yyaction_of (yystate, yykind), yyat = yyis_top_closed ? yyrival (yystate, yykind) : -1;
  if (yyaction > 0 && yykind == TK_error)
    yyaction = 0;
  else if (yyaction > 0 && yyat >= 0 && yyrival_shift_extends_top[yyat])
    yyaction = -1 - yyrival_productions[yyat];
  if (yyaction == 0 && yyis_top_closed && yyclosers[yystate])
    yyaction = -1 - yyclosers[yystate];
  if (yyaction < 0 && yyends_line[-1 - yyaction] && !yyis_line_ended)
    return yykind == TK_newline || yykind == TK_out || yykind == TK_eof ? yyaction : 0;
  return yyaction;
}

static int yynext_action (const struct yyparser *yyp)
{
  int yystate = yyp->frames[yyp->top].state, yyon_line = yyp->top - yyp->line;
  int yyat = yyrival (yystate, yyp->token.num);
  if (yyat >= 0 && yyp->token.num == TK_newline && yyon_line > 1 && yylengths[yyrival_productions[yyat]] <= yyon_line)
    return -1 - yyrival_productions[yyat];
  /* What began in the middle of a line takes in no later line. */
  if (yyat >= 0 && yyp->is_line_ended && !yyp->frames[yyp->top].is_first && yyrival_shift_extends_top[yyat])
    return -1 - yyrival_productions[yyat];
  return yydecide (yystate, yyp->token.num, yyp->is_top_closed, yyp->is_line_ended);
}

/* Tries a token on the bare states, and then yysecond unless that is 0, with no reduction that pops the frame yylowest.
   If they are shifted, it returns the frame of the last, and its state in *yystate. Else it returns 0. */
static int yyprobe (const struct yyparser *yyp, int yykind, int yysecond, int yylowest, int *yystate)
{
  /* The states that are pushed meanwhile. With more, the reductions would never end. */
  short yyabove[2 * YYNSTATES + 2];
  int yykept = yyp->top + 1, yycount = 0, yyis_top_closed = yyp->is_top_closed, yyis_line_ended = yyp->is_line_ended;
  *yystate = yyp->frames[yyp->top].state;
  while (yycount < 2 * YYNSTATES + 2)
    {
      int yyaction = yydecide (*yystate, yykind, yyis_top_closed, yyis_line_ended);
      yyis_top_closed = 0;
      if (yyaction == 0 || yyaction == YYCF_ACCEPT)
        return 0;
      if (yyaction > 0)
        {
          *yystate = yyaction;
          if (!yysecond)
            return yykept + yycount;
          yykind = yysecond;
          yysecond = 0;
          yyis_line_ended = 1;
        }
      else
        {
          yycount -= yylengths[-1 - yyaction];
          if (yykept + yycount <= yylowest)
            return 0;
          if (yycount < 0)
            yykept += yycount, yycount = 0;
          *yystate = yycount ? yyabove[yycount - 1] : yyp->frames[yykept - 1].state;
          *yystate = YYCF_GOTO (*yystate, yyheads[-1 - yyaction]);
        }
      yyabove[yycount++] = (short) *yystate;
    }
  return yykept + yycount - 1;
}

static int yycan_follow (const struct yyparser *yyp, int yykind, int yylowest)
{
  int yystate;
  return yyprobe (yyp, yykind, 0, yylowest, &yystate) != 0;
}

static void yypop (struct yyparser *yyp, int yycount)
{
  for (; yycount > 0; yycount--, yyp->top--)
    yyfree_value (yyp->frames[yyp->top].symbol, &yyp->frames[yyp->top].value);
}

/* The indents and the line's start that were among popped frames are now inside the new one. */
static int yypush (struct yyparser *yyp, int yystate, int yysymbol, union yyvalue *yyvalue, int yyis_first)
{
  int yytop = yyp->top + 1, yyat;
  struct yyframe *yyframes = (struct yyframe *)
    yymake_room (yyp, yyp->frames, yytop, &yyp->frame_room, sizeof *yyframes, "symbols on the stack");
  if (!yyframes)
    {
      yyfree_value (yysymbol, yyvalue);
      return 0;
    }
  yyframes[yytop].value = *yyvalue;
  yyframes[yytop].state = yystate;
  yyframes[yytop].symbol = yysymbol;
  yyframes[yytop].is_first = yyis_first;
  yyframes[yytop].line_like_from = yystarts_line[yystate] ? yytop + 1 : yytop ? yyframes[yytop - 1].line_like_from : 0;
  for (yyat = yyp->indent_count; yyat > 0 && yyp->indents[yyat - 1].frame > yytop; yyat--)
    yyp->indents[yyat - 1].frame = yytop;
  yyp->frames = yyframes;
  yyp->top = yytop;
  yyp->line = yyp->line < yytop ? yyp->line : yytop;
  yyp->is_top_closed = 0;
  return 1;
}

static int yypush_token (struct yyparser *yyp, int yystate, int yykind)
{
  union yyvalue yyvalue;
  yyvalue.yytoken = yyp->token;
  return yypush (yyp, yystate, yykind, &yyvalue, yyp->is_first);
}

/* Notes what the token does to the indents. */
static int yycount_indent (struct yyparser *yyp)
{
  if (yyp->token.num == TK_in)
    {
      struct yyindent *yyindents = (struct yyindent *)
        yymake_room (yyp, yyp->indents, yyp->indent_count, &yyp->indent_room, sizeof *yyindents, "open indents");
      if (!yyindents)
        return 0;
      yyp->indents = yyindents;
      yyindents[yyp->indent_count].frame = yyp->top;
      yyindents[yyp->indent_count++].line = yyp->line;
      yyp->line = yyp->top;
    }
  else if (yyp->token.num == TK_out && yyp->indent_count > 0)
    {
      int yyline = yyp->indents[--yyp->indent_count].line;
      if (!yyp->is_line_ended)
        yyp->line = yyline < yyp->top ? yyline : yyp->top;
    }
  return 1;
}

static int yyshift (struct yyparser *yyp, int yystate)
{
  int yykind = yyp->token.num;
  if (!yypush_token (yyp, yystate, yykind))
    return 0;
  yyp->is_line_ended = yyis_layout (yykind);
  yyp->is_recovering = 0;
  if (yykind == TK_newline)
    yyp->line = yyp->top;
  if (!yycount_indent (yyp))
    return 0;
  yydrop_token (yyp, "shift  ", 1);
  return 1;
}

static int yyreduce (struct yyparser *yyp, int yyproduction)
{
  int yyhead = yyheads[yyproduction], yybelow = yyp->top - yylengths[yyproduction];
  int yyis_first = yybelow < yyp->top ? yyp->frames[yybelow + 1].is_first : yyp->is_first;
  union yyvalue yyvalue;
  memset (&yyvalue, 0, sizeof yyvalue);
  if (!yynew_value (YYNTOKENS + yyhead, &yyvalue))
    return yyreport (yyp, "there is no more memory");
  yyrun_action (yyproduction, yyp->frames + yybelow, yyp->config, &yyvalue);
  yypop (yyp, yyp->top - yybelow);
  if (!yypush (yyp, YYCF_GOTO (yyp->frames[yybelow].state, yyhead), YYNTOKENS + yyhead, &yyvalue, yyis_first))
    return 0;
  yytrace_step (yyp, "reduce ", yyproductions[yyproduction]);
  return 1;
}

/* The tokens of the layout at a line's end share one place, which gets one message. */
static void yyreport_token (struct yyparser *yyp)
{
  /* It has the name of the token, and of up to 12 others. */
  char yymessage[13 * (YYCF_LONGEST_NAME + 16) + 64];
  int yyexpected[13], yycount = 0, yykind = yyp->token.num, yyat;
  if (yyp->reported == yyp->token.txt.txt)
    return;
  yyp->reported = yyp->token.txt.txt;
  if (yykind == TK_error)
    strcpy (yymessage, yyp->token.txt.txt[0] == '/' ? "this comment is not closed"
            : yyis_quote (yyp->token.txt.txt[0]) ? "this string is not closed" : "this character starts no token");
  else if (yykind == TK_in)
    strcpy (yymessage, "the next line lines up with no line above");
  else if (yykind == TK_out)
    strcpy (yymessage, "the indent ends before what began in it");
  else
    {
      for (yyat = TK_error + 1; yyat <= YYNTOKENS && yycount < 13; yyat++)
        if (yyat % YYNTOKENS != yykind && yycan_follow (yyp, yyat % YYNTOKENS, 0))
          yyexpected[yycount++] = yyat % YYNTOKENS;
      strcpy (yymessage, "unexpected ");
      strcat (yymessage, yykind == TK_eof ? "end of input" : yynames[yykind]);
      strcat (yymessage, yycount ? "; expected " : "; nothing can follow here");
      for (yyat = 0; yyat < yycount; yyat++)
        {
          strcat (yymessage, yyat == 0 ? "" : yyat + 1 == yycount && yyat < 12 ? " or " : ", ");
          strcat (yymessage, yyat == 12 ? "..." : yyexpected[yyat] == TK_eof ? "end of input"
            : yynames[yyexpected[yyat]]);
        }
    }
  yyreport (yyp, yymessage);
}

/* Pops states until one shifts ERROR, and then skips tokens until one can follow. A bad line takes the lines that are
   indented under it along. */
static int yyrecover (struct yyparser *yyp)
{
  int yymust_skip = yyp->is_recovering, yystate;
  yytrace_step (yyp, "error", "");
  yyp->is_recovering = 1;
  if (!yymust_skip)
    yyreport_token (yyp);
  else if (yyp->token.num == TK_eof)
    return 0;
  while ((yystate = yyaction_of (yyp->frames[yyp->top].state, TK_error)) <= 0)
    {
      if (yyp->top == 0)
        return 0;
      yypop (yyp, 1);
    }
  if (!yypush_token (yyp, yystate, TK_error))
    return 0;
  yyp->is_line_ended = 0;
  yytrace_step (yyp, "shift  ", yynames[TK_error]);
  for (;; yymust_skip = 0)
    {
      int yykind = yyp->token.num, yyis_nested = yyfloor (yyp) == yyp->top;
      int yygoes_on = yykind == TK_in || yykind == TK_error ? 0
        : yykind == TK_out ? !yyis_nested
        : yykind == TK_newline && (yyis_nested || yyp->scanner.was_blank) ? 0
        : yykind == TK_eof || yycan_follow (yyp, yykind, 0);
      yyp->is_ordinary = 0;
      if (yygoes_on && !yymust_skip)
        return 1;
      if (!yycount_indent (yyp))
        return 0;
      yydrop_token (yyp, "skip   ", 1);
    }
}

/* Finishes what began inside the indent. What cannot be finished is an error, unless it is all that the indent has. */
static int yyclose_indent (struct yyparser *yyp)
{
  for (;;)
    {
      int yystate = yyp->frames[yyp->top].state, yyinside = yyp->top - yyfloor (yyp);
      if (yyclosers[yystate] && yycloser_prefixes[yystate] <= yyinside)
        {
          if (!yyreduce (yyp, yyclosers[yystate]))
            return 0;
        }
      else if (yylongest_prefixes[yystate] > yyinside
               || (yyshortest_prefixes[yystate] >= yyinside && (yyinside <= 1 || !yyp->is_line_ended)))
        {
          yyp->is_top_closed |= yyinside == 1 && yyis_line_like[yystate];
          yycount_indent (yyp);
          yydrop_token (yyp, "outdent", 0);
          return 1;
        }
      else
        return yyrecover (yyp);
    }
}

/* Whether a NEWLINE would end something that began in this indent, and not shut the next token out, such as an else. */
static int yyhas_place_for_newline (struct yyparser *yyp)
{
  int yystate, yynext, yyframe = yyprobe (yyp, TK_newline, 0, yyfloor (yyp), &yystate);
  if (yyframe == 0 || yyshortest_prefixes[yystate] > yyframe - yyfloor (yyp))
    return 0;
  yynext = yyfollowing (&yyp->scanner);
  return !yynext || yyprobe (yyp, TK_newline, yynext, 0, &yystate) || !yycan_follow (yyp, yynext, 0);
}

/* Takes a step for a token of the layout, or finds that the token is an ordinary one. */
static int yyfollow_layout (struct yyparser *yyp)
{
  int yykind = yyp->token.num, yylowest = yyfloor (yyp), yystate;
  int yycounts_lines = yyp->frames[yyp->top].line_like_from > yylowest;
  /* A line that leaves a block must line up with one above. */
  if (yykind == TK_in && yyp->is_first && yyp->is_line_ended)
    return yyrecover (yyp);
  if (yykind == TK_in && !(YYCF_SHIFTS_IN && yycan_follow (yyp, TK_in, 0)))
    {
      yyp->is_in_waiting = YYCF_SHIFTS_IN && yycounts_lines && yyprobe (yyp, TK_newline, TK_in, 0, &yystate);
      if (!yyp->is_in_waiting)
        {
          if (!yycount_indent (yyp))
            return 0;
          yydrop_token (yyp, "indent", 0);
          return 1;
        }
      yyp->token.num = TK_newline;
    }
  else if (yykind == TK_out && !(YYCF_SHIFTS_OUT && yycan_follow (yyp, TK_out, yylowest)))
    return yyclose_indent (yyp);
  else if (yykind == TK_newline)
    {
      int yyis_spare = yyp->scanner.was_blank || yyp->is_line_ended || yyis_before_half_outdent (&yyp->scanner);
      if (!yycounts_lines || (yyis_spare && !yyhas_place_for_newline (yyp)))
        {
          /* The stack is the same for the blank lines that follow. */
          do
            yydrop_token (yyp, "ignore ", 1);
          while (yyp->scanner.was_blank);
          return 1;
        }
    }
  yyp->is_ordinary = 1;
  return 1;
}

/* Returns whether the input was read to its end. */
static int yyrun (struct yyparser *yyp)
{
  int yygoes_on = yypush_token (yyp, 0, TK_eof);
  if (yygoes_on)
    yyread (yyp);
  while (yygoes_on)
    {
      int yyaction = yyp->is_ordinary ? yynext_action (yyp) : 0;
      if (yyaction > 0 && yyp->token.num == TK_eof)
        return 1;
      yygoes_on = !yyp->is_ordinary ? yyfollow_layout (yyp)
        : yyaction > 0 ? yyshift (yyp, yyaction) : yyaction < 0 ? yyreduce (yyp, -1 - yyaction) : yyrecover (yyp);
    }
  return 0;
}

void *YYCF_PARSE (const char *yytext, size_t yylength, struct token_config *yyconfig, FILE *yytrace)
{
  struct token_config yydefaults;
  struct yyparser yyparser;
  void *yyresult = NULL;
  memset (&yydefaults, 0, sizeof yydefaults);
  memset (&yyparser, 0, sizeof yyparser);
  yyparser.config = yyconfig ? yyconfig : &yydefaults;
  yyparser.config->errors = yyparser.config->accepted = 0;
  yyparser.trace = yytrace;
  yyparser.top = -1;
  yyparser.token.num = TK_newline;
  yyparser.is_line_ended = yyparser.token.line = yyparser.token.col = 1;
  if (yylength > (size_t) 1 << 30)
    yyreport (&yyparser, "the input is past the limit of 1 GiB");
  else if (!yyopen (&yyparser.scanner, yytext, (int) yylength, yyparser.config))
    yyreport (&yyparser, "there is no more memory");
  else if (yyrun (&yyparser))
    {
      if (yytrace)
        fputs ("  accept\n", yytrace);
      yyparser.config->accepted = 1;
      yyresult = yytake_result (&yyparser.frames[yyparser.top--].value);
    }
  yypop (&yyparser, yyparser.top + 1);
  free (yyparser.frames);
  free (yyparser.indents);
  free (yyparser.scanner.widths);
  return yyresult;
}
