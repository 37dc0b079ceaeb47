using Tropical.Execution;
using Tropical.Geometry;
using Tropical.Numbers;
using Tropical.Solutions;

namespace Tropical.Signs;

/// <summary>A real zero in the torus, by the signs of its coordinates.</summary>
internal sealed record RealZero(int[] Signs, int Multiplicity)
{
    public bool IsPositive => !Signs.Contains(-1);
}

/// <summary>The zeros in the torus of an ideal over Q that has finitely many there.</summary>
/// <param name="Length">The complex ones, with their multiplicities.</param>
internal sealed record RealZeros(List<RealZero> Real, long Length)
{
    /// <summary>Null if they are infinitely many.</summary>
    public static RealZeros? Of(ExactIdeal<Rational> ideal)
    {
        if (ideal.Variables == 0)
        {
            return ideal.Ideal.Generators.Count == 0 ? new([new([], 1)], 1) : new([], 0);
        }

        var basis = ideal.Basis();
        if (basis.Leads.Dimension > 0)
        {
            basis = (ideal = InTorus(ideal)).Basis();
        }

        if (basis.Leads.Dimension != 0)
        {
            return basis.Leads.Dimension < 0 ? new([], 0) : null;
        }

        int length =
            basis.Leads.Degree <= Limits.Monomials
                ? (int)(long)basis.Leads.Degree
                : throw new LimitException(
                    $"A system has {basis.Leads.Degree} solutions, and the limit is {Limits.Monomials}."
                );
        var parts = ideal
            .Job.Persist(() => new Eliminant<Rational>(ideal, checksBasis: true, inTorus: true).Find(length))
            .Parts;
        ideal.Steps.Enqueue(
            new("auto", "eliminant", new()) { Check = Statistics.ByRandomPrimes, Proved = ideal.Proof }
        );
        var real =
            from part in parts
            from root in RealRoot.Of(part.Points.Polynomial)
            let below = root.SignOf(part.Points.Denominator)
            select new RealZero(
                Array.ConvertAll(part.Points.Numerators, g => below * root.SignOf(g!)),
                part.Multiplicity
            );
        return new([.. real], parts.Sum(part => (part.Points.Polynomial.Length - 1L) * part.Multiplicity));
    }

    /// <summary>The ideal without its components outside the torus.</summary>
    public static ExactIdeal<Rational> InTorus(ExactIdeal<Rational> ideal)
    {
        var divided = ideal.For(ideal.Variables, ideal.Ideal.Generators.Select(f => f.WithoutContent()));
        return divided with { Ideal = Saturation.OfLaurent(divided.Ideal, ideal.Proof, ideal.Job) };
    }
}
