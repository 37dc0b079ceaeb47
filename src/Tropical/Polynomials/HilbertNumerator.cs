using System.Runtime.InteropServices;
using Tropical.Execution;
using Tropical.Numbers;

namespace Tropical.Polynomials;

/// <summary>The numerator of a Hilbert series over (1 - t)^n. It is sparse, because degrees may be huge.</summary>
internal sealed class HilbertNumerator
{
    private readonly SortedDictionary<long, Integer> terms = [];

    public HilbertNumerator(IEnumerable<(long Degree, Integer Coefficient)> summands)
    {
        foreach (var (degree, coefficient) in summands)
        {
            terms[degree] = terms.GetValueOrDefault(degree) + coefficient;
            if (terms[degree].IsZero)
            {
                terms.Remove(degree);
            }
        }
    }

    public IEnumerable<(long Degree, Integer Coefficient)> Terms => terms.Select(term => (term.Key, term.Value));

    public static HilbertNumerator OfRegularSequence(IEnumerable<int> degrees) =>
        degrees.Aggregate(new HilbertNumerator([(0, 1)]), (product, degree) => product.TimesOneMinus(degree));

    /// <summary>
    /// Fröberg's series: that of a regular sequence, cut off where it stops being positive. The first
    /// value in which an ideal with generators of these degrees differs from it is a larger one.
    /// </summary>
    public static HilbertNumerator OfGenericForms(IReadOnlyList<int> degrees, int variables)
    {
        var regular = OfRegularSequence(degrees);
        if (degrees.Count <= variables)
        {
            return regular;
        }

        var values = new List<(long, Integer)>();
        for (Integer value; (value = regular.At(values.Count, variables)).Sign > 0; Job.PollCurrent())
        {
            values.Add(values.Count < Limits.Precision ? (values.Count, value) : throw new LimitException("The degrees are too high for so many generators at finite precision."));
        }

        return Enumerable.Repeat(1, variables).Aggregate(new HilbertNumerator(values), (series, degree) => series.TimesOneMinus(degree));
    }

    /// <summary>For the quotient by a monomial ideal, given by minimal generators.</summary>
    public static HilbertNumerator OfMonomials(IEnumerable<Monomial> generators)
    {
        // Pivoting: H(I) = H(I + p) + t^deg(p) H(I : p). The stack is explicit, since it can be deep.
        var summands = new Dictionary<long, Integer>();
        var products = new Dictionary<string, (long, Integer)[]>();
        var pending = new Stack<(List<Monomial> Ideal, long Shift)>([([.. generators], 0)]);
        while (pending.TryPop(out var part))
        {
            Job.PollCurrent();
            if (Pivot(part.Ideal) is { } pivot)
            {
                pending.Push(([.. part.Ideal.Where(m => !pivot.Divides(m)), pivot], part.Shift));
                pending.Push((Staircase.Minimize(part.Ideal.Select(m => (m.Mask & pivot.Mask) == 0 ? m : m.Over(pivot))), part.Shift + pivot.Degree));
                continue;
            }

            // Most leaves repeat the degrees of an earlier one.
            int[] degrees = [.. part.Ideal.Select(m => m.Degree).Order()];
            foreach (var (degree, coefficient) in CollectionsMarshal.GetValueRefOrAddDefault(products, string.Join(' ', degrees), out _) ??= [.. OfRegularSequence(degrees).Terms])
            {
                summands[degree + part.Shift] = summands.GetValueOrDefault(degree + part.Shift) + coefficient;
            }
        }

        return new(summands.Select(term => (term.Key, term.Value)));
    }

    /// <summary>The first degree in which the Hilbert functions differ, and by how much this one is larger.</summary>
    public (long Degree, Integer Excess)? FirstDifference(HilbertNumerator other)
    {
        var difference = new HilbertNumerator(Terms.Concat(other.Terms.Select(t => (t.Degree, -t.Coefficient))));
        return difference.terms.Count == 0 ? null : difference.Terms.First();
    }

    /// <summary>The value of the Hilbert function.</summary>
    public Integer At(long degree, int variables) => Terms.Where(t => t.Degree <= degree)
        .Aggregate(default(Integer), (sum, t) => sum + (t.Coefficient * Binomial(degree - t.Degree + variables - 1, variables - 1)));

    /// <summary>The Krull dimension, which is -1 for the zero ring, and the degree.</summary>
    public (int Dimension, Integer Degree) DimensionAndDegree(int variables)
    {
        for (int codimension = 0; terms.Count > 0; codimension++)
        {
            var taylor = Terms.Aggregate(default(Integer), (sum, t) => sum + (t.Coefficient * Binomial(t.Degree, codimension)));
            if (!taylor.IsZero)
            {
                return (variables - codimension, taylor.Abs());
            }
        }

        return (-1, 0);
    }

    internal static Integer Binomial(long n, long k)
    {
        Integer result = k > n ? 0 : 1;
        for (long i = 0; i < Math.Min(k, n - k); i++)
        {
            result = result * (n - i) / (i + 1);
        }

        return result;
    }

    private HilbertNumerator TimesOneMinus(int power)
    {
        Job.PollCurrent();
        return new(Terms.Concat(Terms.Select(t => (t.Degree + power, -t.Coefficient))));
    }

    // A power of the most frequent variable, or null when the generators are pairwise coprime.
    private static Monomial? Pivot(List<Monomial> ideal)
    {
        if (ideal.Count < 2)
        {
            return null;
        }

        var counts = new int[ideal[0].Count];
        foreach (var monomial in ideal)
        {
            for (int i = 0; i < counts.Length; i++)
            {
                counts[i] += Math.Sign(monomial[i]);
            }
        }

        int most = counts.Max(), variable = Array.IndexOf(counts, most);
        if (most < 2)
        {
            return null;
        }

        int[] exponents = [.. ideal.Where(m => m[variable] > 0 && m[variable] < m.Degree).Select(m => m[variable]).Order()];
        return Monomial.Variable(counts.Length, variable, exponents[exponents.Length / 2]);
    }
}
