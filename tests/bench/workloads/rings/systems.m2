-- Standard families of polynomial systems, in all the variables of a ring.
cyclic = R -> (
    n := numgens R;
    ideal append(for d from 1 to n-1 list sum(n, i -> product(d, k -> R_((i+k) % n))), product gens R - 1));
katsura = R -> (
    n := numgens R;
    u := i -> if abs i < n then R_(abs i) else 0_R;
    ideal prepend(sum(1-n..n-1, u) - 1, for m from 0 to n-2 list sum(1-n..n-1, i -> u i * u(m-i)) - u m));
eco = R -> (
    n := numgens R;
    ideal append(for k from 1 to n-1 list (R_(k-1) + sum(n-k-1, i -> R_i * R_(i+k))) * R_(n-1) - k, sum(n-1, i -> R_i) + 1));
noon = R -> ideal apply(gens R, v -> 10 * v * (sum(gens R, w -> w^2) - v^2) - 11 * v + 10);
