#include <stddef.h>
/* A token may be named as something in stdlib.h is, such as div. */
#if defined __cplusplus || defined _MSC_VER
# include <stdlib.h>
#elif !defined EXIT_SUCCESS
# if !defined YYMALLOC && !defined malloc
void *malloc (size_t);
# endif
# if !defined YYFREE && !defined free
void free (void *);
# endif
#endif

/* A program may define each of these first. */
#ifndef YYMALLOC
# define YYMALLOC malloc
#endif
#ifndef YYFREE
# define YYFREE free
#endif
#ifndef YYINITDEPTH
# define YYINITDEPTH 200
#endif
#ifndef YYMAXDEPTH
# define YYMAXDEPTH 10000
#endif
#ifndef YY_
# define YY_(Message) Message
#endif
#ifndef YYSIZE_T
# define YYSIZE_T size_t
#endif
#ifndef YYPTRDIFF_T
# define YYPTRDIFF_T ptrdiff_t
#endif
#ifndef YY_USE
# define YY_USE(Value) ((void) (Value))
#endif
#ifndef YY_ATTRIBUTE_UNUSED
# define YY_ATTRIBUTE_UNUSED YYCF_MAYBE_UNUSED
#endif
#ifndef YY_NULLPTR
# define YY_NULLPTR NULL
#endif

#if YYCF_LOCATIONS
# define YYCF_IF_LOCATIONS(...) __VA_ARGS__
# ifndef YYRHSLOC
#  define YYRHSLOC(Rhs, K) ((Rhs)[K])
# endif
/* A symbol reaches from its first part to its last. An empty one stands at the end of the symbol before it. */
# ifndef YYLLOC_DEFAULT
#  define YYLLOC_DEFAULT(Current, Rhs, N) \
  do { \
    (Current).first_line = (N) ? YYRHSLOC (Rhs, 1).first_line : YYRHSLOC (Rhs, 0).last_line; \
    (Current).first_column = (N) ? YYRHSLOC (Rhs, 1).first_column : YYRHSLOC (Rhs, 0).last_column; \
    (Current).last_line = YYRHSLOC (Rhs, N).last_line; \
    (Current).last_column = YYRHSLOC (Rhs, N).last_column; \
  } while (0)
# endif
#else
# define YYCF_IF_LOCATIONS(...)
#endif

/* The value of yychar while there is no look-ahead, and the first three symbols. */
#define YYCF_EMPTY (-2)
#define YYCF_END 0
#define YYCF_ERROR 1
#define YYCF_UNDEFINED 2

/* @tables */

/* The symbol of a token that yylex has returned, if its number is not in yytranslate. */
static int yytranslate_far (int yycode)
{
  switch (yycode)
    {
/* @far */
    default:
      return yycode < 0 ? YYCF_END : YYCF_UNDEFINED;
    }
}

#define YYCF_SYMBOL(Code) \
  ((unsigned) (Code) < sizeof yytranslate / sizeof *yytranslate ? (int) yytranslate[Code] : yytranslate_far (Code))
#define YYTRANSLATE(Code) ((yysymbol_kind_t) YYCF_SYMBOL (Code))

#if YYDEBUG || YYCF_NAMES
/* @names */

YYCF_MAYBE_UNUSED static const char *yysymbol_name (yysymbol_kind_t yysymbol)
{
  switch ((int) yysymbol)
    {
/* @translated */
    default:
      return yytname[yysymbol];
    }
}
#endif

#define YYCF_VALUE_PARAMETERS \
  int yykind, YYSTYPE *yyvaluep YYCF_IF_LOCATIONS (, YYLTYPE *yylocationp) YYCF_MORE_PARAMETERS
#define YYCF_VALUE_ARGUMENTS(Kind, Value, Location) Kind, Value YYCF_IF_LOCATIONS (, Location) YYCF_MORE_ARGUMENTS

#if YYDEBUG
# ifndef YYFPRINTF
#  include <stdio.h>
#  define YYFPRINTF fprintf
# endif

int yydebug;

