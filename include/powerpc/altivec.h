/* AltiVec's types are keywords, and its intrinsics are functions, which a parser need not know. */
#pragma once
