using Tropical.Execution;
using Tropical.Polynomials;

namespace Tropical.Solutions;

/// <summary>Tests the results of a <see cref="Parametrization"/> exactly.</summary>
internal sealed class Substitution<T>(CommonDivisors<T> exact, List<Polynomial<T>> results)
{
    private readonly T[] minimal = results[0].Dense();

    /// <summary>Whether they give as many distinct zeros as the ideal has with multiplicities.</summary>
    public bool Proves(IEnumerable<Polynomial<T>> generators, int length)
    {
        var ring = exact.Ring;
        var derivative = ring.Derivative(minimal);
        T[]?[] point = [.. results.Skip(1).Select(g => ring.Trim(g.Dense())), derivative];
        T[]? ValueOf(Polynomial<T> form) =>
            form.Terms.Aggregate((T[]?)null, (sum, term) =>
            {
                Job.PollCurrent();
                var factors = point.SelectMany((value, i) => Enumerable.Repeat(value, term.Monomial[i]));
                return ring.AddMultiple(
                    sum,
                    term.Coefficient,
                    factors.Aggregate((T[]?)ring.One, (a, b) => ring.Multiply(a, b))
                );
            });
        return minimal.Length == length + 1
            && exact.Gcd(minimal, derivative).Length == 1
            && Vanishes(ring.Subtract(point[^2], ring.ShiftUp(derivative, 1)))
            && generators.All(f => Vanishes(ValueOf(f.Homogenized())));
    }

    private bool Vanishes(T[]? value) => exact.Gcd(minimal, value).Length == minimal.Length;
}
