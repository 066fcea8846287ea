-- Classical cones over a field k. Each is the ring of the 2 x 2 minors of a matrix.
determinantal = (k, m, n) -> (
    S := k[x_1..x_(m*n)];
    S / minors(2, genericMatrix(S, m, n)));
veronese = (k, n) -> (
    S := k[x_1..x_(binomial(n+2, 2))];
    S / trim minors(2, genericSymmetricMatrix(S, n+1)));
scroll = (k, a, b) -> (
    S := k[x_0..x_(a+b+1)];
    S / minors(2, matrix table(2, a+b, (i, j) -> S_(i + j + (if j < a then 0 else 1)))));
