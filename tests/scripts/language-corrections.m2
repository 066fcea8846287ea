-- Answers that Macaulay2 gets wrong or does not give.
fails = f -> try (f(); false) else true

-- The roots and logarithms of exact powers are exact, and those of their neighbours lie on the right side.
assert all(2..40, b -> all(1..12, n -> (b^n)^(1/n) == b and (b^(3*n))^(2/(3*n)) == b^2))
assert all(2..40, b -> all(0..60, n -> log(b, b^n) == n))
assert all(2..40, b -> all(2..12, n -> floor log(b, b^n - 1) == n - 1 and ceiling log(b, b^n + 1) == n + 1))
assert(log(4/3, (4/3)^5) == 5 and (-27)^(1/3) == -3)
assert((1/10^400)^(1/2) == 1e-200 and (10^400)^(-1/2) == 1e-200)
assert(2^53 + 1 - 2.^53 == 1)
assert fails(() -> (-infinity)^(1/2))

-- A break in these functions never leaves the loop around them.
assert fails(() -> for i to 1 do select({1}, j -> break))
assert fails(() -> for i to 1 do all({1}, j -> break))
assert fails(() -> for i to 1 do number({1}, j -> break))
assert fails(() -> for i to 1 do partition(j -> break, {1}))
assert fails(() -> for i to 1 do fold((a, b) -> break, {1, 2}))

-- An escape that is not supported does not stand for its letter.
assert fails(() -> match("a\\Kb", "aKb"))
assert fails(() -> match("(a)\\g1", "ag1"))
