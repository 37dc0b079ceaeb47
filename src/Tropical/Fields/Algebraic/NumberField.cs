using Tropical.Numbers;
using Tropical.Polyhedra.Linear;

namespace Tropical.Fields;

/// <summary>Q[a] modulo a monic polynomial, with the valuation at a prime ideal or the trivial one.</summary>
internal sealed class NumberField(Rational[] modulus, string symbol, PrimeIdeal? prime = null)
    : ExtensionField<Rational>(new RationalField(), modulus, symbol)
{
    private readonly Integer scale = Rational.ClearDenominators(modulus).Denominator;

    public PrimeIdeal? Prime => prime;

    /// <summary>The generator times this is an algebraic integer.</summary>
    public Integer Scale => scale;

    public Rational[]? IntegralGenerator => Multiply(Symbols[Symbol], FromInteger(scale));

    /// <summary>Its minimal polynomial.</summary>
    public Integer[] IntegralModulus => [.. Modulus.Select((c, i) => (c * scale.Pow(Degree - i)).Numerator)];

    public override string Name => IsRounded ? "CC" : "QQ" + Adjunction;

    /// <summary>What follows the ground field in a name.</summary>
    public string Adjunction => $"[{Symbol}]/({ModulusText})";

    public NumberField At(PrimeIdeal ideal) => new(Modulus, Symbol, ideal);

    public override int Valuation(Rational[]? a) => prime?.Valuation(a!) ?? 0;

    public override Integer LeadingDigit(Rational[]? a) => prime!.LeadingDigit(a!);

    // Every product may need the modulus once.
    public override long Growth(Rational[]? a) =>
        a is null ? 0 : Degree * (a.Max(Ground.Growth) + (a.Length == 1 ? 0 : 2 + Modulus.Max(Ground.Growth)));

    public override Rational[]? RandomIntegral(Random random) =>
        Ring.Trim([.. Enumerable.Range(0, Degree).Select(i => Ground.RandomIntegral(random) * scale.Pow(i))]);

    /// <summary>The coefficients of an element as a polynomial in the integral generator.</summary>
    public Rational[] InIntegralGenerator(Rational[]? a) => [.. (a ?? []).Select((c, i) => c / scale.Pow(i))];

    public Rational[]? Combination(IEnumerable<Integer> factors, IEnumerable<Rational[]?> elements) =>
        factors
            .Zip(elements)
            .Aggregate(default(Rational[]), (sum, term) => Ring.AddMultiple(sum, term.First, term.Second));

    /// <summary>Without its sign.</summary>
    public Rational Norm(Rational[]? a)
    {
        var rows = Enumerable
            .Range(0, Degree)
            .Select(i => Rational.ClearDenominators(Padded(Reduce(Ring.ShiftUp(a, i)))))
            .ToList();
        return rows.Aggregate((Rational)Lattice.Volume(rows.Select(row => row.Numerators)), (norm, row) =>
            norm / row.Denominator
        );
    }

    /// <summary>A random prime field with a root of the modulus. On average a prime has one.</summary>
    public (PrimeField Image, ulong Root) RandomPlace(Func<ulong> drawPrime)
    {
        while (true)
        {
            var image = new PrimeField(drawPrime());
            foreach (ulong root in FiniteFields.Roots(image, FiniteFields.LinearPart(image, image.Embed(Modulus))))
            {
                return (image, root);
            }
        }
    }

    /// <summary>The images where the generator goes to a root of the modulus.</summary>
    public static T[] Images<T>(Rational[]?[] values, Field<T> target, T root)
    {
        var ring = new UnivariateRing<T>(target);
        T[] coordinates = target.Embed([.. values.SelectMany(a => a ?? [])]);
        int end = 0;
        return Array.ConvertAll(values, a => ring.Evaluate(coordinates[end..(end += a?.Length ?? 0)], root));
    }
}
