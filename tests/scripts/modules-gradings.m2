-- Modules over gradings whose heft is missing, or is not the degree.

-- A Hilbert polynomial does not depend on the heft.
R = QQ[x,y,z, Heft => {2}];
I = ideal(x^4+y^4+z^4);
assert(genus I == 3);
assert((hilbertPolynomial I)(7) == hilbertFunction(7, I));

-- Homogenized columns are homogeneous.
for S in {R, QQ[x,y,z, Degrees => {-1,-1,-1}], QQ[x,y,z, Degrees => {0,1,1}]} do (
    f := map(S^{0,1}, , {{S_1^2+S_1+S_0}, {S_1}});
    assert isHomogeneous homogenize(f, S_2);
    assert(entries sub(homogenize(f, S_2), S_2 => 1) == entries f));
use R;
N = coker matrix{{x^3}};
assert(homogenize(N_0 + x*N_0, z) == (x+z)*N_0);

-- Pruning keeps the grading without a heft vector, and over ZZ.
R = ZZ/101[x,y, Degrees => {1,-1}];
M = prune image matrix{{x,y}};
assert(isHomogeneous M and sort degrees M == {{-1},{1}} and isHomogeneous M.cache.pruningMap);
assert(try (regularity M; false) else true);
R = ZZ[x,y];
assert(sort degrees prune image matrix{{2*x,y^2}} == {{1},{2}});
R = QQ[x, Degrees => {0}];
M = prune coker map(R^{0,1,1}, , {{x,0,0},{0,x+1,x^2-1},{0,x+1,0}});
assert(isHomogeneous M and isHomogeneous M.cache.pruningMap and sort degrees M == {{-1},{-1},{0}});

-- Division by a basis subtracts the degree of its generators.
R = QQ[x,y];
f = map(R^1, R^{-1,-1}, {{x*y, y^2}}, Degree => 1);
assert(degree(f // gb f) == {0} and isHomogeneous(f // gb f));

-- Only free modules have Betti numbers.
assert(try (betti((coker f)[0]); false) else true);
assert(R^1[2^30] != R^1[-2^30]);

-- Variables of degree 0 count in a basis if the ring is finite in them, and are scalars otherwise.
R = QQ[a,b, Degrees => {0,1}];
assert(entries basis(1, matrix{{a*b}}) == {{a}});
assert(numcols basis(1, R/(a^2-1)) == 2);

-- A module of small dimension has rank 0, with no need of a multiplicity.
R = QQ[a,b,c, Degrees => {0,1,1}]/(a^2-a);
assert(rank coker matrix{{a^2, b^2, c^3}} == 0);
