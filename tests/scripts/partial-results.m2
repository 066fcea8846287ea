-- Answers where Macaulay2 draws other numbers, or gives a wrong map.
S = QQ[t];
assert(try (inverse map(QQ[e]/e^2, S, {e}); false) else true)
drawn = #select(flatten entries random((ZZ/32003)^40, (ZZ/32003)^40, Density => .25), x -> x != 0);
assert(300 < drawn and drawn < 500)
m = random(S^3, S^{3:-1}, UpperTriangular => true);
assert(m != 0 and m^3 == 0)
assert(betti res(ideal t, FastNonminimal => true) == betti res ideal t)
-- Arithmetic with large fractions can be interrupted.
R = QQ[x,y,z];
assert(try (alarm 1; sum(2000, i -> 1/(x^2+i*y+z^3+i)); false) else true)
