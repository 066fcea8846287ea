-- Answers that Macaulay2 gets wrong or does not give.
fails = f -> try (f(); false) else true

-- Over ZZ a multiple of a monomial ideal is no monomial ideal.
R = ZZ[x,y]
M = monomialIdeal(x, y^2)
assert((2*M)_* == {2*x, 2*y^2} and class(2*M) === Ideal)
assert(class((-x)*M) === MonomialIdeal)

-- The length counts a basis, whatever the degrees.
R = QQ[x,y,Degrees => {2,3}]
assert(length(R^1/(x^2,y^2)) == 4 and length(R^{1,-5}/(x,y^3)) == 6 and length(R^0) == 0)
R = QQ[x,y,Degrees => {{1,2},{0,3}}]
assert(length(R^1/(x^3,y^2)) == 6)
assert(syz(matrix{{x,y}}, DegreeLimit => 0) == 0 and syz(matrix{{x,y}}, DegreeLimit => infinity) != 0)

-- The homogenization does not depend on the monomial order.
for order in {GRevLex, Lex, Eliminate 1} do (
    R = QQ[symbol z, symbol y, symbol x, symbol w, MonomialOrder => order];
    cubic := minors(2, matrix{{w,x,y},{x,y,z}});
    assert(homogenize(ideal(y-x^2, z-x^3), w) == cubic);
    assert(homogenize(image matrix{{y-x^2, z-x^3}}, w) == module cubic);
    assert(ann homogenize(coker matrix{{y-x^2, z-x^3}}, w) == cubic);
    assert(homogenize(ideal(w*(z-x^2)), w) == ideal(w*(z*w-x^2))))

-- A map from a field must send all but 0 to units.
assert not isWellDefined map(ZZ/5[u], QQ[u])
assert isWellDefined map(ZZ/5[u], ZZ[u])
F = frac(QQ[s,t])
assert isWellDefined map(F, F)
assert isWellDefined map(F, F, {s^2, s+1/t})
assert not isWellDefined map(F, F, {s, s^2})
assert not isWellDefined map(QQ, F, {1, 2})
P = F[p]
assert isWellDefined map(P, P, {p^2})
assert isWellDefined map(P, P, {p, t, s})
assert not isWellDefined map(P, P, {p, p, s})
assert(indices(1/t_F) == {1} and support matrix{{1/t_F}} == {t_F} and support ideal(1/t_F) == {t_F})

assert(ring matrix(QQ, {vector {1,2}}) === QQ)
assert(lift(vector {1/2}, ZZ, Verify => false) === null)

-- RR has the machine's range, and says so.
assert((-2.)^2. == 4 and binomial(-1., 2.) == 1)
assert all({() -> exp 1000, () -> numeric(10^400), () -> (1/10^400)^(3/2), () -> (10^400)^(-3/2)}, fails)

-- A list of 2^60 variables can be interrupted.
L = {}
scan(60, i -> L = {L, L})
assert fails(() -> (alarm 1; QQ[L]))
