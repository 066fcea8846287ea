-- Maps out of a Galois field respect its arithmetic, or are errors.
fails = f -> try (f(); false) else true
K = GF(9, Variable => a); g = K_0
L = GF(81, Variable => symbol a)
R = K[x]; S = L[symbol x]; P = ZZ/3[symbol x]
f = g*R_0 + 1
assert isWellDefined map(S, R)
assert(sub(f, S) == sub(g, L)*S_0 + 1)
assert(sub(f^2, S) == (sub(f, S))^2)
assert(sub(R_0 - 1, P) == P_0 - 1)
assert fails(() -> sub(f, P))
assert fails(() -> sub(L_0*S_0, R))
assert not isWellDefined map(P, R/f)
assert((map(R, R, map(K, K, {g^3})))(g*R_0) == g^3*R_0)
assert((map(S, R, map(L, K)))(g*R_0) == sub(g, L)*S_0)

-- A denominator must not go to a zero divisor.
F = frac(QQ[s,t]); N = QQ[z]/z^3
assert((map(N, F, {1, 1+z}))(s/t) == 1 - z + z^2)
assert fails(() -> (map(N, F, {z^2, z}))(s/t))

-- A divisor from the domain of the coefficients is a coefficient.
U = (frac(QQ[v]))[u]
assert(ring(u/(v+1)) === U)
