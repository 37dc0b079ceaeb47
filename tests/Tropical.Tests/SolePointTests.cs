using Tropical.Geometry;

namespace Tropical.Tests;

[Parallelizable(ParallelScope.All)]
public class SolePointTests
{
    private const int Prime = 7;
    private const int Variables = 3;

    // A sole point is rational, so listing the torus finds it.
    [Test]
    public void ItAgreesWithAListOfTheTorus()
    {
        var (field, random) = (new PrimeField(Prime), new Random(1));
        var units = Enumerable.Range(1, Prime - 1).Select(unit => (ulong)unit);
        List<ulong[]> torus = [.. from x in units from y in units from z in units select new[] { x, y, z }];
        ulong ValueOf(Polynomial<ulong> f, ulong[] point) =>
            f.Terms.Select(term =>
                    point.Select((x, i) => field.Power(x, term.Monomial[i])).Aggregate(term.Coefficient, field.Multiply)
                )
                .Aggregate(field.Add);
        Polynomial<ulong> Draw(int terms)
        {
            Monomial[] monomials = [.. Enumerable.Range(0, 4).SelectMany(d => Monomial.OfDegree(Variables, d))];
            random.Shuffle(monomials);
            return new(monomials[..terms], random.GetItems(units.ToArray(), terms));
        }

        List<bool?> verdicts = [];
        for (int trial = 0; trial < 400; trial++)
        {
            int[] lengths = trial % 2 == 0 ? [2, 2, 2 + (trial % 3), 2] : [2, 2, 2];
            var system = Array.ConvertAll(lengths, Draw);
            verdicts.Add(SolePoint<ulong>.IsZeroOf(field, Variables, system));
            if (verdicts[^1] is bool isZero)
            {
                Assert.That(torus.Count(point => system.All(f => ValueOf(f, point) == 0)), Is.EqualTo(isZero ? 1 : 0));
            }
        }

        Assert.That(verdicts.Distinct(), Is.EquivalentTo(new bool?[] { true, false, null }));
    }

    [TestCase("x - 2y, y*z - 3, z^2 - 3z, x*y*z - 6", 1)]
    [TestCase("x - 2y, y*z - 3, z^2 - 3z, x + y + z", 0)]
    [TestCase("x - y, y - z, z^7 - 1", 7)]
    [TestCase("x*y - 1, x - y, z - x", 2)]
    [TestCase("x - y^60, y - z^60, z - 1", 1)]
    [TestCase("x - y, 2x - 2y, y - z", null)]
    public void LengthsCountMultiplePointsAndLeaveCurvesOpen(string text, int? length)
    {
        var system = (PolynomialList<ulong>)Helpers.Read($"GF({Prime})", "x,y,z", text);
        var found = Helpers.Run(job =>
            TorusLength.Of(new LinearAlgebra.Context<ulong>(new PrimeField(Prime), job), Variables, system.Items)
        );
        Assert.That(found?.ToString(), Is.EqualTo(length?.ToString()));
    }
}
