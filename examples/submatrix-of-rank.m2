-- After a session in "FastMinors package for Macaulay2" by Martinova, Robinson, Schwede and Yao.
-- getSubmatrixOfRank returns the rows and columns of a nonzero minor.
needsPackage "FastMinors"
R = QQ[x,y]
M = random(R^{2,2,2}, R^4)
print M
print getSubmatrixOfRank(3, M)
print getSubmatrixOfRank(3, M, Strategy => StrategyGRevLexSmallest)

R = ZZ/103[x_1..x_6]
J = jacobian ideal apply(8, i -> random(2 + random 2, R))
r = time rank J
found = time getSubmatrixOfRank(r, J)
<< "rank " << r << ", in the rows and columns " << found << endl
assert(rank submatrix(J, found#0, found#1) == r)
