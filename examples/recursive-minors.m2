-- After a session in "FastMinors package for Macaulay2" by Martinova, Robinson, Schwede and Yao.
-- recursiveMinors shares sub-minors, and gives the same ideal as minors.
needsPackage "FastMinors"
R = QQ[x]
M = random(R^{2,2,2}, R^4)
print M
print recursiveMinors(3, M)
assert(recursiveMinors(3, M) == minors(3, M))

Q = QQ[x,y]
N = random(Q^{5,5,5,5,5,5}, Q^7)
bareiss = elapsedTime minors(5, N, Strategy => Bareiss)
cofactor = elapsedTime minors(5, N, Strategy => Cofactor)
recursive = elapsedTime recursiveMinors(5, N)
assert(recursive == bareiss and recursive == cofactor)
<< "all three ways give the same " << numgens recursive << " minors" << endl
