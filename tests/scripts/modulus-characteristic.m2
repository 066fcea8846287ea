-- A ring of characteristic 7 has no equations modulo 5.
R = ZZ/7[x,y]/(y^2-x^3-5)
assert(try (regularInCodimension(1, R, Modulus => 5); false) else true)
assert regularInCodimension(1, R, Modulus => 7)