# if YYCF_LOCATIONS && !defined YYLOCATION_PRINT
#  if defined YY_LOCATION_PRINT
#   define YYLOCATION_PRINT(File, Location) YY_LOCATION_PRINT (File, *(Location))
#  elif YYCF_LOCATION_IS_TRIVIAL
#   define YYLOCATION_PRINT yyprint_location
#   define YY_LOCATION_PRINT(File, Location) yyprint_location (File, &(Location))
/* Writes LINE.COLUMN, and the last character's place if that is another. A negative number is left out. */
static int yyprint_location (FILE *yyo, const YYLTYPE *yyat)
{
  int yylast = yyat->last_column - (yyat->last_column != 0), yycount = 0;
  int yyhas_lines = yyat->last_line >= 0 && yyat->first_line < yyat->last_line;
  if (yyat->first_line >= 0)
    yycount += YYFPRINTF (yyo, "%d", yyat->first_line);
  if (yyat->first_line >= 0 && yyat->first_column >= 0)
    yycount += YYFPRINTF (yyo, ".%d", yyat->first_column);
  if (yyhas_lines)
    yycount += YYFPRINTF (yyo, "-%d", yyat->last_line);
  if (yylast >= 0 && (yyhas_lines || (yyat->last_line >= 0 && yyat->first_column < yylast)))
    yycount += YYFPRINTF (yyo, "%c%d", yyhas_lines ? '.' : '-', yylast);
  return yycount;
}
#  else
#   define YYLOCATION_PRINT(File, Location) ((void) 0)
#  endif
# endif

static void yytrace_symbol (const char *yytitle, YYCF_VALUE_PARAMETERS)
{
  FILE *yyo = stderr, *yyoutput = yyo;
  YY_USE (yyoutput);
  YY_USE (yyvaluep);
  YYCF_USE_PARAMETERS;
  YYFPRINTF (yyo, "%s %s %s (", yytitle, yykind < YYNTOKENS ? "token" : "nterm",
             yysymbol_name ((yysymbol_kind_t) yykind));
# if YYCF_LOCATIONS
  YY_USE (yylocationp);
  YYLOCATION_PRINT (yyo, yylocationp);
  YYFPRINTF (yyo, ": ");
# endif
/* @pre-printer */
  switch (yykind)
    {
/* @printers */
    default:
      break;
    }
/* @post-printer */
  YYFPRINTF (yyo, ")\n");
}

# define YYCF_TRACE(...) do { if (yydebug) YYFPRINTF (stderr, __VA_ARGS__); } while (0)
# define YYCF_TRACE_SYMBOL(Title, Kind, Value, Location) \
  do { if (yydebug) yytrace_symbol (Title, YYCF_VALUE_ARGUMENTS (Kind, Value, Location)); } while (0)
#else
/* A program that sets yydebug links without the trace too, and so does one that defines it. */
# if defined __GNUC__ && !defined __cplusplus && !defined _WIN32
int yydebug __attribute__ ((__weak__));
# endif
# define YYCF_TRACE(...) ((void) 0)
# define YYCF_TRACE_SYMBOL(Title, Kind, Value, Location) ((void) 0)
#endif

/* Frees the value of a symbol that no action will see. */
static void yydestruct (const char *yytitle, YYCF_VALUE_PARAMETERS)
{
  YY_USE (yytitle);
  YY_USE (yyvaluep);
  YYCF_IF_LOCATIONS (YY_USE (yylocationp);)
  YYCF_USE_PARAMETERS;
  YYCF_TRACE_SYMBOL (yytitle, yykind, yyvaluep, yylocationp);
  switch (yykind)
    {
/* @destructors */
    default:
      break;
    }
}

#if YYCF_LAC
/* Whether a token is shifted in the end, after the reductions that it calls for. They are tried on the states alone. */
static int yyis_shifted (const short *yyssp, int yytoken)
{
  /* The states that are pushed meanwhile. If one stood here twice, the reductions would never end. */
  short yyabove[YYNSTATES + 1];
  int yycount = 0;
  if (yytoken == YYCF_UNDEFINED)
    return 0;
  while (yycount <= YYNSTATES)
    {
      int yyaction = yyaction_of (yycount ? yyabove[yycount - 1] : *yyssp, yytoken), yybelow;
      if (yyaction >= YYCF_ACCEPT)
        return yyaction != 0;
      yycount -= yylengths[-1 - yyaction];
      if (yycount < 0)
        {
          yyssp += yycount;
          yycount = 0;
        }
      yybelow = yycount ? yyabove[yycount - 1] : *yyssp;
      yyabove[yycount++] = (short) YYCF_GOTO (yybelow, yyheads[-1 - yyaction]);
    }
  return 1;
}
#endif
