using Tropical.Execution;
using Tropical.Numbers;
using Tropical.Polynomials;

namespace Tropical;

/// <summary>
/// Polynomials in array form: term counts, exponents term by term, and the integers of the coefficients.
/// </summary>
public sealed record PolynomialArrays(
    IReadOnlyList<int> TermCounts,
    IReadOnlyList<int> Exponents,
    IReadOnlyList<Integer> Integers
)
{
    /// <summary>Checkpoints name their problem by this text, so it must not change within a format.</summary>
    internal string Text =>
        string.Join('\n', string.Join(' ', TermCounts), string.Join(' ', Exponents), string.Join(' ', Integers));

    internal static PolynomialArrays Of<T>(IEnumerable<Polynomial<T>> polynomials, Action<T, List<Integer>> write)
    {
        List<Polynomial<T>> all = [.. polynomials];
        List<int> counts = [];
        var exponents = new List<int>(all.Sum(f => f.IsZero ? 0 : checked(f.Length * f.Lead.Count)));
        var integers = new List<Integer>(all.Sum(f => 2 * f.Length));
        foreach (var f in all)
        {
            Job.PollCurrent();
            counts.Add(f.Length);
            Array.ForEach(f.Monomials, monomial => exponents.AddRange(monomial.Exponents));
            Array.ForEach(f.Coefficients, coefficient => write(coefficient, integers));
        }

        return new PolynomialArrays(counts, exponents, integers);
    }
}
