# "./run lint" adds this to .clang-tidy, where older versions of clang-tidy and clangd would refuse it.
# In clang-tidy 22, bugprone-string-constructor misses these with GCC's library.
CustomChecks:
  - Name: string-constructor
    Query: |
      let odd ignoringImpCasts(anyOf(integerLiteral(equals(0)), unaryOperator(hasOperatorName("-"), has(integerLiteral()))))
      let swapped hasArgument(0, ignoringImpCasts(characterLiteral()))
      let cut allOf(hasArgument(0, ignoringImpCasts(stringLiteral())), hasArgument(1, ignoringImpCasts(integerLiteral())))
      match cxxConstructExpr(hasDeclaration(cxxConstructorDecl(ofClass(hasName("::std::basic_string")))), argumentCountIs(3), anyOf(swapped, cut, hasArgument(0, odd), allOf(hasArgument(1, odd), hasArgument(2, cxxDefaultArgExpr())))).bind("call")
    Diagnostic:
      - { BindName: call, Level: Warning, Message: this string's length is probably wrong }
