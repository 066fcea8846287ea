-- A large equation or right side hides no failure of another.
assert(solve(matrix{{1e20,0},{0,0.}}, matrix{{1e20},{1}}) === null)
assert(solve(matrix{{1.},{1}}, matrix{{1e15,1},{1e15,2}}) === null)
assert(solve(matrix{{1.},{0}}, matrix{{1e15},{1}}) === null)
-- A rounding error is no pivot.
A = matrix{{1.,2,3},{4,5,6},{7,8,9}}
assert(try (inverse A; false) else true)
assert(reducedRowEchelonForm A == matrix{{1.,0,-1},{0,1,2},{0,0,0}})
assert(solve(A, matrix{{1.},{0},{0}}) === null)
assert(reducedRowEchelonForm(A | matrix{{1.},{0},{0}}) == matrix{{1.,0,-1,0},{0,1,2,0},{0,0,0,1}})
b = A * matrix{{.1},{.7},{.3}}
assert all(flatten entries(A * solve(A, b) - b), e -> abs e < 1e-14)
-- A small pivot that is one stays.
assert(solve(matrix{{1e-20,0},{0,1}}, matrix{{1e-20},{1}}) == matrix{{1.},{1}})
-- Systems with a solution have one, however their equations are scaled.
for i to 200 do (
    A = diagonalMatrix apply(5, j -> 2.^(random 120 - 60)) * sub(random(ZZ^5, ZZ^2) * random(ZZ^2, ZZ^3), RR);
    assert(solve(A, A * sub(random(ZZ^3, ZZ^1), RR)) =!= null))
