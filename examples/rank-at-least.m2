-- After a session in "FastMinors package for Macaulay2" by Martinova, Robinson, Schwede and Yao.
-- One nonzero minor shows a lower bound for the rank.
needsPackage "FastMinors"
R = QQ[x,y]
N = random(R^{6,6,6,6,6,6,6,7,7}, R^9)
answer = elapsedTime isRankAtLeast(7, N)
<< "the rank is at least 7: " << answer << endl
assert answer
