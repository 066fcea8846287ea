-- Over a quotient ring, equal fractions can be written differently.
R = QQ[a,b,c,d]/(a*d - b*c)
fractions = {a/b, c/d, (a+c)/(b+d), (a^2+c)/(a*b+d)}
assert all(fractions, q -> q == a/b and q === a/b)
assert(#set fractions == 1 and #unique fractions == 1)
assert all(fractions, q -> (q ? a/b) === symbol ==)
