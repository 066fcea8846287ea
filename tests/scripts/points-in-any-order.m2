-- The search for points has its own monomial order, and its results lie in the user's ring.
for spec in {{Lex, {1,1,1}}, {Eliminate 1, {0,-1,2}}, {GRevLex, {0,-1,2}}} do (
    S := ZZ/101[x,y,z, MonomialOrder => spec#0, Degrees => spec#1];
    R := use(S/(x^2*y - 2*x*y*z - 3));
    M := matrix{{x*z, 0, x*y^2+1}, {y^2-x, x-3, z}, {x+z, z^2, x*z^2}};
    assert isSubset(chooseGoodMinors(4, 2, M, Strategy => Points), minors(2, M));
    for p in randomPoints(3, ideal(x-y^2)) do assert((map(ZZ/101, S, p))(ideal R + ideal(S_0-S_1^2)) == 0);
    assert regularInCodimension(2, R, Strategy => Points, UseOnlyFastCodim => true);
    assert(projDim(coker matrix{{x}, {y}, {x*y-1}}, Strategy => Points) == 0);
    )
