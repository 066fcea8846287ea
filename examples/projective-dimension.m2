-- After a session in "FastMinors package for Macaulay2" by Martinova, Robinson, Schwede and Yao.
-- A change of coordinates makes an ideal inhomogeneous. pdim is then only a bound; projDim is exact.
needsPackage "FastMinors"
R = QQ[x,y,z,w]
I = ideal(x^4, x*y, w^3, y^4)
<< "pdim of I: " << pdim module I << endl
f = map(R, R, {x+x^2+1, x+y+1, z+z^4+x-2, w+w^5+y+1})
<< "pdim of f I: " << pdim module f I << endl
d = time projDim module f I
<< "projDim of f I: " << d << endl
assert(d == 2)
assert(2 == time projDim(module f I, MinDimension => 2))
