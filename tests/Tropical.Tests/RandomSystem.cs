using CsCheck;
using Terms = System.Collections.Generic.Dictionary<(int X, int Y, int Z), Tropical.Numbers.Rational>;

namespace Tropical.Tests;

/// <summary>A sparse system in x, y, z with small coefficients that are rich in powers of the prime.</summary>
internal sealed record RandomSystem(int Prime, int[] Weights, Tiebreak Tiebreak, List<Terms> Polynomials)
{
    public PolynomialList Generators =>
        PolynomialRing.Create("QQ", ["x", "y", "z"]).Parse([.. Polynomials.Select(PlainElimination.Text)]);

    public Options Options =>
        new()
        {
            Valuation = $"{Prime}",
            Weights = [.. Weights.Select(w => (Rational)w)],
            Tiebreak = Tiebreak,
        };

    public static Gen<RandomSystem> Of(bool homogeneous, int mostTerms = 4) =>
        from prime in Gen.OneOfConst(2, 3)
        from weights in Gen.OneOf(Gen.Const(0).Array[3], Gen.Int[-3, 3].Array[3])
        from tiebreak in Gen.Enum<Tiebreak>()
        from polynomials in Gen.Int[2, 3]
            .SelectMany(degree => Term(prime, degree, homogeneous).List[2, mostTerms])
            .List[2, 3]
        select new RandomSystem(
            prime,
            weights,
            tiebreak,
            polynomials.ConvertAll(terms => terms.DistinctBy(t => t.Key).ToDictionary())
        );

    public void ShouldGive(GroebnerBasis basis)
    {
        int degree = basis.LeadingMonomials.ToArrays().Exponents.Chunk(3).Select(e => e.Sum()).DefaultIfEmpty().Max();
        var expected = new PlainElimination(Prime, Weights, Tiebreak).Basis(Polynomials, degree);
        basis.Elements.ShouldEqual(Generators.Ring.Parse([.. expected.Select(PlainElimination.Text)]));
    }

    public override string ToString() =>
        $"p = {Prime}, w = ({string.Join(", ", Weights)}), {Tiebreak}: {string.Join(", ", Generators.Values())}";

    private static Gen<KeyValuePair<(int X, int Y, int Z), Rational>> Term(int prime, int degree, bool homogeneous) =>
        from factors in Gen.Int[0, homogeneous ? 2 : 3].Array[degree]
        from unit in Gen.OneOfConst(1, 1, -1, prime + 1)
        from power in Gen.OneOfConst(1, 1, prime, prime * prime)
        select KeyValuePair.Create(
            (factors.Count(i => i == 0), factors.Count(i => i == 1), factors.Count(i => i == 2)),
            (Rational)(unit * power)
        );
}
