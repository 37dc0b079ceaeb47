using Tropical.Execution;
using Tropical.Numbers;

namespace Tropical.Polynomials;

/// <summary>The numerator of a Hilbert series over (1 - t)^n. It is sparse, because degrees may be huge.</summary>
internal sealed class HilbertNumerator
{
    // A larger scratch list is dropped after use, which costs an allocation but frees its memory.
    private const int KeptScratch = 1024;

    [ThreadStatic]
    private static List<(long, Integer)>? scratch;

    private readonly (long Degree, Integer Coefficient)[] terms;

    public HilbertNumerator(IEnumerable<(long Degree, Integer Coefficient)> summands)
    {
        (long Degree, Integer Coefficient)[] all = [.. summands];
        Array.Sort(Array.ConvertAll(all, term => term.Degree), all);
        int count = 0;
        foreach (var (degree, coefficient) in all)
        {
            bool repeats = count > 0 && all[count - 1].Degree == degree;
            count -= repeats ? 1 : 0;
            all[count] = (degree, repeats ? all[count].Coefficient + coefficient : coefficient);
            count += all[count].Coefficient.IsZero ? 0 : 1;
        }

        terms = all[..count];
    }

    private HilbertNumerator((long Degree, Integer Coefficient)[] sorted) => terms = sorted;

    public static HilbertNumerator Zero { get; } = new(sorted: []);

    public static HilbertNumerator One { get; } = new(sorted: [(0, 1)]);

    /// <summary>The non-zero terms, by increasing degree.</summary>
    public IReadOnlyList<(long Degree, Integer Coefficient)> Terms => terms;

    public static HilbertNumerator OfRegularSequence(IEnumerable<int> degrees) =>
        degrees.Aggregate(One, (product, degree) => product.TimesOneMinus(degree));

    /// <summary>
    /// Fröberg's series: that of a regular sequence, cut off where it stops being positive. Where the Hilbert function
    /// of an ideal with generators of these degrees first differs from it, the ideal's value is the larger.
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
            values.Add(
                values.Count < Limits.Precision
                    ? (values.Count, value)
                    : throw new LimitException("The degrees are too high for so many generators at finite precision.")
            );
        }

        return Enumerable
            .Repeat(1, variables)
            .Aggregate(new HilbertNumerator(values), (series, degree) => series.TimesOneMinus(degree));
    }

    /// <summary>The numerator of the quotient by a monomial ideal, given by minimal generators.</summary>
    public static HilbertNumerator OfMonomials(IReadOnlyList<Monomial> generators) =>
        new HilbertPivots(new MonomialBits(generators)).Find();

    /// <summary>This plus factor · t^shift · other.</summary>
    public HilbertNumerator Plus(HilbertNumerator other, Integer factor, long shift)
    {
        Job.PollCurrent();
        scratch = scratch is { Capacity: <= KeptScratch } ? scratch : [];
        var sum = scratch;
        sum.Clear();
        int own = 0;
        foreach (var term in other.terms)
        {
            long degree = term.Degree + shift;
            for (; own < terms.Length && terms[own].Degree < degree; own++)
            {
                sum.Add(terms[own]);
            }

            bool meets = own < terms.Length && terms[own].Degree == degree;
            var coefficient = (factor * term.Coefficient) + (meets ? terms[own].Coefficient : 0);
            own += meets ? 1 : 0;
            if (!coefficient.IsZero)
            {
                sum.Add((degree, coefficient));
            }
        }

        sum.AddRange(terms.AsSpan(own));
        return new HilbertNumerator(sorted: sum.ToArray());
    }

    public HilbertNumerator Times(HilbertNumerator other) =>
        terms.Length > other.terms.Length
            ? other.Times(this)
            : terms.Aggregate(Zero, (sum, term) => sum.Plus(other, term.Coefficient, term.Degree));

    public HilbertNumerator TimesOneMinus(long power) => Plus(this, -1, power);

    /// <summary>The first degree in which the Hilbert functions differ, and by how much this one is larger.</summary>
    public (long Degree, Integer Excess)? FirstDifference(HilbertNumerator other)
    {
        var difference = Plus(other, -1, 0);
        return difference.terms.Length == 0 ? null : difference.terms[0];
    }

    /// <summary>The value of the Hilbert function.</summary>
    public Integer At(long degree, int variables) =>
        Terms
            .Where(t => t.Degree <= degree)
            .Aggregate(default(Integer), (sum, t) =>
                sum + (t.Coefficient * Binomial(degree - t.Degree + variables - 1, variables - 1))
            );

    /// <summary>The Krull dimension, which is -1 for the zero ring, and the degree.</summary>
    public (int Dimension, Integer Degree) DimensionAndDegree(int variables)
    {
        for (int codimension = 0; terms.Length > 0; codimension++)
        {
            var taylor = Terms.Aggregate(default(Integer), (sum, t) =>
                sum + (t.Coefficient * Binomial(t.Degree, codimension))
            );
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
}
