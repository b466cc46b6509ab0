/* Loops, numbers and logic. */
#include <boost/preprocessor.hpp>

#define CELL(z, column, row) BOOST_PP_MUL(row, column)
#define ROW(z, row, size) { BOOST_PP_ENUM_ ## z(size, CELL, row) },
int products[][12] = { BOOST_PP_REPEAT(12, ROW, 12) };

#define DIVIDE(z, n, by) { BOOST_PP_DIV(n, by), BOOST_PP_MOD(n, by), BOOST_PP_MAX(n, 20), BOOST_PP_LESS(n, 17) },
int quotients[][4] = { BOOST_PP_REPEAT_FROM_TO(1, 40, DIVIDE, 7) };

#define AT(index, state) BOOST_PP_TUPLE_ELEM(3, index, state)
#define GOES_ON(d, state) AT(0, state)
#define NEXT(d, state) (BOOST_PP_DEC(AT(0, state)), AT(2, state), BOOST_PP_ADD_D(d, AT(1, state), AT(2, state)))
#define FIBONACCI(z, n, unused) AT(1, BOOST_PP_WHILE(GOES_ON, NEXT, (n, 0, 1)))
int fibonacci[] = { BOOST_PP_ENUM(12, FIBONACCI, ~) };

#define IS_BELOW(r, n) BOOST_PP_NOT_EQUAL(n, 30)
#define STEP(r, n) BOOST_PP_INC(n)
#define DECLARE(r, n) BOOST_PP_IF(BOOST_PP_MOD(n, 2), long, char) BOOST_PP_CAT(v, n) = sizeof BOOST_PP_STRINGIZE(n + n);
BOOST_PP_FOR(0, IS_BELOW, STEP, DECLARE)

void wide(BOOST_PP_ENUM_PARAMS(200, int p) BOOST_PP_ENUM_TRAILING_PARAMS(50, char q));
