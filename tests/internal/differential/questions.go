package differential

// A question is an expression in R = k[...] or a quotient of it, with elements
// f, g, h, ideals I, J, a matrix M, a square matrix A and a matrix C over k.
// $k stands for a number from 0 to 3.
type question struct {
	needs traits
	text  string
}

// prelude defines the canonical forms.
const prelude = `
needsPackage "FastMinors";
reduced = X -> entries gens gb X;
monic = p -> if p == 0 then p else (1/leadCoefficient p)*p;
factors = p -> sort apply(select(toList factor p, q -> not isConstant q#0), q -> toString(monic q#0, q#1));
series = X -> (s := reduceHilbert hilbertSeries X; (toString value numerator s, toString value denominator s));
graded = B -> sort apply(pairs B, toString);
dense = (rows, columns, d) -> (setRandomSeed(hash toString k + numgens R); random(R^rows, R^{columns:-d}));
`

const (
	algebra    = overField | variables
	projective = algebra | graded | standard
	drawable   = algebra | standard | plainScalars | polynomial
)

var questions = []question{
	{0, "(f + g, f - h, f*g*h, g^$k)"},
	{0, "(f*(g + h) == f*g + f*h, f == g, size(f*g))"},
	{0, "(leadTerm(f*g), leadCoefficient f, terms h)"},
	{0, "(degree(f*g), support h)"},
	{polynomial, "(isHomogeneous(f + g), isHomogeneous M, isHomogeneous I)"},
	{graded, "(isHomogeneous(f + g), isHomogeneous M, isHomogeneous I)"},
	{0, "(exponents f, listForm g)"},
	{0, "(f ? g, sort {f, g, h, f*g})"},
	{0, "unstack net(f*g - h)"},
	{0, "(unstack net M, texMath f)"},
	{variables, "entries last coefficients(f*g + h)"},
	{variables | polynomial, "(diff(x, f*g), contract(x, f*g), degree(x, f*h + x))"},
	{variables | polynomial, "(sub(f, x => g), sub(h, x => 0))"},
	{variables | polynomial, "(map(R, R, apply(gens R, v -> v*g + h))) f"},
	{variables | polynomial | standard, "homogenize(f + g*h, x)"},
	{overField, "(f*g + h) % I"},
	{overField, "(isUnit f, isConstant g)"},
	{algebra | polynomial, "((f*g + h) // g, (f*g + h) % g)"},
	{algebra | polynomial, "monic gcd(f*g, f*h)"},
	{algebra | polynomial | plainScalars, "if f*g*h == 0 then 0 else factors(f^2*g*h)"},
	{algebra | polynomial, "if g*h == 0 then 0 else (q := f/g + g/h; (monic numerator q, monic denominator q))"},

	{variables | polynomial | overIntegers, "(gcd(f*g, f*h)^2, if f*g == 0 then 0 else sort apply(toList factor(f*g), q -> toString(q#0^2, q#1)))"},

	{0, "(describe R, toExternalString R, degrees R, numgens R, char R)"},
	{0, "(toExternalString f, toExternalString M, toExternalString I)"},
	{0, "(unstack net I, unstack net cokernel M, unstack net image A)"},
	{0, "(unstack net{f, {g}, h => I}, texMath M)"},
	{0, "(entries monomials(f + g), leadMonomial(f*g + 1), indices h)"},
	{0, "(liftable(f, k), promote(1_k, R) + f, f - 1, 2*g)"},
	{degreeOne, "part($k, f*g + h)"},
	{variables | polynomial, "apply(coefficients(matrix{{f, g*h}}, Variables => {x}), entries)"},
	{variables | polynomial, "(coefficient(x^$k, f), entries diff(vars R, matrix{{f}, {g}}))"},
	{variables | polynomial, "(entries contract(transpose vars R, gens I), entries sub(M, x => f))"},
	{variables | polynomial, "sub(f*g + h, matrix(k, {apply(numgens R, i -> i + $k)}))"},
	{variables | polynomial | standard, "entries homogenize(M, x)"},
	{variables | polynomial, "sub(f*g, newRing(R, MonomialOrder => Lex))"},

	{variables, "(F := map(R, ambient R, apply(gens R, v -> v^2 + f)); (F lift(g, ambient R), entries F lift(M, ambient R)))"},
	{variables | polynomial, "(F := map(R, R, append(drop(gens R, 1), x)); ((F^$k) f, (F*F) g, F^(numgens R) == 1, isHomogeneous F))"},
	{algebra | polynomial, "if g*h == 0 then 0 else (q := f/g; (q*g == f, (q + 1/h)^2 - q^2 == (2*q*h + 1)/h^2))"},
	{algebra | polynomial, "if g*h == 0 then 0 else toString(f/g - h/g^2, (g/h)^(-2))"},
	{algebra | polynomial, "if f*g == 0 then 0 else monic lcm(f, g)"},
	{variables | polynomial, "(diff(f, g*h*f), contract(f, g*h), degree(last gens R, g))"},
	{variables | polynomial, "(size(f^3), leadTerm(1, f*g + h))"},
	{variables | polynomial, "(S := k[reverse gens R]; use R; (sub(f*g, S), sub(sub(h, S), R) == h))"},
	{variables | polynomial, "(S := R ** k[symbol u]; use R; (describe S, sub(f*h, S)))"},
	{0, "(rsort {f, g, -g, h, 1_R}, max {f, g}, #unique {f, g, f + 0, g*1}, #set {f*g, g*f})"},

	{0, "(det A, trace A)"},
	{0, "(entries A^$k, entries(f*M), entries(M | M), entries(M || -M), M == 0)"},
	{0, "(entries compress M, entries flatten M, entries submatrix'(A, {0}, {1}))"},
	{0, "(degrees source(M ** A), degrees target(M ** A), degree(f*M), degrees source exteriorPower(2, A))"},
	{0, "(permanents($k, M))_*"},
	{0, "(entries symmetricPower($k, gens I), entries koszul($k, gens I))"},
	{0, "((I*J)_*, (I + J)_*, (I^2)_*, (f*I)_*)"},
	{overField | plainScalars, "(B := C*transpose C; S := solve(C, B); C*S == B)"},
	{overField, "recursiveMinors(2, A) == minors(2, A)"},
	{overField | polynomial, "reduced recursiveMinors(1 + $k, M | M^(reverse toList(0..<numRows M)))"},
	{overField, "entries leadTerm M"},
	{0, "det(A*A - transpose A, Strategy => Cofactor)"},
	{polynomial, "det(A + f*id_(target A), Strategy => Bareiss)"},
	{0, "(entries(M*transpose M), entries(M ** A), entries(M ++ A))"},
	{0, "(degrees source M, degrees target transpose M)"},
	{0, "entries exteriorPower($k, A)"},
	{0, "entries exteriorPower(2, M)"},
	{0, "(minors($k, M))_*"},
	{0, "(rank C, entries(C*transpose C), det(C*transpose C))"},
	{variables | polynomial, "entries jacobian I"},
	{overField, "(B := C*transpose C; if det B == 0 then 0 else entries inverse B)"},
	{overField, "(reduced image syz C, reduced image C)"},
	{overField, "reduced minors($k, A)"},
	{overField, "reduced pfaffians(2*$k, A - transpose A)"},
	{overField | polynomial, "(rank M, rank A, rank(transpose M*M))"},

	{overField, "reduced I"},
	{overField, "reduced(I + J)"},
	{overField, "reduced(I*J)"},
	{overField, "reduced(I^$k)"},
	{overField, "reduced intersect(I, J)"},
	{overField, "reduced(I : J)"},
	{overField, "reduced(I*J : f)"},
	{overField, "reduced saturate(I, J)"},
	{overField, "(isSubset(I*J, J), isSubset(I, J), I == J, I == 0, I == 1)"},
	{overField, "(dim I, dim(I + J), dim R)"},
	{overField, "entries leadTerm I"},
	{overField, "trim I == I"},
	{overField | polynomial, "(codim I, codim(I*J))"},
	{algebra, "reduced saturate I"},
	{algebra, "reduced saturate(I, x)"},
	{algebra | polynomial, "reduced eliminate(x, I)"},
	{algebra | polynomial, "dim singularLocus I"},
	{algebra | polynomial, "(monomialIdeal I)_*"},
	{algebra, "reduced kernel map(R/I, k[symbol u, symbol v], {x, x^2 + last gens R})"},
	{algebra | polynomial, "reduced preimage(map(R, k[symbol u, symbol v], {x, f}), I)"},
	{algebra | graded, "sort degrees source mingens(I + J)"},
	{algebra | graded, "series I"},
	{algebra | graded | degreeOne, "apply(5, d -> hilbertFunction(d, I))"},
	{algebra | graded | degreeOne, "entries basis($k, R/I)"},
	{projective, "degree I"},
	{projective, "hilbertPolynomial(I, Projective => false)"},
	{algebra | graded | polynomial, "graded betti res(I + J)"},
	{projective | polynomial, "regularity I"},

	{algebra | graded, "(poincare I, poincare cokernel M)"},
	{algebra | graded | degreeOne, "hilbertSeries(I, Order => 5)"},
	{algebra | graded | polynomial, "unstack net betti res I"},
	{algebra | graded | polynomial, "(F := res I; (length F, F.dd_1*F.dd_2 == 0, rank F_2, sort degrees F_1))"},
	{projective, "(hilbertPolynomial I, hilbertPolynomial cokernel M)"},
	{projective | nonzero, "genus I"},
	{algebra | graded, "entries gens gb(I + J, DegreeLimit => degree(x^6))"},
	{algebra, "(S := R/I; (dim S, sub(f*g + h, S), isUnit sub(f, S)))"},
	{algebra | polynomial, "(N := monomialIdeal I; ((N : monomialIdeal J)_*, (N^2)_*, dim N, (intersect(N, monomialIdeal J))_*))"},
	{algebra | polynomial, "(K := I + ideal apply(gens R, v -> v^3); (degree K, entries basis(R/K)))"},

	{algebra, "(reduced(I : f^2), reduced saturate(I + J, f), reduced intersect(I, J, ideal g))"},
	{algebra | polynomial, "reduced eliminate(drop(gens R, 1), I + J)"},
	{algebra | polynomial, "(S := R/I; (reduced ideal singularLocus S, entries jacobian S))"},
	{algebra | polynomial, "(S := newRing(R, MonomialOrder => Lex); use R; reduced sub(I + J, S))"},
	{algebra | polynomial | standard, "reduced homogenize(ideal gens gb I, x)"},
	{algebra | polynomial, "(N := monomialIdeal(I + J); ((saturate N)_*, (N : x)_*, codim N))"},
	{algebra | polynomial, "if I == 1 then 0 else (S := R/I; N := sub(M, S); use R; (reduced minors(2, N), reduced kernel N))"},
	{algebra | polynomial, "(isRankAtLeast($k, M), isRankAtLeast(2, A*A), getSubmatrixOfRank(1 + $k, M) === null)"},
	{algebra | graded | polynomial, "(N := subquotient(M, f*M); (series N, graded betti res prune N))"},
	{algebra | graded | polynomial, "(F := res cokernel M; apply(3, i -> series(kernel(F.dd_i ** comodule I)/image(F.dd_(i+1) ** comodule I))))"},
	{algebra | graded | degreeOne, "(numColumns basis(0, 3, image M), numColumns basis($k, I))"},
	{projective | polynomial, "(regularity cokernel M, codim cokernel M)"},
	{overField | polynomial, "(reduced(image M + f*target M), reduced(I*image A), (f*M) % (I*target M) == 0)"},
	{overField, "(numColumns gens kernel C, rank(C ** C), rank(C ++ transpose C))"},

	{overField, "reduced image M"},
	{overField, "(reduced intersect(image M, f*target M), reduced(image M : I))"},
	{overField, "reduced(image M : target M)"},
	{algebra, "reduced saturate(image M, x)"},
	{overField | nonzero, "(isSubset(image(M*transpose M), image M), image A == target A, kernel A == 0)"},
	{overField, "reduced fittingIdeal($k, prune image M)"},
	{overField, "(N := subquotient(M, f*M); (dim N, reduced annihilator N))"},
	{overField, "isWellDefined map(comodule I, comodule J, {{f}})"},
	{algebra | graded, "(series dual cokernel M, series exteriorPower(2, cokernel M))"},
	{algebra | graded, "series kernel map(comodule I, comodule(I*J), 1)"},
	{algebra | graded | nonzero, "(numgens trim image M, numgens trim cokernel M, series symmetricPower(2, cokernel M))"},
	{overField, "reduced kernel M"},
	{overField, "(S := syz M; (M*S == 0, reduced image S))"},
	{overField, "reduced annihilator cokernel M"},
	{overField, "reduced fittingIdeal($k, cokernel M)"},
	{overField | nonzero, "(dim cokernel M, cokernel A == 0, isInjective M, isSurjective M)"},
	{overField, "entries((f*id_(target M)) % M)"},
	{overField, "(B := M*transpose M; M*(B // M) == B)"},
	{overField, "reduced image modulo(gens I, gens J)"},
	{overField, "reduced annihilator((I + J)/J)"},
	{overField | polynomial, "(rank cokernel M, rank kernel M, rank image A)"},
	{algebra | graded, "sort degrees prune cokernel M"},
	{algebra | graded, "series cokernel M"},
	{algebra | graded, "series(cokernel M ** comodule I)"},
	{algebra | graded, "graded betti res(prune cokernel M, LengthLimit => 3)"},
	{algebra | graded | polynomial, "(pdim cokernel M, pdim module I)"},
	{projective, "degree cokernel M"},
	{projective, "numColumns basis($k, cokernel M)"},

	// These are large enough for interpolation, the vector kernels and the work modulo primes.
	{drawable, "(minors(4, dense(5, 4 + $k, 1), Strategy => Cofactor))_*"},
	{drawable, "det(dense(5, 5, 2) + f*id_(R^5), Strategy => Cofactor)"},
	{drawable, "(N := dense(4, 1 + $k, 1); rank(N*transpose N))"},
	{drawable, "reduced ideal(dense(1, 3, 2) | matrix{{f*g}})"},
	{drawable, "reduced kernel dense(2, 4, 1)"},
	{drawable, "graded betti res cokernel dense(2, 3 + $k, 1)"},
	{drawable, "(N := dense(1, 3, 4); monic gcd((N_(0,0) + f)*N_(0,1), (N_(0,0) + f)*(N_(0,2) + g)))"},
	{drawable, "(N := dense(1, 2, 3); p := (N_(0,0) + f)*(N_(0,1) + g); if p == 0 then 0 else factors p)"},
}
