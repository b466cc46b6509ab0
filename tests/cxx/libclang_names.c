/* Prints the line, the column, the kind and the spelling of each name in use that libclang finds in a file of C++03. */
#include <clang-c/Index.h>
#include <stdio.h>

static enum CXChildVisitResult visit(CXCursor cursor, CXCursor parent, CXClientData data)
{
    enum CXCursorKind kind = clang_getCursorKind(cursor);
    int is_value = kind == CXCursor_DeclRefExpr || kind == CXCursor_MemberRefExpr || kind == CXCursor_MemberRef;
    (void)parent, (void)data;
    if (is_value || kind == CXCursor_TypeRef) {
        unsigned line, column;
        CXString name = clang_getCursorSpelling(clang_getCursorReferenced(cursor));
        clang_getSpellingLocation(clang_getCursorLocation(cursor), NULL, &line, &column, NULL);
        printf("%u %u %s %s\n", line, column, is_value ? "value" : "type", clang_getCString(name));
        clang_disposeString(name);
    }
    return CXChildVisit_Recurse;
}

int main(int count, char **arguments)
{
    const char *flags[] = {"-std=gnu++03", "-w", "-fno-delayed-template-parsing"};
    CXTranslationUnit unit;
    if (count != 2 || !(unit = clang_parseTranslationUnit(clang_createIndex(0, 0), arguments[1], flags, 3, NULL, 0, 0)))
        return 1;
    clang_visitChildren(clang_getTranslationUnitCursor(unit), visit, NULL);
    return 0;
}
