/* Sequences, lists, tuples and arrays. */
#include <boost/preprocessor.hpp>

#define TYPES (char)(short)(int)(long)(float)(double)
#define CONVERT(r, types) void BOOST_PP_SEQ_CAT((from_) types)(BOOST_PP_SEQ_ENUM(types));
BOOST_PP_SEQ_FOR_EACH_PRODUCT(CONVERT, (TYPES)(TYPES)(BOOST_PP_SEQ_REVERSE(TYPES)))

#define ELEMENT(z, n, unused) (n)
#define NUMBERS BOOST_PP_REPEAT(20, ELEMENT, ~)
#define SUM(s, sum, n) BOOST_PP_ADD(sum, n)
#define IS_ODD(s, unused, n) BOOST_PP_MOD(n, 2)
#define LOWER(s, by, n) BOOST_PP_SUB(n, by)
int sum = BOOST_PP_SEQ_FOLD_LEFT(SUM, 0, NUMBERS);
int odd[] = { BOOST_PP_SEQ_ENUM(BOOST_PP_SEQ_TRANSFORM(LOWER, 1, BOOST_PP_SEQ_FILTER(IS_ODD, ~, NUMBERS))) };
int part[] = { BOOST_PP_SEQ_ENUM(BOOST_PP_SEQ_REPLACE(BOOST_PP_SEQ_SUBSEQ(NUMBERS, 3, 9), 2, 99)) };

#define COLOURS BOOST_PP_VARIADIC_TO_LIST(red, green, blue, cyan, black)
#define NAME(r, prefix, index, colour) [index] = BOOST_PP_STRINGIZE(BOOST_PP_CAT(prefix, colour)),
const char *names[] = { BOOST_PP_LIST_FOR_EACH_I(NAME, is_, BOOST_PP_LIST_APPEND(COLOURS, BOOST_PP_LIST_REVERSE(COLOURS))) };
#define MIX(r, colours) BOOST_PP_LIST_CAT(BOOST_PP_TUPLE_TO_LIST(2, colours)),
enum { BOOST_PP_LIST_FOR_EACH_PRODUCT(MIX, 2, (COLOURS, COLOURS)) };

int array[] = { BOOST_PP_ARRAY_ENUM(BOOST_PP_ARRAY_INSERT(BOOST_PP_ARRAY_POP_FRONT((5, (1, 2, 3, 4, 5))), 2, 9)) };
int tuple[] = { BOOST_PP_TUPLE_ENUM(BOOST_PP_TUPLE_REVERSE(BOOST_PP_TUPLE_PUSH_BACK((1, 2, 3), BOOST_PP_VARIADIC_SIZE(a, b)))) };
