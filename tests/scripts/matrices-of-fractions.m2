fails = f -> try (f(); false) else true
-- The variables of a fraction field are not taken for constants.
K = frac(QQ[x,y]); x = K_0; f = matrix{{x^2}}
assert all({() -> diff(x, f), () -> contract(f, x), () -> jacobian f, () -> jacobian ideal f, () -> jacobian K}, fails)
-- The product of the two results of coefficients would not be the input.
assert fails(() -> coefficients(f, Monomials => {x}))
R = QQ[t]
assert fails(() -> coefficients(t, Monomials => {2*t}))
