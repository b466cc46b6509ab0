#include <stddef.h>
#include <stdio.h>

#ifndef CFOREST_TOKENS
#define CFOREST_TOKENS

/* A stretch of the input. It does not end in a null. */
struct text
{
  char *txt;
  int len;
};

/* The value of a terminal. Lines and columns count from 1. */
struct token
{
  int num;
  struct text txt;
  int line, col;
};

/* The words and marks of the grammar follow from TK_reserved on, sorted. Comments are never tokens. */
enum token_num
{
  TK_eof, TK_error, TK_number, TK_ident, TK_mark, TK_string, TK_multi_string, TK_in, TK_out, TK_newline, TK_reserved,
  TK_line_comment = TK_error, TK_block_comment = TK_error
};

/* Zero is the default of each member. Actions see it as `config`, so it can be the start of a larger structure. */
struct token_config
{
  /* With the bit 1 << TK_in, indents do not count. With 1 << TK_newline, lines do not. */
  int ignored;
  /* What a number may have beside digits and letters, of "._+-, ". The default is "._+-". */
  const char *number_chars;
  /* What may start a word beside letters, and what may follow beside letters and digits. The default is "_". */
  const char *word_start, *word_cont;
  /* It is called for each error. The default writes the line, the column and the message to standard error. */
  void (*on_error) (struct token_config *config, const struct token *token, const char *message);
  /* The parser sets these: how many errors it has reported, and whether it came to the end, perhaps by recovery. */
  int errors, accepted;
};

#endif
