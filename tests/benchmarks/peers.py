"""What a reader would write without this package."""


def lagrange_power_sum(k, n, p):
    """S_k(n) modulo a prime p > k + 1, by textbook interpolation at 0, ..., k + 1."""
    d = k + 1
    values, factorials = [0] * (d + 1), [1] * (d + 1)
    before, after, inverses = [1] * (d + 1), [1] * (d + 1), [1] * (d + 1)
    for i in range(1, d + 1):
        values[i] = (values[i - 1] + pow(i, k, p)) % p
        factorials[i] = factorials[i - 1] * i % p
        before[i] = before[i - 1] * (n - i + 1) % p
    inverses[d] = pow(factorials[d], -1, p)
    for i in range(d, 0, -1):
        inverses[i - 1] = inverses[i] * i % p
        after[i - 1] = after[i] * (n - i) % p
    total = 0
    for i in range(d + 1):
        term = (
            values[i]
            * before[i]
            % p
            * after[i]
            % p
            * inverses[i]
            % p
            * inverses[d - i]
            % p
        )
        total += -term if (d - i) % 2 else term
    return total % p
