-- After a session in "FastMinors package for Macaulay2" by Martinova, Robinson, Schwede and Yao.
-- A few of the 17,325 minors of the Jacobian prove that this threefold is regular in codimension 1.
needsPackage "FastMinors"
T = ZZ/101[x1,x2,x3,x4,x5,x6,x7]
I = ideal(
    x5*x6-x4*x7, x1*x6-x2*x7, x5^2-x1*x7, x4*x5-x2*x7, x4^2-x2*x6, x1*x4-x2*x5,
    x2*x3^3*x5+3*x2*x3^2*x7+8*x2^2*x5+3*x3*x4*x7-8*x4*x7+x6*x7,
    x1*x3^3*x5+3*x1*x3^2*x7+8*x1*x2*x5+3*x3*x5*x7-8*x5*x7+x7^2,
    x2*x3^3*x4+3*x2*x3^2*x6+8*x2^2*x4+3*x3*x4*x6-8*x4*x6+x6^2,
    x2^2*x3^3+3*x2*x3^2*x4+8*x2^3+3*x2*x3*x6-8*x2*x6+x4*x6,
    x1*x2*x3^3+3*x2*x3^2*x5+8*x1*x2^2+3*x2*x3*x7-8*x2*x7+x4*x7,
    x1^2*x3^3+3*x1*x3^2*x5+8*x1^2*x2+3*x1*x3*x7-8*x1*x7+x5*x7)
S = T/I
<< "dimension: " << dim S << endl
one = time regularInCodimension(1, S)
<< "regular in codimension 1: " << one << endl
two = time regularInCodimension(2, S)
<< "regular in codimension 2: " << toString two << " (null means not proved)" << endl
singular = time dim singularLocus S
<< "dimension of the singular locus: " << singular << endl
assert(one and two =!= true and singular == 1)
time regularInCodimension(1, S, Strategy => StrategyRandom, Verbose => true)
